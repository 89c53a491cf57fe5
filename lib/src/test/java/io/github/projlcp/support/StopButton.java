package io.github.projlcp.support;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Watches a call as a notebook does, and presses stop at a chosen line of its progress. */
public final class StopButton {
  private StopButton() {}

  /** Returns every line of progress that the call shows. */
  public static List<String> lines(Runnable call) {
    List<String> lines = new ArrayList<>();
    watch(call, lines::add);
    return lines;
  }

  /** Interrupts the call at the first line that has this text, and returns what it throws. */
  public static <T extends Throwable> T pressAt(String text, Class<T> expected, Runnable call) {
    Consumer<String> finger =
        line -> {
          if (line.contains(text) && !Thread.currentThread().isInterrupted()) {
            long end = System.nanoTime() + (long) (1e9 * Task.GRACE_SECONDS);
            while (System.nanoTime() < end) {
              LockSupport.parkNanos(end - System.nanoTime());
            }
            Thread.currentThread().interrupt();
          }
        };
    try {
      T thrown = assertThrows(expected, () -> watch(call, finger));
      assertTrue(Thread.currentThread().isInterrupted(), "the flag stays set");
      return thrown;
    } finally {
      Thread.interrupted();
    }
  }

  private static void watch(Runnable call, Consumer<String> onLine) {
    Thread caller = Thread.currentThread();
    Task.Watcher watcher =
        new Task.Watcher() {
          @Override
          public void onProgress(double seconds, Supplier<String> line) {
            onLine.accept(line.get());
          }

          @Override
          public void onFinish() {}
        };
    Task.watchWith(() -> Thread.currentThread().equals(caller) ? watcher : null);
    try {
      call.run();
    } finally {
      Task.watchWith(null);
    }
  }
}
