package io.github.projlcp;

import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method from an infeasible start. It only has to come close: the
 * judge turns a sign pattern into an answer, or a runaway direction into a certificate.
 *
 * <p>If a round ends with neither, the next one solves a proximal problem, pulled toward the last
 * point. That problem is definite, so it has a central path even when the given one has no interior
 * or no solution, and its answer has moved toward a solution or along a ray.
 */
final class PredictorCorrector {
  /** Each round's pull, as a multiple of the stiffness. */
  private static final double[] PULLS = {0, 1e-6, 1e-9, 1e-3, 1e-12, 1e-9, 1e-6, 1e-12};

  /** A round that converges takes 10 to 40 steps. */
  private static final int MAX_STEPS = 100;

  /**
   * The start keeps this many times its error from the bounds: too far costs less than too near.
   */
  private static final double ROOM = 10;

  /** A step goes this share of the way to the boundary. */
  private static final double DAMPING = 0.99;

  /** No product may fall below this share of the mean, or later steps would be short. */
  private static final double CENTRALITY = 1e-4;

  /** A step shorter than this is in trouble, and a few in a row end the round. */
  private static final double SHORT = 0.1;

  private static final int MAX_SHORT_STEPS = 12;

  /** The finish is tried again each time that the gap has fallen by this factor. */
  private static final double FURTHER = 1e-2;

  /** Below this share of the first gap, the sign pattern has nothing more to show. */
  private static final double EXHAUSTED = 1e-32;

  private final Interior point;
  private final Run run;
  private final Judge judge;
  private final double[] g;

  PredictorCorrector(Box box, Run run, Judge judge) {
    this.run = run;
    this.judge = judge;
    point = new Interior(box);
    g = new double[point.pairs];
  }

  /** Solves from a hint, and first tries to finish once the gap has fallen by {@code reduction}. */
  void solve(double[] hint, double reduction) {
    double[] anchor = hint;
    for (double pull : PULLS) {
      run.beginIteration();
      point.pullToward(anchor, pull);
      point.startNear(anchor, ROOM);
      round(reduction);
      if (judge.isSettled() || judge.finishNear(point.z, point.y())) {
        return;
      }
      double[] from = anchor;
      double[] moved = new double[from.length];
      Arrays.setAll(moved, i -> point.z[i] - from[i]);
      if (judge.refuteAlong(moved) || (judge.hasAnswer() && pull > 0)) {
        return;
      }
      if (pull > 0) {
        anchor = point.z.clone();
      }
    }
  }

  private void round(double reduction) {
    point.record(run, 0);
    double firstGap = point.gap();
    double nextFinish = reduction * firstGap;
    int shortSteps = 0;
    for (int step = 0; step < MAX_STEPS && shortSteps < MAX_SHORT_STEPS; step++) {
      run.beginIteration();
      double length = step();
      if (!(length > 0)) {
        return;
      }
      point.move(length);
      point.record(run, length);
      shortSteps = length < SHORT ? shortSteps + 1 : 0;
      if (shortSteps % 3 == 1 && step > 2 && judge.refuteAlong(point.dz)) {
        return;
      }
      double gap = point.gap();
      if (gap <= EXHAUSTED * firstGap) {
        return;
      }
      if (gap <= nextFinish) {
        nextFinish = FURTHER * gap;
        if (judge.finishNear(point.z, point.y())) {
          return;
        }
      }
    }
  }

  /** Leaves a direction in the point, and returns the length to go; 0 if there is no direction. */
  private double step() {
    point.factor();
    double mean = point.gap() / point.pairs;

    // Predict: aim at a gap of 0, and see how far that gets.
    Arrays.setAll(g, p -> -point.product(p, 0));
    if (!point.direction(g, 1)) {
      return 0;
    }
    double ratio = meanAfter(Math.min(1, point.longestStep())) / mean;

    // Correct: center as much as the prediction fell short, and cancel its second-order term.
    double target = Math.pow(Math.min(1, ratio), 3) * mean;
    Arrays.setAll(g, p -> target - point.product(p, 0) - point.dSlack[p] * point.dDual[p]);
    double length = point.direction(g, 1) ? length() : 0;
    if (length >= SHORT) {
      return length;
    }

    // The second-order term misled. A plain step toward the path always gets somewhere.
    Arrays.setAll(g, p -> mean / 2 - point.product(p, 0));
    return point.direction(g, 1) ? length() : 0;
  }

  private double meanAfter(double length) {
    double gap = 0;
    for (int p = 0; p < point.pairs; p++) {
      gap += point.product(p, length);
    }
    return gap / point.pairs;
  }

  /** The longest step, up to 1, that stays near the central path. */
  private double length() {
    double length = Math.min(1, DAMPING * point.longestStep());
    for (int tries = 0; tries < 20 && !isCentral(length); tries++) {
      length *= 0.8;
    }
    return length;
  }

  private boolean isCentral(double length) {
    double floor = CENTRALITY * meanAfter(length);
    for (int p = 0; p < point.pairs; p++) {
      if (point.product(p, length) < floor) {
        return false;
      }
    }
    return true;
  }
}
