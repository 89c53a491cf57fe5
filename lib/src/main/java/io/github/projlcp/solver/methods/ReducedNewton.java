package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.LowRankSystem;
import io.github.projlcp.linalg.Recovery;
import io.github.projlcp.linalg.Refinement;
import io.github.projlcp.linalg.Theta;
import io.github.projlcp.linalg.Tolerances;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.ActiveSet;
import io.github.projlcp.solver.proof.Finish;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's method on w, the fast route for a low-rank M with a positive D. The border s = (−w, λ)
 * determines x = clip(−(Fs + q)/d), which is the paper's recovery x = z₊, and leaves k + m
 * piecewise linear equations in s. A step is one pass over the data, and the last one is exact
 * because the pattern no longer changes.
 *
 * <p>For a symmetric M the equations are the gradient of a convex function, and a line search makes
 * the method converge. Otherwise it may cycle, and then it gives up.
 */
public final class ReducedNewton {
  /** Far more than a problem takes on which this method is the faster one. */
  private static final int MAX_STEPS = 80;

  /** Without a line search, so many steps with no new low in the pattern's changes are a cycle. */
  private static final int MAX_STEPS_WITHOUT_GAIN = 5;

  /**
   * A step this short comes from a constraint whose variables are all held; it moves only that λ.
   */
  private static final double TINY_STEP = 1e-8;

  /**
   * So many such steps mean a problem that is nearly a linear program: the interior suits it
   * better.
   */
  private static final int MAX_TINY_STEPS = 10;

  /** The line search ends when the slope is down to this share of the first. */
  private static final double SLOPE_REDUCTION = 0.01;

  /** A step below this share of s adds less rounding to p than computing p anew would. */
  private static final double SMALL_STEP = 0.25;

  /** A problem that stops above this residual has no solution, and its border has run away. */
  private static final double ROUGH_RESIDUAL = 1e-6;

  /** An iterated approach ends when the equations miss by this share of what they did. */
  private static final double ROUGH_SHARE = 1e-3;

  private static final int MAX_SEARCHES = 60;

  /** An iterated step gains at least one digit, and at most six. */
  private static final double MOST_FORCING = 0.1;

  private static final double LEAST_FORCING = 1e-6;

  private final BoundedLcp problem;
  private final LowRank matrix;
  private final LowRankSystem system;
  private final IterationLog log;
  private final int n;
  private final int width;
  private final Recovery recovery;
  private final Theta theta;
  private double[] s;

  /** The border's equations at s. */
  private Recovery.BorderRows rows;

  /** Their residual, and the least that it has been. */
  private double residual;

  private double lowest = Double.POSITIVE_INFINITY;

  /** What the border's equations missed before the last step. */
  private double lastNorm = Double.MIN_NORMAL;

  /** Starts from the border of {@code start}. */
  public ReducedNewton(LowRankLcp problem, IterationLog log, double[] start) {
    this.problem = problem;
    matrix = problem.lowRank;
    this.log = log;
    system = problem.system();
    n = problem.variables;
    width = matrix.border();
    recovery = new Recovery(problem);
    s = problem.borderOf(start);
    Arrays.setAll(s, j -> problem.bounds.clip(n + j, s[j]));
    theta = recovery.theta;
    log.beginIteration();
    rows = recovery.tryBorder(s);
    accept(0);
  }

  /** Converges and finishes. */
  public Result solve(Finish finish) {
    if (!converge(0)) {
      return new Result.GaveUp(point());
    }
    holdSlackMultipliers();
    ActiveSet pattern = new ActiveSet(problem, point(), theta, 0);
    boolean finished = pattern.search(ActiveSet.PATTERNS, finish::offer);
    return Result.at(pattern.z(), finished);
  }

  /** Converges, without the exact finish. */
  public Result approach() {
    // Factors give the last digits for nothing, but an iteration pays for each.
    double goal = system.iterates() ? ROUGH_SHARE * miss() : 0;
    boolean converged = converge(goal) && (residual < ROUGH_RESIDUAL || miss() < goal);
    return Result.at(point(), converged);
  }

  /** The length of what the border's equations miss. */
  private double miss() {
    double sum = 0;
    for (int j = 0; j < width; j++) {
      double miss = rows.values()[j] - problem.bounds.allowed(n + j, s[j], rows.values()[j]);
      sum += miss * miss;
    }
    return Math.sqrt(sum);
  }

  private double[] point() {
    System.arraycopy(s, 0, recovery.z, n, width);
    return recovery.z;
  }

  /** Iterates until the pattern settles, or the miss is below the goal; false if it gives up. */
  private boolean converge(double goal) {
    double fewest = Double.POSITIVE_INFINITY;
    int sinceFewest = 0;
    int tinySteps = 0;
    for (int step = 0; residual > Refinement.REFINED && !(miss() < goal); step++) {
      if (step == MAX_STEPS
          || tinySteps > MAX_TINY_STEPS
          || (sinceFewest == MAX_STEPS_WITHOUT_GAIN && !matrix.isSymmetric())) {
        return false;
      }
      log.beginIteration();
      double previous = residual;
      double length = step();
      if (!(length > 0)) {
        return false;
      }
      tinySteps += length < TINY_STEP ? 1 : 0;
      double changes = rows.changes();
      if (length == 1
          && (changes == 0 || residual <= Tolerances.ROUNDING)
          && !(residual < previous / 2)) {
        break; // What is left is rounding, which the finish can refine.
      }
      sinceFewest = changes < fewest || changes == 0 ? 0 : sinceFewest + 1;
      fewest = Math.min(fewest, changes);
    }
    return Double.isFinite(residual);
  }

  /**
   * Tries a step. After a small one p is updated rather than computed anew: new rounding in p would
   * move x, and keep the border's equations from their last digits.
   */
  private Recovery.BorderRows tryStep(double[] direction, double length) {
    double[] next = moved(direction, length);
    double[] change = Arrays.stream(direction).map(entry -> length * entry).toArray();
    double excess = 0; // Weighted by the rows' sizes, so that units do not matter.
    for (int j = 0; j < width; j++) {
      excess += (Math.abs(change[j]) - SMALL_STEP * Math.abs(next[j])) * rows.sizes()[j];
    }
    return excess < 0 ? recovery.tryChange(next, change) : recovery.tryBorder(next);
  }

  /** Makes the trial point the present one. */
  private void accept(double length) {
    recovery.accept();
    double[] accepted = recovery.accepted();
    residual = residual(s, rows);
    lowest = Math.min(lowest, residual);
    log.record(Iteration.complementary(length, residual, () -> vectors(accepted)));
  }

  private Iteration.Pair vectors(double[] at) {
    double[] d = matrix.diagonal();
    double[] x = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = problem.bounds.clip(i, -at[i] / d[i]);
      y[i] = problem.bounds.allowed(i, x[i], d[i] * x[i] + at[i]);
    }
    return new Iteration.Pair(x, y);
  }

  /** The worst of the border's equations, relative to its terms. */
  private double residual(double[] border, Recovery.BorderRows at) {
    double worst = 0;
    for (int j = 0; j < width; j++) {
      double miss =
          Math.abs(at.values()[j] - problem.bounds.allowed(n + j, border[j], at.values()[j]));
      worst = Math.max(worst, miss == 0 ? 0 : miss / at.sizes()[j]);
    }
    return worst;
  }

  private void holdSlackMultipliers() {
    for (int j = 0; j < width; j++) {
      theta.setHeld(n + j, problem.bounds.allowed(n + j, s[j], rows.values()[j]) > 0);
    }
  }

  /** Takes one step and returns its length; 0 if there is none to take. */
  private double step() {
    double[] direction = direction();
    if (matrix.isSymmetric() && slope(direction, rows) > 0) {
      // Rounding has given a singular matrix a negative pivot, so the way down is the opposite.
      Arrays.setAll(direction, j -> -direction[j]);
    }
    double longest = 1;
    for (int j = 0; j < width; j++) {
      longest = Math.min(longest, room(direction, j));
    }
    double firstSlope = slope(direction, rows);
    if (!Double.isFinite(firstSlope)) {
      return 0;
    }
    double length = longest;
    Recovery.BorderRows next = tryStep(direction, length);
    double lastSlope = slope(direction, next);
    // Steps that each set such a record converge by themselves, and need no search.
    boolean convergesFast = residual(moved(direction, length), next) <= SLOPE_REDUCTION * lowest;
    if (matrix.isSymmetric()
        && !convergesFast
        && next.changes() > 0
        && firstSlope < 0
        && lastSlope > 0) {
      length *= search(direction, longest, firstSlope, lastSlope);
      next = length < longest ? tryStep(direction, length) : next;
    }
    s = moved(direction, length);
    rows = next;
    accept(length);
    return length;
  }

  /** The Newton step, with each multiplier held that is at 0 and would go below. */
  private double[] direction() {
    holdSlackMultipliers();
    system.factor(theta, problem::scaling, 0);
    double[] negated = Arrays.stream(rows.values()).map(row -> -row).toArray();
    double forcing = forcing(miss());
    while (true) {
      double[] direction = system.solveBorder(negated, forcing);
      int[] blocked = IntStream.range(0, width).filter(j -> room(direction, j) == 0).toArray();
      if (blocked.length == 0) {
        return direction;
      }
      Arrays.stream(blocked).forEach(j -> theta.setHeld(n + j, true));
      system.factorBorder(theta, problem::scaling, 0);
    }
  }

  /**
   * How much of the residual an iterated step may leave. While the last step gained little, the
   * pattern is still changing, and more digits would be wasted (Eisenstat and Walker).
   */
  private double forcing(double norm) {
    double gain = norm / lastNorm;
    lastNorm = norm;
    double enough = Refinement.REFINED / 8 / residual;
    return Math.min(MOST_FORCING, Math.max(gain * gain, Math.max(enough, LEAST_FORCING)));
  }

  /** The step length at which s[j] meets its bound. */
  private double room(double[] direction, int j) {
    return direction[j] < 0
        ? (problem.bounds.lower()[n + j] - s[j]) / direction[j]
        : Double.POSITIVE_INFINITY;
  }

  private double[] moved(double[] direction, double length) {
    return Vectors.of(width, j -> length >= room(direction, j) ? 0 : s[j] + length * direction[j]);
  }

  private double slope(double[] direction, Recovery.BorderRows gradient) {
    double slope = 0;
    for (int j = 0; j < width; j++) {
      slope += direction[j] * gradient.values()[j];
    }
    return slope;
  }

  /**
   * The share of the step on trial at which the slope is about 0, or 1 if the whole step surely
   * descends. Along the step p is linear, so this needs no pass over F. It is Newton's method on
   * the slope, kept in a bracket.
   */
  private double search(double[] direction, double length, double firstSlope, double lastSlope) {
    double curvature = 0;
    for (int j = 0; j < matrix.auxiliaries(); j++) {
      curvature += length * direction[j] * direction[j];
    }
    double low = 0;
    double high = 1;
    double share = 0.5;
    for (int round = 0; round < MAX_SEARCHES; round++) {
      double at = share;
      double[] sums = problem.team.sum(n, 8, 2, (from, to, out) -> addSlopes(at, from, to, out));
      double slope = firstSlope + share * curvature + sums[0] / length;
      if (round == 0 && slope + lastSlope < 0) {
        return 1; // The slope only rises, so this sum bounds twice the function's change.
      }
      if (slope <= 0 && slope >= SLOPE_REDUCTION * firstSlope) {
        break; // A slope just above 0 would not do: it may lie on a plateau far past the minimum.
      }
      if (slope < 0) {
        low = share;
      } else {
        high = share;
      }
      share -= (slope - SLOPE_REDUCTION * firstSlope / 2) / (curvature + sums[1] / length);
      if (!(share > low && share < high)) {
        // A step from a singular matrix can be too long by many orders of magnitude.
        share = low == 0 ? high / 64 : Math.sqrt(low * high);
      }
    }
    return share;
  }

  /** Adds what x's rows have added to the slope by this share of the step, and its derivative. */
  private void addSlopes(double share, int from, int to, double[] sums) {
    double[] d = matrix.diagonal();
    double[] lower = problem.bounds.lower();
    double[] upper = problem.bounds.upper();
    double[] p = recovery.accepted();
    double[] trial = recovery.trial();
    double gain = 0;
    double rate = 0;
    for (int i = from; i < to; i++) {
      double change = trial[i] - p[i];
      double inverse = -1 / d[i];
      double free = (p[i] + share * change) * inverse;
      double x = Math.min(Math.max(free, lower[i]), upper[i]);
      gain -= change * (x - Math.min(Math.max(p[i] * inverse, lower[i]), upper[i]));
      rate -= x == free ? change * change * inverse : 0;
    }
    sums[0] += gain;
    sums[1] += rate;
  }
}
