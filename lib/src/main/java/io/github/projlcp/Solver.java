package io.github.projlcp;

import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.support.Heap;
import java.util.Arrays;

/** Runs the method that was asked for, from the start that was given. */
final class Solver {
  /** The patterns that AUTO tries on a dense matrix: each costs as much as an interior step. */
  private static final int DENSE_PATTERNS = 12;

  /**
   * AUTO first tries to finish when the gap has fallen by this factor; most patterns show by then.
   */
  private static final double EARLY_FINISH = 1e-6;

  /**
   * A built start has its products within this share of their mean, so its first steps are long.
   */
  private static final double START_SPREAD = 0.25;

  private static final String NO_PROGRESS =
      "No answer passed the check, and no proof of infeasibility was found. The problem is too"
          + " near the edge of feasibility, or too ill-conditioned, for this tolerance; loosen it,"
          + " or add a little to M's diagonal.";

  private final Run run;
  private final Box box;
  private final Judge judge;
  private final Options.Values options;

  private Solver(Lcp problem, Run run) {
    this.run = run;
    options = run.options;
    box = Box.of(problem, run.team);
    judge = new Judge(problem, box, run);
  }

  static Solution solve(Lcp problem, Options.Values options) {
    int n = problem.size();
    if (options.start != null) {
      Arguments.finite("start", options.start, n, "variable");
    }
    if (options.warmStart != null) {
      int given = options.warmStart.problem().size();
      Arguments.require(given == n, "warmStart has %s variables, but this problem %s", given, n);
    }
    Heap.require("the solve", (double) Matrix.VECTORS * n);
    try (Run run = new Run(problem, options)) {
      try {
        return run.end(new Solver(problem, run).verdict());
      } catch (Run.Halt halt) {
        return run.end(Verdict.stopped(halt.status, String.valueOf(halt.getMessage())));
      } catch (OutOfRange e) {
        return run.end(Verdict.stopped(Status.STALLED, String.valueOf(e.getMessage())));
      }
    }
  }

  private Verdict verdict() {
    switch (options.method) {
      case AUTO -> {
        if (!activeSet()) {
          predictorCorrector(Math.max(EARLY_FINISH, options.tolerance));
        }
      }
      case PREDICTOR_CORRECTOR -> predictorCorrector(options.tolerance);
      default -> {
        return potentialReduction();
      }
    }
    return judge.verdict(NO_PROGRESS);
  }

  /** Where the user would have the solve begin, as a new array; by default, at 0. */
  private double[] hint() {
    Solution earlier = options.warmStart;
    if (earlier == null) {
      return options.start == null ? new double[box.size] : box.lift(options.start);
    }
    double[] state = earlier.state();
    if (state != null && state.length == box.size) {
      return state.clone();
    }
    double[] x = state == null ? earlier.lastIterate().x() : earlier.x();
    return Arrays.stream(x).allMatch(Double::isFinite) ? box.lift(x) : new double[box.size];
  }

  private boolean activeSet() {
    if (box.matrix instanceof LowRank lowRank) {
      boolean cold = options.start == null && options.warmStart == null;
      double[] start = cold ? Sample.start(box, lowRank) : hint();
      return new ReducedNewton(box, lowRank, run, start).solve(judge);
    }
    double[] z = box.bounds.clip(hint());
    double[] y = new double[box.size];
    double[] sizes = new double[box.size];
    box.apply(z, y, sizes);
    record(box.check(z, y, sizes), 0);
    run.beginIteration();
    return ActiveSet.near(box, z, y, 0)
        .search(
            DENSE_PATTERNS,
            point -> {
              record(point, 1);
              if (judge.offer(point)) {
                return true;
              }
              run.beginIteration();
              return false;
            });
  }

  private void record(Point point, double stepLength) {
    run.recordActiveSet(
        stepLength, point.error(), step -> new Iterate(point.z(), point.y(), box.variables, step));
  }

  private void predictorCorrector(double reduction) {
    new PredictorCorrector(box, run, judge).solve(hint(), reduction);
  }

  private Verdict potentialReduction() {
    Interior point = new Interior(box);

    if (point.pairs == 0) { // Only equations, which the finish solves.
      point.startNear(hint(), 1);
      point.record(run, 0);
      judge.finishNear(point.z, point.y());
    } else if (options.start != null && !box.isConstrained()) {
      point
          .startAt(options.start)
          .ifPresent(
              fault -> {
                throw new IllegalArgumentException(
                    "start is not strictly feasible: "
                        + fault
                        + ". Leave it out to have one built, or use PREDICTOR_CORRECTOR");
              });
      new PotentialReduction(point, run).solve(judge);
    } else {
      point.startNear(hint(), 1);
      if (Centering.center(point, point.gap() / point.pairs, START_SPREAD)) {
        new PotentialReduction(point, run).solve(judge);
      } else {
        judge.refuteAlong(point.z);
        return judge.verdict(
            options.method
                + " needs a strictly feasible point, and none was found. Use AUTO or"
                + " PREDICTOR_CORRECTOR, which need none.");
      }
    }
    return judge.verdict(
        options.method
            + " reached no answer that passed the check. Use AUTO, which has more ways.");
  }
}
