package io.github.projlcp.linalg;

import java.util.function.Supplier;

/**
 * The equations (K + Θ)Δz = b of one solve, for a {@link Theta} that changes from step to step.
 *
 * <p>The factors are those of a matrix a few roundings away, which keeps redundant equations from
 * breaking them down. A caller that needs all digits refines.
 */
public interface NewtonSystem {
  /** The relative shift of the diagonal: just above the rounding noise of a singular matrix. */
  double SHIFT = 0x1p-49;

  /** A pivot below this share of its scaling costs six digits. */
  double TINY_PIVOT = 1e-6;

  /**
   * Factors K + Θ.
   *
   * @param scaling sizes the shift. It is asked for only if needed, since it costs passes.
   * @param damping the share of its size that a free variable or multiplier gets on its diagonal.
   *     It may be written into theta.
   */
  void factor(Theta theta, Supplier<double[]> scaling, double damping);

  /**
   * The size by which a multiplier is damped. Its row shrinks as its variables near their bounds,
   * and a share of its scaling would then freeze it. So the row as it is sets a limit.
   */
  static double sizeOfMultiplier(double scaling, double row) {
    return Math.min(scaling, row / TINY_PIVOT);
  }

  /** Replaces b by Δz. Entries that are not finite mean that the system is singular. */
  void solve(double[] b);
}
