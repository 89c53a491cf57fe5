package io.github.projlcp.jupyter;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a notebook's statements and views, and is what the stop button acts on. Java can only ask a
 * thread to end, so this also knows whether one has not.
 */
final class CellThreads extends ThreadPoolExecutor {
  private static final ThreadLocal<@Nullable Future<?>> OWN_WORK = new ThreadLocal<>();

  private final Map<Thread, Future<?>> running = new ConcurrentHashMap<>();
  private volatile boolean pressed;

  CellThreads() {
    super(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>());
  }

  /** Whether the calling thread runs stopped code. Unlike an interrupt, that cannot be cleared. */
  static boolean isStopped() {
    Future<?> work = OWN_WORK.get();
    return work != null && work.isCancelled();
  }

  /** Stops what runs, and all that begins before the next {@link #release}. */
  void pressStop() {
    pressed = true;
    running.values().forEach(work -> work.cancel(true));
  }

  /** Lets code run again, and returns whether the button had been pressed. */
  boolean release() {
    boolean was = pressed;
    pressed = false;
    return was;
  }

  /** Whether stopped code is still running, once it has had so long to end. */
  boolean runsOn(Duration patience) {
    long end = System.nanoTime() + patience.toNanos();
    while (running.values().stream().anyMatch(Future::isCancelled)) {
      if (System.nanoTime() >= end) {
        return true;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    return false;
  }

  @Override
  protected void beforeExecute(Thread thread, Runnable task) {
    if (task instanceof Future<?> work) {
      OWN_WORK.set(work);
      running.put(thread, work);
      if (pressed) { // The press came while the statement was being compiled.
        work.cancel(true);
      }
    }
  }

  @Override
  protected void afterExecute(Runnable task, @Nullable Throwable thrown) {
    running.remove(Thread.currentThread());
    OWN_WORK.remove();
  }
}
