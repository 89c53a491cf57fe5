package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.solver.Settings.Algorithm;
import io.github.projlcp.solver.methods.DenseNewton;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.LawsonHanson;
import io.github.projlcp.solver.methods.PotentialReduction;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.methods.ReducedNewton;
import io.github.projlcp.solver.methods.Result;
import io.github.projlcp.solver.methods.Result.Finished;
import io.github.projlcp.solver.methods.Result.GaveUp;
import io.github.projlcp.solver.methods.Result.RanAway;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Finish;
import io.github.projlcp.solver.proof.Noise;
import io.github.projlcp.solver.proof.Outcome;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is tried after what, as docs/methods.md lists it. No method starts another: each
 * returns a {@link Result}, and the choice is made here.
 */
final class Driver {
  /** The exact finish is first tried when the gap has fallen by this factor; most patterns show. */
  private static final double EARLY_FINISH = 1e-4;

  /** A rough solve ends when a step moves only so many variables for each unknown of the border. */
  private static final int ROUGH_CHANGES = 4;

  final double tolerance;
  final Evidence evidence;
  private final BoundedLcp problem;
  private final IterationLog log;
  private final Finish finish;
  private boolean mayConflict;

  /**
   * A working set is like the problem that it comes from, so once Newton's method has failed on
   * one, it is not tried on the next. A sample says less: it may have no solution, or barely one.
   */
  private boolean newtonFailed;

  Driver(BoundedLcp problem, double tolerance, IterationLog log) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.log = log;
    finish = new Finish(problem, tolerance);
    evidence = finish.evidence;
    mayConflict = problem.isConstrained();
  }

  /** Runs the method that was asked for, and says what its work has shown. */
  Outcome solve(Settings settings) {
    Algorithm algorithm = settings.algorithm();
    if (algorithm == Algorithm.POTENTIAL_REDUCTION || algorithm == Algorithm.LINE_SEARCH) {
      return paper(settings);
    }
    // Noise could stall the methods, so the problem without it comes first.
    return Noise.in(problem)
        .flatMap(noise -> solveWithout(noise, settings))
        .orElseGet(
            () -> {
              run(settings);
              return conclude(Outcome.Kind.NO_PROGRESS);
            });
  }

  private Outcome paper(Settings settings) {
    boolean search = settings.algorithm() == Algorithm.LINE_SEARCH;
    Result result =
        new PotentialReduction(problem, log, settings.beta(), search)
            .solve(settings.start(), start(settings.hint()), tolerance, finish);
    if (result instanceof RanAway away) {
      evidence.refuteAlong(away.direction());
      return conclude(Outcome.Kind.NO_INTERIOR);
    }
    return conclude(Outcome.Kind.NO_PROGRESS);
  }

  private Optional<Outcome> solveWithout(Noise noise, Settings settings) {
    Driver clean = new Driver(noise.removed(), tolerance, log);
    clean.run(settings);
    return Optional.ofNullable(clean.evidence.finalAnswer())
        .flatMap(answer -> noise.settle(answer, finish));
  }

  private void run(Settings settings) {
    if (settings.algorithm() == Algorithm.PREDICTOR_CORRECTOR) {
      interior(problem, start(settings.hint()), tolerance, finish);
    } else if (problem instanceof LowRankLcp tall && !tall.lowRank.isLeastSquares()) {
      auto(tall, settings.hint());
    } else {
      solveExactly(problem, start(settings.hint()), finish);
    }
  }

  /** AUTO on a low-rank problem. */
  private void auto(LowRankLcp whole, double @Nullable [] hint) {
    // 1. Work on the few rows that the warm start leaves open, or else a sample's solution does.
    WorkingSet set = new WorkingSet(whole, this);
    Result result = hint == null ? set.fromSample() : set.fromWarmStart(start(hint));
    if (hint != null && result instanceof RanAway) {
      result = set.fromSample();
    }
    // 2. If those rows have no solution, the constraints may conflict, which would settle it.
    if (result instanceof RanAway) {
      findConflict();
    }
    // 3. Work on all rows, from the best guess.
    if (!evidence.isSettled()) {
      solveExactly(whole, result.z(), finish);
    }
    // 4. A guess can have huge multipliers that cancel. It may cost time, but not the answer.
    if (!evidence.isSettled()
        && !evidence.hasAnswer()
        && Arrays.stream(result.z()).anyMatch(entry -> entry != 0)) {
      solveExactly(whole, start(null), finish);
    }
  }

  /** Newton's method, then for least squares Lawson and Hanson's, then the predictor–corrector. */
  private Result solveExactly(BoundedLcp lcp, double[] start, Finish to) {
    Result result = newton(lcp, start, to);
    if (result instanceof GaveUp) {
      result =
          NonnegativeFit.of(lcp).map(fit -> new LawsonHanson(fit).solve(log, to)).orElse(result);
    }
    if (result instanceof GaveUp) {
      result = interior(lcp, start, Math.max(EARLY_FINISH, tolerance), to);
    }
    return result;
  }

  /** The same on a working set, whose iterates are shown as the whole problem's. */
  Result solveExactly(Restriction part, double[] start, Finish to) {
    log.showVectors(pair -> new Iteration.Pair(part.expand(pair.x()), part.expandDual(pair.y())));
    Result result = solveExactly(part.problem(), start, to);
    log.showVectors(UnaryOperator.identity());
    return result;
  }

  /** The same without the finish, for a guess. Its steps are none of the solve's iterations. */
  Result solveRoughly(LowRankLcp lcp, double[] start) {
    IterationLog silent = IterationLog.silent(lcp.team);
    if (suitsNewton(lcp)
        && new ReducedNewton(lcp, silent, start).approach() instanceof Finished near) {
      return near;
    }
    return new PredictorCorrector(lcp, start, silent)
        .approach(ROUGH_CHANGES * (lcp.lowRank.border() + 1), EARLY_FINISH);
  }

  private Result newton(BoundedLcp lcp, double[] start, Finish to) {
    if (!(lcp instanceof LowRankLcp lowRank)) {
      return DenseNewton.solve(lcp, start, log, to);
    }
    if (!suitsNewton(lowRank)) {
      return new GaveUp(start);
    }
    Result result = new ReducedNewton(lowRank, log, start).solve(to);
    newtonFailed = result instanceof GaveUp;
    return result;
  }

  /** Where the predictor–corrector does not finish, its last point may prove that nothing can. */
  private Result interior(BoundedLcp lcp, double[] start, double reduction, Finish to) {
    Result result = new PredictorCorrector(lcp, start, log).solve(reduction, to);
    if (!(result instanceof Finished)) {
      to.evidence.refuteAlong(result.heading());
    }
    return result;
  }

  boolean suitsNewton(LowRankLcp lcp) {
    return lcp.lowRank.hasPositiveDiagonal() && !newtonFailed;
  }

  /** Where there is no answer, asks whether the constraints alone are to blame, and which. */
  private Outcome conclude(Outcome.Kind reason) {
    if (evidence.finalAnswer() == null) {
      findConflict();
    }
    return evidence.conclude(reason);
  }

  private void findConflict() {
    if (mayConflict && !evidence.blamesConstraints()) {
      LowRankLcp elastic = Conflict.elastic(problem);
      Driver search = new Driver(elastic, tolerance, IterationLog.silent(problem.team));
      search.mayConflict = false; // Any x meets its constraints.
      search.auto(elastic, null);
      Conflict.report(elastic, search.evidence, evidence);
    }
  }

  /** The z for a hint that is an x or a z, which must not be changed; by default, 0. */
  private double[] start(double @Nullable [] hint) {
    if (hint == null) {
      return new double[problem.size];
    }
    return hint.length == problem.size
        ? hint
        : problem.lift(Arrays.copyOf(hint, problem.variables));
  }
}
