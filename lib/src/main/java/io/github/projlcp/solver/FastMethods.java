package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.solver.methods.DenseNewton;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.LawsonHanson;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.methods.ReducedNewton;
import io.github.projlcp.solver.proof.Evidence;
import java.util.Arrays;
import java.util.Optional;

/**
 * AUTO's choice between its two methods for a low-rank problem: Newton's method on w where it
 * converges, and else the interior one, or for least squares Lawson and Hanson's. A sample and a
 * working set are like the problem that they come from, so once Newton's method has failed on one,
 * it is not tried on the next.
 */
final class FastMethods {
  /**
   * The exact finish is first tried when the gap has fallen by this factor; most patterns show by
   * then.
   */
  static final double EARLY_FINISH = 1e-4;

  /** A rough solve ends when a step moves only so many variables for each unknown of the border. */
  private static final int ROUGH = 4;

  private final double reduction;
  private boolean newtonFailed;

  FastMethods(double tolerance) {
    reduction = Math.max(EARLY_FINISH, tolerance);
  }

  /** Solves from a hint, and leaves what it finds with the evidence. */
  void solve(BoundedLcp problem, double[] hint, IterationLog log, Evidence evidence) {
    if (!(problem.matrix instanceof LowRank matrix)) {
      if (DenseNewton.solve(problem, hint, log, evidence)) {
        return;
      }
    } else if (suitsNewton(matrix)) {
      if (new ReducedNewton(problem, matrix, log, hint.clone()).solve(evidence)) {
        return;
      }
      newtonFailed = true;
    }
    if (NonnegativeFit.of(problem)
        .filter(fit -> new LawsonHanson(fit).solve(log, evidence))
        .isEmpty()) {
      new PredictorCorrector(problem, hint, log).solve(reduction, evidence);
    }
  }

  /** The border of a rough solution, if one is found. */
  Optional<double[]> approach(BoundedLcp problem, double[] hint) {
    IterationLog log = IterationLog.silent(problem.team);
    if (problem.matrix instanceof LowRank matrix && suitsNewton(matrix)) {
      Optional<double[]> border = new ReducedNewton(problem, matrix, log, hint.clone()).approach();
      if (border.isPresent()) {
        return border;
      }
      newtonFailed = true;
    }
    Optional<double[]> border =
        new PredictorCorrector(problem, hint, log)
            .approach(ROUGH * (problem.size - problem.variables + 1))
            .map(z -> Arrays.copyOfRange(z, problem.variables, z.length));
    newtonFailed &= border.isPresent(); // If there is no solution, the method was not at fault.
    return border;
  }

  boolean suitsNewton(LowRank matrix) {
    return matrix.hasPositiveDiagonal() && !newtonFailed;
  }
}
