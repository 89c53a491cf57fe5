package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.solver.Settings.Algorithm;
import io.github.projlcp.solver.methods.DenseNewton;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.LawsonHanson;
import io.github.projlcp.solver.methods.PotentialReduction;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.methods.ProximalNewton;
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

  /**
   * The last stages of {@link ProximalNewton} take a step for every two unknowns of the border. On
   * a wider one than this, the predictor–corrector is faster.
   */
  private static final int NARROW = 64;

  final double tolerance;
  final Evidence evidence;
  final IterationLog log;
  final Finish finish;
  private final BoundedLcp problem;
  private boolean mayConflict;

  /**
   * A working set is like the problem that it comes from, so once Newton's method has failed on
   * one, it is not tried on the next. A sample says less: it may have no solution, or barely one.
   */
  private boolean newtonFailed;

  /** Whether the problem is tall and suits {@link ProximalNewton}, which gains little on others. */
  private boolean smooths;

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
    smooths = set.isTall() && ProximalNewton.suits(whole);
    Result result = hint == null ? set.fromSample() : set.fromWarmStart(start(hint));
    if (hint != null && result instanceof RanAway) {
      result = set.fromSample();
    }
    // 2. If too many rows are open, smoothing on all of them settles ties, or leaves few open.
    if (result instanceof GaveUp && smooths) {
      result = solveRoughly(whole, result.z(), finish);
      if (result instanceof Finished && !evidence.isSettled()) {
        result = set.fromClose(result.z());
      }
    }
    // 3. If those rows have no solution, the constraints may conflict, which would settle it.
    if (result instanceof RanAway) {
      findConflict();
    }
    // 4. Work on all rows, from the best guess.
    if (!evidence.isSettled()) {
      solveExactly(whole, result.z(), finish);
    }
    // 5. A guess can have huge multipliers that cancel. It may cost time, but not the answer.
    if (!evidence.isSettled()
        && !evidence.hasAnswer()
        && Arrays.stream(result.z()).anyMatch(entry -> entry != 0)) {
      solveExactly(whole, start(null), finish);
    }
  }

  /** Newton's method, then for least squares Lawson and Hanson's, then the predictor–corrector. */
  Result solveExactly(BoundedLcp lcp, double[] start, Finish to) {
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

  /** A rough solution, for a guess. With many ties it is exact, and then the finish has it. */
  Result solveRoughly(LowRankLcp lcp, double[] start, Finish to) {
    Result result = new GaveUp(start);
    if (ProximalNewton.suits(lcp)) {
      result = new ProximalNewton(lcp, start, this::roughNewton).approach(to);
    } else if (suitsNewton(lcp)) {
      result = roughNewton(lcp, start);
    }
    if (result instanceof Finished) {
      return result;
    }
    // A sample of a nonsymmetric M need not be monotone, and then it has no path to follow.
    if (lcp.matrix.negativeCurvature(lcp.team).isPresent()) {
      return new GaveUp(start);
    }
    return new PredictorCorrector(lcp, start, log)
        .approach(ROUGH_CHANGES * (lcp.lowRank.border() + 1), EARLY_FINISH);
  }

  private Result roughNewton(LowRankLcp lcp, double[] start) {
    return new ReducedNewton(lcp, log, start).approach();
  }

  private Result newton(BoundedLcp lcp, double[] start, Finish to) {
    if (!(lcp instanceof LowRankLcp lowRank)) {
      return DenseNewton.solve(lcp, start, log, to);
    }
    boolean narrow = smooths && lowRank.lowRank.border() <= NARROW;
    if (ProximalNewton.suits(lowRank) && (narrow || lowRank.system().isTooWideToFactor())) {
      return new ProximalNewton(lowRank, start, this::roughNewton).solve(to);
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
