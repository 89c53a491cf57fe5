package io.github.projlcp.support;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A call that may take long. It shows its progress to whoever watches, and stops when its thread is
 * interrupted, which is what a notebook's stop button does.
 *
 * <pre>{@code
 * try (Task task = Task.begin("Fitting the path")) {
 *   for (int i = 0; i < count; i++) {
 *     task.advance(i, count);
 *     ...
 *   }
 * }
 * }</pre>
 *
 * <p>A task that begins inside another is a part of it: the two share a clock and a line. Any
 * thread may poll a task, but only the one that began it may do anything else.
 */
public final class Task implements AutoCloseable {
  /** Follows an outermost task and its parts, on the thread that runs them. */
  public interface Watcher {
    /** The work goes on. This is called very often, so the line is made only on demand. */
    void onProgress(double seconds, Supplier<String> line);

    /** The user should know this, although the work goes on. */
    default void onNotice(String text) {}

    /** Called once, however the work ends. It may throw, so that the work has no result. */
    void onFinish();
  }

  /**
   * Work that is over this soon is never stopped. An interrupted solve leaves the thread's flag
   * set, and the program must still be able to build or multiply a small problem.
   */
  public static final double GRACE_SECONDS = 0.2;

  private static final ThreadLocal<@Nullable Task> INNERMOST = new ThreadLocal<>();
  private static volatile @Nullable Supplier<@Nullable Watcher> watchers;

  private final String name;
  private final @Nullable Task outer;
  private final @Nullable Watcher watcher;
  private final Thread thread = Thread.currentThread();
  private final long began;
  private @Nullable Supplier<String> detail;

  private Task(String name, @Nullable Task outer) {
    Supplier<@Nullable Watcher> factory = watchers;
    this.name = name;
    this.outer = outer;
    began = outer != null ? outer.began : System.nanoTime();
    watcher = outer != null ? outer.watcher : factory == null ? null : factory.get();
  }

  /** Begins a task on this thread. The name says what it does, as in "Reading prices.csv". */
  public static Task begin(String name) {
    Task task = new Task(name, INNERMOST.get());
    INNERMOST.set(task);
    return task;
  }

  /** Does the work as a task. It is polled through {@link #poller}. */
  public static <T> T call(String name, Supplier<T> work) {
    try (Task task = begin(name)) {
      task.show();
      return work.get();
    }
  }

  /** What polls this thread's innermost task, from any thread. Without a task it does nothing. */
  public static Runnable poller() {
    Task task = INNERMOST.get();
    return task == null ? () -> {} : task::poll;
  }

  /** From now on, each outermost task asks the factory for a watcher; either may be null. */
  public static void watchWith(@Nullable Supplier<@Nullable Watcher> factory) {
    watchers = factory;
  }

  /** Says that so much of the whole is done, and polls. */
  public void advance(long done, long total) {
    describe(() -> 100 * done / Math.max(1, total) + "% done");
    poll();
  }

  /** Says where the work stands, without polling. */
  public void describe(Supplier<String> state) {
    detail = state;
    show();
  }

  /**
   * Tells whoever watches something that the result does not show. A notebook prints it. If nobody
   * watches, it is logged as a warning.
   */
  public void notice(String text) {
    if (watcher != null) {
      watcher.onNotice(text);
    } else {
      System.getLogger("io.github.projlcp").log(System.Logger.Level.WARNING, text);
    }
  }

  /** Keeps the line of progress alive, without polling. */
  public void show() {
    if (watcher != null && Thread.currentThread().equals(thread)) {
      watcher.onProgress(seconds(), this::line);
    }
  }

  /**
   * Call this at least every few hundredths of a second.
   *
   * @throws CancellationException if the task's thread was interrupted; its flag stays set
   */
  public void poll() {
    show();
    if (thread.isInterrupted() && seconds() >= GRACE_SECONDS) {
      throw new CancellationException(name + " was interrupted.");
    }
  }

  private double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  private String line() {
    String own = name + (detail == null ? "" : ". " + detail.get());
    return outer == null ? own : outer.line() + ". " + own;
  }

  @Override
  public void close() {
    if (outer != null) {
      INNERMOST.set(outer);
      return;
    }
    INNERMOST.remove();
    if (watcher != null) {
      watcher.onFinish();
    }
  }
}
