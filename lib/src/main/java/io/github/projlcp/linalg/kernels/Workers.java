package io.github.projlcp.linalg.kernels;

import java.util.Collections;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The threads that all teams share. Waking a thread takes as long as a small pass does, and passes
 * follow each other closely, so a thread stays awake for a moment before it sleeps.
 */
final class Workers {
  /** Longer than most pauses between two passes of a solve. */
  private static final long AWAKE_NANOS = 1_000_000;

  private static final Executor POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "projlcp-worker");
            thread.setDaemon(true);
            return thread;
          });

  private static final Queue<Runnable> OFFERS = new ConcurrentLinkedQueue<>();
  private static final AtomicInteger AWAKE = new AtomicInteger();

  private Workers() {}

  /** Runs the job here, and on up to so many other threads that come before it ends here. */
  static void share(Runnable job, int helpers) {
    OFFERS.addAll(Collections.nCopies(helpers, job));
    try {
      for (int awake = AWAKE.get(); awake < helpers; awake++) {
        POOL.execute(Workers::serve);
        AWAKE.incrementAndGet();
      }
      job.run();
    } finally {
      OFFERS.removeIf(job::equals);
    }
  }

  private static void serve() {
    try {
      while (soon(() -> !OFFERS.isEmpty())) {
        Runnable job = OFFERS.poll();
        if (job != null) {
          job.run();
        }
      }
    } finally {
      AWAKE.decrementAndGet();
    }
  }

  /** Whether the condition comes true within a moment. Any other thread may have the core. */
  @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on the yield.
  static boolean soon(BooleanSupplier condition) {
    long began = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - began > AWAKE_NANOS) {
        return false;
      }
      Thread.yield();
    }
    return true;
  }
}
