package io.github.projlcp.linalg.kernels;

import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs a pass over rows on several threads, the caller among them. The rows are cut into chunks by
 * the data's shape alone and results are joined in order, so the thread count changes no bit. No
 * chunk is still running when a call returns or throws.
 */
public final class Team {
  /** The rows worked on at once: of a few dozen columns, they stay in the level 2 cache. */
  public static final int BLOCK = 1024;

  /** Enough chunks to balance the threads, and few enough that joining them costs nothing. */
  private static final int MAX_CHUNKS = 64;

  /** A chunk has about this many entries at least, or sharing it out costs more than it saves. */
  private static final int MIN_ENTRIES = 1 << 15;

  /** Work on a range of rows. */
  public interface Rows {
    /** Works on the rows from (inclusive) to (exclusive). */
    void run(int from, int to);
  }

  /** Work on a range of rows that yields a few numbers. */
  public interface Partial {
    /** Adds the rows' share to {@code sums}. */
    void add(int from, int to, double[] sums);
  }

  /** Work on a range of rows that yields a value. */
  public interface Mapper<T> {
    /** The rows' value. */
    T apply(int from, int to);
  }

  private final int threads;
  private final Runnable poll;

  /**
   * A team that calls {@code poll} before each chunk, on any thread; it stops a pass by throwing.
   */
  public Team(int threads, Runnable poll) {
    this.threads = threads;
    this.poll = poll;
  }

  /** A team on all cores, which polls the calling thread's task if it has one. */
  public static Team ofAllCores() {
    return new Team(Runtime.getRuntime().availableProcessors(), Task.poller());
  }

  /** Throws if the work should stop. */
  public void poll() {
    poll.run();
  }

  /** Calls the task on each block of a matrix with so many rows and columns. */
  public void forBlocks(int rows, int width, Rows task) {
    sum(rows, width, 0, (from, to, sums) -> task.run(from, to));
  }

  /** Adds up {@code length} numbers over the blocks. */
  public double[] sum(int rows, int width, int length, Partial task) {
    return reduce(rows, width, length, 0, inBlocks(task));
  }

  /** The same task, which now does a chunk block by block. */
  public static Partial inBlocks(Partial task) {
    return (from, to, numbers) -> {
      for (int start = from; start < to; start += BLOCK) {
        task.add(start, Math.min(to, start + BLOCK), numbers);
      }
    };
  }

  /**
   * So many sums over whole chunks, followed by so many maxima, which begin at −∞. A NaN counts as
   * the largest.
   */
  public double[] reduce(int rows, int width, int sums, int maxima, Partial task) {
    Mapper<double[]> chunk =
        (from, to) -> {
          double[] numbers = new double[sums + maxima];
          Arrays.fill(numbers, sums, numbers.length, Double.NEGATIVE_INFINITY);
          task.add(from, to, numbers);
          return numbers;
        };
    List<double[]> parts = map(rows, width, sums + maxima, chunk);
    double[] all = parts.get(0);
    for (double[] part : parts.subList(1, parts.size())) {
      Vectors.addMultiple(1, part, 0, sums, all);
      for (int j = sums; j < all.length; j++) {
        all[j] = Math.max(all[j], part[j]);
      }
    }
    return all;
  }

  /** The value of each chunk, in order, where a value may hold width × width numbers. */
  public <T> List<T> map(int rows, int width, Mapper<T> task) {
    return map(rows, width, (double) width * width, task);
  }

  /** The same for rows of so many entries, and values of so many numbers. */
  public <T> List<T> map(int rows, int width, double length, Mapper<T> task) {
    // A chunk has 8 entries for each number of its value, so the values stay far smaller than they.
    double least = Math.max(8 * length, MIN_ENTRIES) / (width + 1) + BLOCK;
    // A power of two of equal chunks keeps the usual numbers of threads equally busy.
    int wanted = Integer.highestOneBit((int) Math.min(MAX_CHUNKS, 1.5 * rows / least + 1));
    if (wanted == 1 || rows <= BLOCK) {
      poll();
      return List.of(task.apply(0, rows));
    }
    long size = ((rows - 1L) / wanted / BLOCK + 1) * BLOCK;
    int chunks = (int) ((rows + size - 1) / size);
    AtomicReferenceArray<T> values = new AtomicReferenceArray<>(chunks);
    each(
        chunks,
        c -> values.set(c, task.apply((int) (c * size), (int) Math.min(rows, (c + 1) * size))));
    return IntStream.range(0, chunks).mapToObj(values::get).toList();
  }

  /** Calls the task on 0, …, count − 1, in any order. Of several failures, throws the first's. */
  public void each(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicInteger left = new AtomicInteger(count);
    AtomicInteger failed = new AtomicInteger(count);
    AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(count + 1);
    Phaser done = new Phaser(1); // Unlike a latch, it waits through an interrupt.
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (i < failed.get()) {
                poll();
                task.accept(i);
              }
            } catch (RuntimeException | Error e) {
              failures.set(i, e);
              failed.accumulateAndGet(i, Math::min);
            }
            if (left.decrementAndGet() == 0) {
              done.arrive();
            }
          }
        };
    Workers.share(work, Math.max(0, Math.min(threads, count) - 1));
    if (!Workers.soon(() -> left.get() == 0)) {
      done.awaitAdvance(0);
    }
    Throwable thrown = failures.get(failed.get());
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }
}
