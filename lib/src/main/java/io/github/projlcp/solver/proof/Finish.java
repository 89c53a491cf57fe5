package io.github.projlcp.solver.proof;

import static io.github.projlcp.solver.proof.ActiveSet.DAMPING;
import static io.github.projlcp.solver.proof.ActiveSet.PATTERNS;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Tolerances;

/** The exact finish: turns a method's last point into answers for the {@link Evidence} to weigh. */
public final class Finish {
  /** Multipliers that cancel by this factor could cost x half of the digits that it may lose. */
  private static final double LARGE = Math.sqrt(Tolerances.SAFE_CANCELLATION);

  public final Evidence evidence;
  private final BoundedLcp problem;

  /** Aims at an answer whose relative residual is within the tolerance. */
  public Finish(BoundedLcp problem, double tolerance) {
    this.problem = problem;
    evidence = new Evidence(problem, tolerance);
  }

  /**
   * Looks for an answer with about the sign pattern of z and y; true if it finds a conclusive one.
   */
  public boolean near(double[] z, double[] y) {
    // Damping picks a near one among many solutions, but would cost a definite M's only one digits.
    return evidence.isDefinite()
        ? ActiveSet.near(problem, z, y, 0).search(PATTERNS, this::offer) || damped(z, y)
        : damped(z, y) || ActiveSet.near(problem, z, y, 0).searchWhileContradictory(this::offer);
  }

  /** The same for the one pattern that holds just the unknowns that z has on a bound. */
  public boolean on(double[] z) {
    return ActiveSet.near(problem, z, new double[z.length], DAMPING).search(1, this::offer);
  }

  boolean damped(double[] z, double[] y) {
    return ActiveSet.near(problem, z, y, DAMPING).search(PATTERNS, this::offer);
  }

  /** Offers a checked point, and a smaller one if it is too large; true if either is conclusive. */
  public boolean offer(Candidate point) {
    if (evidence.keep(point) && hasLargeMultipliers(point)) {
      shrink(problem.withoutMultipliers(point.z()), point);
    }
    if (evidence.isExact(point) && !evidence.isUsable(point)) {
      shrink(new double[problem.size], point);
    }
    return evidence.isConclusive();
  }

  private boolean hasLargeMultipliers(Candidate point) {
    return problem.isConstrained()
        && point.cancellation() > LARGE
        && Residuals.cancellationOfMultipliers(problem, point) > LARGE;
  }

  /**
   * Where solutions stretch along a ray, as do the multipliers of redundant constraints, a method
   * may end far out on it. From a small start, damping finds a small one with the same y.
   */
  private void shrink(double[] start, Candidate point) {
    ActiveSet.near(problem.inUnitsOf(start), start, point.y(), DAMPING)
        .search(
            PATTERNS,
            other -> evidence.keep(Residuals.check(problem, other.z())) && evidence.isConclusive());
  }
}
