package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.solver.proof.ActiveSet;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Finish;
import io.github.projlcp.solver.proof.Residuals;

/**
 * Newton's method on the sign pattern, the fast route for a dense M. It may cycle, and gives up.
 */
public final class DenseNewton {
  /** The patterns to try: each costs as much as an interior step. */
  private static final int PATTERNS = 12;

  private DenseNewton() {}

  /** Starts from the pattern of a hint. */
  public static Result solve(BoundedLcp problem, double[] hint, IterationLog log, Finish finish) {
    double[] z = problem.bounds.clip(hint);
    double[] y = new double[problem.size];
    double[] sizes = new double[problem.size];
    problem.apply(z, y, sizes);
    log.record(iteration(Residuals.check(problem, z, y, sizes), 0));
    log.beginIteration();
    ActiveSet pattern = ActiveSet.near(problem, z, y, 0);
    boolean finished =
        pattern.search(
            PATTERNS,
            point -> {
              log.record(iteration(point, 1));
              if (finish.offer(point)) {
                return true;
              }
              log.beginIteration();
              return false;
            });
    return Result.at(pattern.z(), finished);
  }

  private static Iteration iteration(Candidate point, double stepLength) {
    return Iteration.complementary(
        stepLength, point.error(), () -> new Iteration.Pair(point.z(), point.y()));
  }
}
