package io.github.projlcp.linalg;

import java.util.function.Supplier;

/**
 * The equations (K + Θ)Δz = b of one solve, for a diagonal Θ ≥ 0 that changes from step to step.
 * Where Θ is infinite the variable is held: its Δz is 0 and its equation is dropped.
 *
 * <p>The factors are those of a matrix a few roundings away, which keeps redundant equations from
 * breaking them down. A caller that needs all digits refines.
 */
public interface NewtonSystem {
  /** The relative shift of the diagonal: just above the rounding noise of a singular matrix. */
  double SHIFT = 0x1p-49;

  /** The entry of Θ that holds an unknown where it is. */
  double HELD = Double.POSITIVE_INFINITY;

  /**
   * A diagonal entry below this share of its stiffness is slight: a pivot on it costs six digits.
   */
  double SLIGHT = 1e-6;

  /**
   * Factors K + Θ.
   *
   * @param stiffness sizes the shift. It is asked for only if needed, since it costs passes.
   * @param damping the share of its size that a variable or a multiplier gets in place of a Θ of 0,
   *     which may be written into theta
   */
  void factor(double[] theta, Supplier<double[]> stiffness, double damping);

  /**
   * The size by which a multiplier is damped. Its row shrinks as its variables near their bounds,
   * and a share of its stiffness would then freeze it. So the row as it is sets a limit.
   */
  static double sizeOfMultiplier(double stiffness, double row) {
    return Math.min(stiffness, row / SLIGHT);
  }

  /** Replaces b by Δz. Entries that are not finite mean that the system is singular. */
  void solve(double[] b);
}
