package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.solver.proof.Evidence;
import java.util.Arrays;
import java.util.List;

/**
 * Mehrotra's predictor–corrector method from an infeasible start. It only has to come close: {@link
 * Evidence} turns a sign pattern into an answer, or a runaway direction into a certificate.
 *
 * <p>If a round ends with neither, the next one solves a proximal problem, pulled toward the last
 * point. That problem is definite, so it has a central path even when the given one has no interior
 * or no solution, and its answer has moved toward a solution or along a ray.
 */
public final class PredictorCorrector {
  /**
   * One run of the method.
   *
   * @param pull a multiple of the stiffness
   * @param room how many times its error the start keeps from the bounds. Too far costs a few
   *     steps, and too near can stall the method.
   */
  private record Round(double pull, double room) {}

  private static final List<Round> ROUNDS =
      List.of(
          new Round(0, 10),
          new Round(1e-6, 10),
          new Round(0, 1e9),
          new Round(1e-9, 10),
          new Round(1e-3, 10),
          new Round(1e-12, 1e4),
          new Round(1e-9, 10),
          new Round(1e-12, 10));

  /** A round that converges takes 10 to 40 steps. */
  private static final int MAX_STEPS = 200;

  /** A step goes this share of the way to the boundary. */
  private static final double DAMPING = 0.99;

  /** No product may fall below this share of the mean, or later steps would be short. */
  private static final double CENTRALITY = 1e-2;

  /** After a step shorter than this, the correction is not to be trusted. */
  private static final double SHORT = 0.1;

  /** A step shorter than this hints at infeasibility, and a run of them ends the round. */
  private static final double STUCK = 0.02;

  private static final int CORRECTORS = 3;

  private static final int MAX_SHORT_STEPS = 12;

  /** A step this long needs no corrector. */
  private static final double LONG = 0.8;

  /** The correctors keep the products within this factor of the target. */
  private static final double BAND = 10;

  /** The finish is tried again each time that the gap has fallen by this factor. */
  private static final double FURTHER = 1e-2;

  /** Below this share of the first gap, the sign pattern has nothing more to show. */
  private static final double EXHAUSTED = 1e-32;

  private final InteriorPoint point;
  private final IterationLog log;
  private final Evidence evidence;
  private final double[] g;
  private final double[] steered;

  public PredictorCorrector(BoundedLcp problem, IterationLog log, Evidence evidence) {
    this.log = log;
    this.evidence = evidence;
    point = new InteriorPoint(problem);
    g = new double[point.pairs];
    steered = new double[point.pairs];
  }

  /** Solves from a hint, and first tries to finish once the gap has fallen by {@code reduction}. */
  public void solve(double[] hint, double reduction) {
    double[] anchor = hint;
    for (Round round : ROUNDS) {
      double pull = round.pull();
      log.beginIteration();
      point.pullToward(anchor, pull);
      point.startNear(anchor, round.room());
      iterate(reduction);
      if (evidence.isSettled() || evidence.finishNear(point.z, point.y())) {
        return;
      }
      double[] from = anchor;
      double[] moved = new double[from.length];
      Arrays.setAll(moved, i -> point.z[i] - from[i]);
      if (evidence.refuteAlong(moved) || (evidence.hasAnswer() && pull > 0)) {
        return;
      }
      if (pull > 0) {
        anchor = point.z.clone();
      }
    }
  }

  private void iterate(double reduction) {
    point.record(log, 0);
    double firstGap = point.gap();
    double nextFinish = reduction * firstGap;
    int shortSteps = 0;
    for (int step = 0; step < MAX_STEPS && shortSteps < MAX_SHORT_STEPS; step++) {
      log.beginIteration();
      double length = step();
      if (!(length > 0)) {
        return;
      }
      point.move(length);
      point.record(log, length);
      shortSteps = length < STUCK ? shortSteps + 1 : 0;
      if (shortSteps % 3 == 1 && step > 2 && evidence.refuteAlong(point.dz)) {
        return;
      }
      double gap = point.gap();
      if (gap <= EXHAUSTED * firstGap) {
        return;
      }
      if (gap <= nextFinish) {
        nextFinish = FURTHER * gap;
        if (evidence.finishNear(point.z, point.y())) {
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
    double length = point.direction(g, 1) ? recenter(length(), target) : 0;
    if (length >= SHORT) {
      return length;
    }

    // The second-order term misled. A plain step toward the path always gets somewhere.
    Arrays.setAll(g, p -> mean / 2 - point.product(p, 0));
    return point.direction(g, 1) ? recenter(length(), mean / 2) : 0;
  }

  /**
   * Gondzio's correctors: tries a longer step, and steers back the few products that it would take
   * far from the target. Each costs a solve but no factorization. Returns the new length.
   */
  private double recenter(double first, double target) {
    double length = first;
    for (int round = 0; round < CORRECTORS && length < LONG; round++) {
      double trial = Math.min(1, 2 * length + SHORT);
      for (int p = 0; p < point.pairs; p++) {
        double product = point.product(p, trial);
        double wanted = Math.max(target / BAND, Math.min(target * BAND, product));
        steered[p] = g[p] + Math.max(wanted - product, -target * BAND);
      }
      double longer = point.direction(steered, 1) ? length() : 0;
      if (longer <= length) {
        point.direction(g, 1);
        break;
      }
      System.arraycopy(steered, 0, g, 0, g.length);
      length = longer;
    }
    return length;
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
