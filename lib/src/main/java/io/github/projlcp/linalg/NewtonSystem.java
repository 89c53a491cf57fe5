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
   * The share of its row's size that a free unknown gets on the diagonal: well above the noise of
   * redundant equations.
   */
  double REGULARIZATION = 1e-13;

  /**
   * Factors K + Θ.
   *
   * @param stiffness sizes the shift. It is asked for only if needed, since it costs passes.
   */
  void factor(double[] theta, Supplier<double[]> stiffness);

  /** The same for an interior step, which also writes the free unknowns' entries of Θ. */
  default void factor(double[] theta, double[] stiffness, int[] free) {
    for (int i : free) {
      theta[i] = REGULARIZATION * stiffness[i];
    }
    factor(theta, () -> stiffness);
  }

  /** Replaces b by Δz. Entries that are not finite mean that the system is singular. */
  void solve(double[] b);
}
