package io.github.projlcp;

import io.github.projlcp.linalg.Kernels;
import io.github.projlcp.support.Wording;

/**
 * Tells which loops run in this JVM. The fast ones need {@code --add-modules jdk.incubator.vector};
 * {@code -Dprojlcp.vector=false} turns them off.
 */
public final class Platform {
  private Platform() {}

  /** Whether large problems run on the Vector API. */
  public static boolean isVectorized() {
    return Kernels.BEST.lanes() > 1;
  }

  /** The loops, the cores and the Java version, in one line. */
  public static String describe() {
    return "%s, %s, Java %s"
        .formatted(
            isVectorized()
                ? "Vector API (%s doubles at a time)".formatted(Kernels.BEST.lanes())
                : "Plain loops (for the Vector API, run with --add-modules jdk.incubator.vector)",
            Wording.count(Runtime.getRuntime().availableProcessors(), "core"),
            Runtime.version().feature());
  }
}
