package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.solver.methods.DenseNewton;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.LawsonHanson;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.methods.ReducedNewton;
import io.github.projlcp.solver.proof.Evidence;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/**
 * AUTO's choice between its two methods for a low-rank problem: Newton's method on w where it
 * converges, and else the interior one, or for least squares Lawson and Hanson's. A working set is
 * like the problem that it comes from, so once Newton's method has failed on one, it is not tried
 * on the next. A sample says less: it may have no solution, or barely one.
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
      if (new ReducedNewton(problem, matrix, log, hint).solve(evidence)) {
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

  /** The border of a rough solution, or else the ray along which it ran away. */
  Guess approach(BoundedLcp problem, double[] hint) {
    AtomicReference<Iteration> last = new AtomicReference<>();
    IterationLog log = new IterationLog(problem.team, null, last::set);
    if (problem.matrix instanceof LowRank matrix && suitsNewton(matrix)) {
      Optional<double[]> border = new ReducedNewton(problem, matrix, log, hint).approach();
      if (border.isPresent()) {
        return new Guess(border.get(), false);
      }
    }
    Optional<double[]> near =
        new PredictorCorrector(problem, hint, log)
            .approach(ROUGH * (problem.size - problem.variables + 1), EARLY_FINISH);
    double[] z = near.orElseGet(() -> Objects.requireNonNull(last.get()).vectors().get().x());
    return new Guess(Arrays.copyOfRange(z, problem.variables, z.length), near.isEmpty());
  }

  boolean suitsNewton(LowRank matrix) {
    return matrix.hasPositiveDiagonal() && !newtonFailed;
  }
}
