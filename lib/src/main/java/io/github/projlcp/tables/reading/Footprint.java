package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;

/** The memory that a read is expected to take, and its refusal when the heap runs short. */
final class Footprint {
  /** Without this share more than the table takes, the collector could not work. */
  private static final double COLLECTOR = 0.125;

  private final String name;
  private final double freeAtFirst;
  private double expected;

  Footprint(String name) {
    this.name = name;
    Runtime runtime = Runtime.getRuntime();
    freeAtFirst = (double) (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }

  /** Notes what the whole table will take, going by the part that was read. */
  void expect(double bytes) {
    expected = bytes;
  }

  /** Refuses the file unless so many more bytes are free. */
  void require(double bytes) {
    double spare = COLLECTOR * Math.min(expected, Runtime.getRuntime().maxMemory() / 2.0);
    try {
      Heap.require(name, (bytes + spare) / Double.BYTES);
    } catch (IllegalArgumentException e) {
      throw refusal();
    }
  }

  /** Whatever was expected, the table needs more than there was. */
  IllegalArgumentException refusal() {
    String needed = megabytes((1 + 2 * COLLECTOR) * Math.max(expected, freeAtFirst));
    return new IllegalArgumentException(
        "%s needs about %s of memory, which is more than is free in the heap of %s"
                .formatted(name, needed, megabytes((double) Runtime.getRuntime().maxMemory()))
            + ". Start Java with a larger -Xmx, or read a part with ReadOptions.lastLine");
  }

  private static String megabytes(double bytes) {
    return Wording.count((long) Math.ceil(bytes / 1e6)) + " MB";
  }
}
