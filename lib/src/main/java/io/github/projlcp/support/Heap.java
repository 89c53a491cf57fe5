package io.github.projlcp.support;

import java.util.function.Supplier;

/** Refuses work that cannot fit, before any of it is allocated. */
public final class Heap {
  /** The longest array that every JVM allows. */
  private static final long MAX_ARRAY = Integer.MAX_VALUE - 8;

  private Heap() {}

  /** Throws IllegalArgumentException unless so many more doubles fit in the heap. */
  public static void require(String what, double doubles) {
    double bytes = doubles * Double.BYTES;
    if (bytes > available() && bytes < Runtime.getRuntime().maxMemory()) {
      System.gc(); // What looks used may be garbage.
    }
    if (bytes > available()) {
      throw refusal(what, "%,.0f MB", bytes);
    }
  }

  /**
   * Does work that needs about so many more doubles, or refuses it as {@link #require} does. Large
   * arrays leave holes in the heap, so work that only just fits may still fail, and is refused
   * then.
   */
  public static <T> T within(String what, double doubles, Supplier<T> work) {
    require(what, doubles);
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      System.gc();
      throw refusal(what, "over %,.0f MB", Math.max(doubles * Double.BYTES, (double) available()));
    }
  }

  /** Does work whose need shows only on the way, and refuses it if the heap runs out. */
  public static <T> T within(String what, Supplier<T> work) {
    return within(what, 0, work);
  }

  private static IllegalArgumentException refusal(String what, String size, double bytes) {
    return Checks.error(
        "%s needs "
            + size
            + ", but only %,.0f MB of the %,.0f MB heap are free;"
            + " start Java with a larger -Xmx, or make the problem smaller",
        what,
        bytes / 1e6,
        available() / 1e6,
        Runtime.getRuntime().maxMemory() / 1e6);
  }

  /** Throws IllegalArgumentException unless such a matrix fits in one array and in the heap. */
  public static void requireArray(String what, long rows, long columns) {
    if (rows * columns > MAX_ARRAY) {
      throw Checks.error(
          "%s needs %,d × %,d entries (%,.0f MB), but a Java array holds at most %,d",
          what, rows, columns, 8e-6 * rows * columns, MAX_ARRAY);
    }
    require(what, (double) rows * columns);
  }

  private static long available() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
