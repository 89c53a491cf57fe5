package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Evidence;
import java.util.Arrays;
import java.util.Optional;

/**
 * Mehrotra's predictor–corrector method on Andersen and Ye's homogeneous embedding. The problem
 * gains a scale τ, which multiplies c and the bounds, and its dual κ. For a monotone matrix that
 * larger problem always has a central path, even if the given one has no interior or no solution.
 * At its end either τ &gt; 0 and z/τ is a solution, or κ &gt; 0 and z is a ray that proves there is
 * none.
 *
 * <p>The point is rescaled to τ = 1 after each step, so it is always one of the given problem, and
 * the embedding costs one more solve with the same factors. The method only has to come close:
 * {@link Evidence} turns a sign pattern into an answer, or a runaway point into a certificate.
 */
public final class PredictorCorrector {
  /**
   * A solve takes 10 to 60 steps, and a few more for each power of ten that its answer is far away.
   */
  private static final int MAX_STEPS = 300;

  /** A step goes this share of the way to the boundary. */
  private static final double DAMPING = 0.99;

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
  private static final double FURTHER = 1e-2;

  /** The gap may fall by this factor more while the method waits for a clear sign. */
  private static final double PATIENCE = 1e-6;

  /** Below this share of the first gap, the sign pattern has nothing more to show. */
  private static final double EXHAUSTED = 1e-32;

  private final InteriorPoint point;
  private final IterationLog log;
  private final int pairs;

  /** The wanted change of each product; the last is that of τκ. */
  private double[] g;

  /** Where a corrector is tried. */
  private double[] steered;

  private InteriorPoint.Direction spare;
  private final double[] ones;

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

  /** Starts near a hint. */
  public PredictorCorrector(BoundedLcp problem, double[] hint, IterationLog log) {
    this.log = log;
    point = new InteriorPoint(problem);
    pairs = point.pairs;
    g = new double[pairs + 1];
    steered = new double[pairs + 1];
    spare = new InteriorPoint.Direction(problem.size, pairs);
    ones = Vectors.filled(pairs + 1, 1);
    perTau = new double[problem.size];
    log.beginIteration();
    kappa = new Start(point).smoothed(hint);
    total = point.gap() + kappa;
    point.record(log, 0);
  }

  /** Solves, and first tries to finish once the gap has fallen by {@code reduction}. */
  public void solve(double reduction, Evidence evidence) {
    double goal = reduction;
    double[] pattern = new double[0];
    Snapshot nearest = null;
    double leastGap = total;
    while (advance()) {
      double[] before = pattern;
      pattern = point.pattern();
      if (total < leastGap && !isRunningAway()) {
        leastGap = total;
        nearest = progress <= Math.sqrt(reduction) ? new Snapshot(point.z.clone(), pattern) : null;
      }
      // A finish costs several steps, so it waits a while for the pattern to repeat.
      if (progress <= (Arrays.equals(pattern, before) ? goal : PATIENCE * goal)) {
        goal = FURTHER * progress;
        // Where only rounding makes the problem infeasible, the point passes an answer first.
        if ((nearest != null && evidence.finishNear(nearest.z(), nearest.pattern()))
            || (isRunningAway() && evidence.refuteAlong(point.z))) {
          return;
        }
        nearest = null;
      }
    }
    if (!(nearest != null && evidence.finishNear(nearest.z(), nearest.pattern()))
        && !evidence.finishNear(point.z, point.y())) {
      evidence.refuteAlong(point.z);
    }
  }

  /** The point of the least gap so far, while the finish has not yet been tried from it. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Snapshot(double[] z, double[] pattern) {}

  /** A rough solution, at which no more than so many variables still change sides in a step. */
  public Optional<double[]> approach(int changes) {
    double[] pattern = point.pattern();
    while (advance()) {
      double[] before = pattern;
      pattern = point.pattern();
      int changed = 0;
      for (int i = 0; i < pattern.length; i++) {
        changed += pattern[i] == before[i] ? 0 : 1;
      }
      if (isRunningAway() ? progress < PATIENCE : progress < FURTHER && changed <= changes) {
        break;
      }
    }
    return isRunningAway() ? Optional.empty() : Optional.of(point.z);
  }

  /** Near a solution τ settles, and near a ray it falls with the gap. */
  private boolean isRunningAway() {
    return lastTau < 0.5;
  }

  /** Takes a step; false if the method can go no further. */
  private boolean advance() {
    if (steps++ == MAX_STEPS || progress < EXHAUSTED) {
      return false;
    }
    log.beginIteration();
    double length = step();
    if (!(length > 0)) {
      return false;
    }
    kappa += length * dKappa();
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
    aim(0, 2, 0);
    pivot = Math.max(kappa, total - point.solve(g, 1, perTau));

    // Predict: aim at a gap of 0, and see how far that gets.
    aim(0, 1, 0);
    if (!direction(1)) {
      return 0;
    }
    double sigma =
        Math.pow(Math.min(1, productsAfter(Math.min(1, point.step.longest))[0] / mean), 3);

    // Correct: center as much as the prediction fell short, and cancel its second-order term.
    aim(sigma * mean, 1, 1);
    double length = direction(1 - sigma) ? recenter(sigma, mean) : 0;
    if (length >= SHORT) {
      return length;
    }

    // The second-order term misled. A plain step toward the path always gets somewhere.
    aim(mean / 2, 1, 0);
    return direction(0.5) ? recenter(0.5, mean) : 0;
  }

  /**
   * Sets g to the target, less multiples of each product and of the last direction's second-order
   * term.
   */
  private void aim(double target, double first, double second) {
    double[] slack = point.slack;
    double[] dual = point.dual;
    double[] dSlack = point.step.dSlack;
    double[] dDual = point.step.dDual;
    double[] out = g;
    out[pairs] = target - first * kappa - (second == 0 ? 0 : point.step.dTau * dKappa());
    for (int p = 0; p < pairs; p++) {
      out[p] = target - first * slack[p] * dual[p] - (second == 0 ? 0 : dSlack[p] * dDual[p]);
    }
  }

  /**
   * The Newton direction for g that removes this share of the residuals; false if it is not finite.
   */
  private boolean direction(double share) {
    double dTau =
        (Vectors.dot(g, ones, 0, g.length) + share * total + point.solve(g, share, point.step.dz))
            / pivot;
    Vectors.addMultiple(dTau, perTau, 0, perTau.length, point.step.dz);
    point.step.share = share;
    return point.complete(g, dTau);
  }

  private double dKappa() {
    return g[pairs] - kappa * point.step.dTau;
  }

  private double scaleProduct(double length) {
    return (1 + length * point.step.dTau) * (kappa + length * dKappa());
  }

  /**
   * Gondzio's correctors: tries a longer step, and steers back the few products that it would take
   * far from the target. Each costs a solve but no factorization. Returns the step's length.
   */
  private double recenter(double sigma, double mean) {
    double target = sigma * mean;
    double length = length();
    for (int round = 0; round < CORRECTORS && length < LONG; round++) {
      double trial = Math.min(1, 2 * length + SHORT);
      steered[pairs] = g[pairs] + steering(scaleProduct(trial), target);
      point.problem.team.forBlocks(
          pairs,
          InteriorPoint.COST,
          (from, to) -> {
            for (int p = from; p < to; p++) {
              steered[p] = g[p] + steering(point.product(p, trial), target);
            }
          });
      swapDirections();
      double longer = direction(1 - sigma) ? length() : 0;
      if (longer <= length) {
        swapDirections();
        break;
      }
      length = longer;
    }
    return length;
  }

  /** The change that brings a product into the band about the target, but lowers none by much. */
  private static double steering(double product, double target) {
    double high = target * BAND;
    return product < target / BAND
        ? target / BAND - product
        : product > 2 * high ? -high : product > high ? high - product : 0;
  }

  private void swapDirections() {
    double[] aimed = g;
    g = steered;
    steered = aimed;
    InteriorPoint.Direction taken = point.step;
    point.step = spare;
    spare = taken;
  }

  /** The longest step, up to 1, that stays near the central path. */
  private double length() {
    double longest =
        dKappa() < 0 ? Math.min(point.step.longest, -kappa / dKappa()) : point.step.longest;
    double length = Math.min(1, DAMPING * longest);
    for (int tries = 0; tries < 20; tries++, length *= 0.8) {
      double[] products = productsAfter(length);
      if (products[1] >= CENTRALITY * products[0]) {
        break;
      }
    }
    return length;
  }

  /** The mean and the least of the products after a step of this length. */
  private double[] productsAfter(double length) {
    Team.Mapper<double[]> pass =
        (from, to) -> {
          double sum = 0;
          double least = Double.POSITIVE_INFINITY;
          for (int p = from; p < to; p++) {
            double product = point.product(p, length);
            sum += product;
            least = product < least ? product : least;
          }
          return new double[] {sum, least};
        };
    double sum = scaleProduct(length);
    double least = sum;
    for (double[] part : point.problem.team.map(pairs, InteriorPoint.COST, pass)) {
      sum += part[0];
      least = Math.min(least, part[1]);
    }
    return new double[] {sum / (pairs + 1), least};
  }
}
