package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Finish;
import java.util.Arrays;

/**
 * Mehrotra's predictor–corrector method on Andersen and Ye's homogeneous embedding. The problem
 * gains a scale τ, which multiplies c and the bounds, and its dual κ. For a monotone matrix that
 * larger problem always has a central path, even if the given one has no interior or no solution.
 * At its end either τ &gt; 0 and z/τ is a solution, or κ &gt; 0 and z is a ray that proves there is
 * none.
 *
 * <p>The point is rescaled to τ = 1 after each step, so it is always one of the given problem, and
 * the embedding costs one more solve with the same factors. The method only has to come close: the
 * {@link Finish} turns a sign pattern into an answer, and a runaway point becomes a certificate.
 */
public final class PredictorCorrector {
  /**
   * A solve takes 10 to 60 steps, and a few more for each power of ten that its answer is far away.
   */
  private static final int MAX_STEPS = 300;

  /** A step goes this share of the way to the boundary. */
  private static final double STEP_FRACTION = 0.99;

  /** No product may fall below this share of the mean, or later steps would be short. */
  private static final double CENTRALITY = 1e-2;

  /** After a step shorter than this, the correction is not to be trusted. */
  private static final double SHORT = 0.1;

  private static final int CORRECTORS = 3;

  /** A step this long needs no corrector. */
  private static final double LONG = 0.8;

  /** The correctors keep the products within this factor of the target. */
  private static final double BAND = 10;

  /** The finish is tried again each time that the gap has fallen by this factor. */
  private static final double RETRY_REDUCTION = 1e-2;

  /** Below this share of the first gap, the sign pattern has nothing more to show. */
  private static final double LEAST_GAP = 1e-32;

  private final InteriorPoint point;
  private final IterationLog log;
  private final int pairs;

  /** What dz gains for each unit of dτ, and the pivot of τ's equation. */
  private final double[] perTau;

  private double pivot;
  private double kappa;

  /** The sum of all products, τκ among them. */
  private double total;

  /** The embedding's gap as a share of the first, and the τ that the last step left. */
  private double progress = 1;

  private double lastTau = 1;
  private int steps;

  /** The sides that the last step showed, and those of the one before. */
  private byte[] pattern;

  private byte[] lastPattern = new byte[0];

  /** Starts near a hint. */
  public PredictorCorrector(BoundedLcp problem, double[] hint, IterationLog log) {
    this.log = log;
    point = new InteriorPoint(problem);
    pairs = point.pairs;
    perTau = new double[problem.size];
    pattern = new byte[problem.size];
    log.beginIteration();
    kappa = new Start(point).smoothed(hint);
    total = point.gap() + kappa;
    point.record(log, 0);
  }

  /** Solves, and first tries to finish once the gap has fallen by {@code reduction}. */
  public Result solve(double reduction, Finish finish) {
    double goal = reduction;
    Snapshot nearest = null;
    double leastGap = total;
    // The answer may be as far from the start as rounding is from the answer.
    while (advance(finish.evidence.hasVerdict() ? LEAST_GAP : LEAST_GAP * LEAST_GAP)) {
      if (total < leastGap && !isRunningAway()) {
        leastGap = total;
        nearest = progress <= Math.sqrt(reduction) ? new Snapshot(point.z.clone(), pattern) : null;
      }
      // A finish costs several steps, so it waits a while for the pattern to repeat.
      if (progress <= (Arrays.equals(pattern, lastPattern) ? goal : RETRY_REDUCTION * goal)) {
        goal = RETRY_REDUCTION * progress;
        // Where only rounding makes the problem infeasible, the point passes an answer first.
        if (nearest != null && finish.near(nearest.z(), nearest.y())) {
          return new Result.Finished(nearest.z());
        }
        if (isRunningAway() && finish.evidence.refuteAlong(point.z)) {
          return new Result.RanAway(point.z);
        }
        nearest = null;
        leastGap = isRunningAway() ? total : leastGap; // The answer may lie far out.
      }
    }
    if ((nearest != null && finish.near(nearest.z(), nearest.y()))
        || finish.near(point.z, point.y())) {
      return new Result.Finished(point.z);
    }
    return isRunningAway() ? new Result.RanAway(point.z) : new Result.GaveUp(point.z);
  }

  /** The point of the least gap so far, while the finish has not yet been tried from it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Snapshot(double[] z, byte[] pattern) {
    /** A y that holds each unknown where the pattern has it. */
    double[] y() {
      double[] values = {Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY};
      return Vectors.of(z.length, i -> values[pattern[i] + 1]);
    }
  }

  /**
   * A rough solution, at which no more than so many variables still change sides in a step. It
   * counts as a runaway if it still is one once the gap has fallen by {@code reduction}.
   */
  public Result approach(int changes, double reduction) {
    while (advance(LEAST_GAP)) {
      int changed = 0;
      for (int i = 0; i < pattern.length; i++) {
        changed += Integer.signum((pattern[i] ^ lastPattern[i]) & 3);
      }
      if (isRunningAway()
          ? progress < reduction
          : progress < RETRY_REDUCTION && changed <= changes) {
        break;
      }
    }
    return isRunningAway() ? new Result.RanAway(point.z) : new Result.Finished(point.z);
  }

  /** Near a solution τ settles, and near a ray it falls with the gap. */
  private boolean isRunningAway() {
    return lastTau < 0.5;
  }

  /** Takes a step; false if the method can go no further, or its progress has reached the least. */
  private boolean advance(double least) {
    if (steps++ == MAX_STEPS || progress < least) {
      return false;
    }
    log.beginIteration();
    double length = step();
    if (!(length > 0)) {
      return false;
    }
    lastPattern = pattern;
    pattern = point.pattern();
    kappa += length * point.step.dKappa;
    lastTau = point.move(length);
    kappa /= lastTau;
    double before = total;
    total = point.gap() + kappa;
    progress *= total * lastTau * lastTau / before;
    // The trace gives the share of the residual that is gone, which is the length of a plain step.
    point.record(log, 1 - (1 - length * point.step.share) / lastTau);
    return Double.isFinite(progress);
  }

  /** Leaves a direction in the point, and returns the length to go; 0 if there is no direction. */
  private double step() {
    point.factor();
    double mean = total / (pairs + 1);
    pivot = Math.max(kappa, total - point.solve(PredictorCorrector::aimAtScale, 1, perTau));

    // Predict: aim at a gap of 0, and see how far that gets.
    if (!direction((side, from, to) -> side.aim(0, from, to), -kappa, 1)) {
      return 0;
    }
    double reached = Math.min(1, point.step.longest);
    double ofScale = point.step.dTau * point.step.dKappa;
    double left = 1 - reached + reached * reached * (point.step.secondOrder + ofScale) / total;
    double sigma = Math.pow(Math.max(0, Math.min(1, left)), 3);

    // Correct: center as much as the prediction fell short, and cancel its second-order term.
    double target = sigma * mean;
    InteriorPoint.Pairs corrected = (side, from, to) -> correct(side, target, from, to);
    double length =
        direction(corrected, target - kappa - ofScale, 1 - sigma) ? recenter(target) : 0;
    if (length >= SHORT) {
      return length;
    }

    // The second-order term misled. A plain step toward the path always gets somewhere.
    return direction((side, from, to) -> side.aim(mean / 2, from, to), mean / 2 - kappa, 0.5)
        ? recenter(mean / 2)
        : 0;
  }

  /** What a unit of dτ does to the products, which are of the second degree in the scale. */
  private static void aimAtScale(Side side, int from, int to) {
    double[] g = side.step.g;
    for (int i = from; i < to; i++) {
      g[i] = -2 * side.slack[i] * side.dual[i];
    }
  }

  private static void correct(Side side, double target, int from, int to) {
    Side.Change step = side.step;
    for (int i = from; i < to; i++) {
      step.g[i] = target - side.slack[i] * side.dual[i] - step.dSlack[i] * step.dDual[i];
    }
  }

  /**
   * The Newton direction that changes the products as aimed, τκ by {@code ofScale}, and removes
   * this share of the residuals; false if it is not finite.
   */
  private boolean direction(InteriorPoint.Pairs aim, double ofScale, double share) {
    double slope = point.solve(aim, share, point.step.dz);
    double dTau = (point.step.aimed + ofScale + share * total + slope) / pivot;
    point.step.dKappa = ofScale - kappa * dTau;
    return point.complete(dTau, perTau);
  }

  private double scaleProduct(double length) {
    return (1 + length * point.step.dTau) * (kappa + length * point.step.dKappa);
  }

  /**
   * Gondzio's correctors: tries a longer step, and steers back the few products that it would take
   * far from the target. Each costs a solve but no factorization. Returns the step's length.
   */
  private double recenter(double target) {
    double length = length();
    for (int round = 0; round < CORRECTORS && length < LONG; round++) {
      double trial = Math.min(1, 2 * length + SHORT);
      InteriorPoint.Direction last = point.step;
      double ofScale = last.dKappa + kappa * last.dTau + steering(scaleProduct(trial), target);
      point.swapDirections();
      InteriorPoint.Pairs steered = (side, from, to) -> steer(side, trial, target, from, to);
      double longer = direction(steered, ofScale, last.share) ? length() : 0;
      if (longer <= length) {
        point.swapDirections();
        break;
      }
      length = longer;
    }
    return length;
  }

  private static void steer(Side side, double trial, double target, int from, int to) {
    Side.Change last = side.spare;
    double[] g = side.step.g;
    for (int i = from; i < to; i++) {
      g[i] = (side.slack[i] + trial * last.dSlack[i]) * (side.dual[i] + trial * last.dDual[i]);
    }
    for (int i = from; i < to; i++) {
      g[i] = last.g[i] + steering(g[i], target);
    }
  }

  /** The change that brings a product into the band about the target, but lowers none by much. */
  private static double steering(double product, double target) {
    double high = target * BAND;
    return Math.max(Math.min(Math.max(product, target / BAND), high) - product, -high);
  }

  /** The longest step, up to 1, that stays near the central path. */
  private double length() {
    double dKappa = point.step.dKappa;
    double longest =
        dKappa < 0 ? Math.min(point.step.longest, -kappa / dKappa) : point.step.longest;
    double length = Math.min(1, STEP_FRACTION * longest);
    for (int tries = 0; tries < 20 && !isCentral(length); tries++) {
      length *= 0.8;
    }
    return length;
  }

  /** Whether no product is far below the mean after a step of this length. */
  private boolean isCentral(double length) {
    InteriorPoint.Tally pass =
        (side, from, to, numbers) -> {
          double sum = 0;
          double least = -numbers[1];
          for (int i = from; i < to; i++) {
            double product = side.product(i, length);
            sum += product;
            least = product < least ? product : least;
          }
          numbers[0] += sum;
          numbers[1] = -least;
        };
    double[] numbers = point.tally(1, 1, pass);
    double ofScale = scaleProduct(length);
    return Math.min(-numbers[1], ofScale) >= CENTRALITY * (numbers[0] + ofScale) / (pairs + 1);
  }
}
