package io.github.projlcp;

import io.github.projlcp.linalg.kernels.KernelChoice;
import io.github.projlcp.support.Wording;

/**
 * Tells which loops run in this JVM. The fast ones need {@code --add-modules jdk.incubator.vector},
 * a processor with fused multiply-add and the optimizing compiler; {@code -Dprojlcp.vector=false}
 * turns them off.
 */
public final class Platform {
  private Platform() {}

  /** Whether large problems run on the Vector API. */
  public static boolean isVectorized() {
    return KernelChoice.BEST.lanes() > 1;
  }

  /** The loops, the cores and the Java version, in one line. */
  public static String describe() {
    return "%s, %s, Java %s"
        .formatted(
            isVectorized()
                ? "Vector API (%s doubles at a time)".formatted(KernelChoice.BEST.lanes())
                : "Plain loops (" + KernelChoice.REASON + ")",
            Wording.count(Runtime.getRuntime().availableProcessors(), "core"),
            Runtime.version().feature());
  }
}
