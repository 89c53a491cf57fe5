package io.github.projlcp.linalg;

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

  /** Factors K + Θ. */
  void factor(double[] theta);

  /** Replaces b by Δz. Entries that are not finite mean that the system is singular. */
  void solve(double[] b);
}
