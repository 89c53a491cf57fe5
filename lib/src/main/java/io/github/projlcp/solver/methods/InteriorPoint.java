package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.NewtonSystem;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A point strictly inside the bounds, and the Newton step (4) from it. Each finite bound makes a
 * pair of a slack and a dual; for the paper's problem these are xᵢ and yᵢ. A free unknown has no
 * pair, and a fixed one is held.
 */
final class InteriorPoint {
  /** The vectors of this class and of a method that uses it, for the memory check. */
  private static final int VECTORS = 28;

  /** A dual above this share of its row's terms is positive by more than rounding. */
  private static final double CLEAR = 1e-12;

  /**
   * A loop over pairs costs about as much as a pass over so many columns, which sizes its chunks.
   */
  static final int COST = 16;

  /**
   * A Newton direction. In the homogeneous embedding the point's scale τ, now 1, changes too, and
   * then z moves by dz/τ.
   */
  static final class Direction {
    final double[] dz;
    final double[] dSlack;
    final double[] dDual;
    double dTau;

    /** The share of the residual that a full step removes, before the point is rescaled. */
    double share;

    /** The step length at which a slack or a dual reaches 0; it may be infinite. */
    double longest;

    Direction(int size, int pairs) {
      dz = new double[size];
      dSlack = new double[pairs];
      dDual = new double[pairs];
    }
  }

  final BoundedLcp problem;
  final double[] z;

  /** The number of pairs: the paper's n. */
  final int pairs;

  final double[] slack;
  final double[] dual;

  /** The step, as {@link #direction} left it. */
  Direction step;

  /** Each pair's unknown, and +1 for a lower bound or −1 for an upper one. */
  final int[] owner;

  final double[] sign;

  /** The pairs of lower bounds come first, and there are so many. */
  private final int lowers;

  /** The variables and multipliers that have no bound. */
  private final int[] unbounded;

  /** Whether K is monotone in t too, so that t need not be Gᵀx until the end. */
  final boolean auxiliariesAreFree;

  /** The paper's r = Mx + q − y, as {@link #evaluate} left it. */
  final double[] r;

  final double[] sizes;
  private final double[] theta;

  InteriorPoint(BoundedLcp problem) {
    Heap.require("the interior-point method", (double) VECTORS * problem.size);
    this.problem = problem;
    int[] lower = bounded(problem, problem.bounds.lower());
    int[] upper = bounded(problem, problem.bounds.upper());
    owner = IntStream.concat(Arrays.stream(lower), Arrays.stream(upper)).toArray();
    pairs = owner.length;
    sign = Vectors.filled(pairs, 1);
    Arrays.fill(sign, lower.length, pairs, -1);
    slack = new double[pairs];
    dual = new double[pairs];
    lowers = lower.length;
    unbounded =
        IntStream.range(0, problem.size)
            .filter(i -> !problem.isAuxiliary(i) && isFree(i))
            .toArray();
    auxiliariesAreFree = problem.matrix instanceof LowRank lowRank && lowRank.isSymmetric();
    step = new Direction(problem.size, pairs);
    z = new double[problem.size];
    r = new double[problem.size];
    sizes = new double[problem.size];
    theta = new double[problem.size];
  }

  private static int[] bounded(BoundedLcp problem, double[] side) {
    return IntStream.range(0, problem.size)
        .filter(i -> Double.isFinite(side[i]) && !problem.bounds.isFixed(i))
        .toArray();
  }

  /**
   * Whether unknown i has two bounds. Its y is then the difference of two duals, and may be
   * anything.
   */
  boolean isBoxed(int i) {
    return Double.isFinite(problem.bounds.lower()[i]) && Double.isFinite(problem.bounds.upper()[i]);
  }

  boolean isFree(int i) {
    return Double.isInfinite(problem.bounds.lower()[i])
        && Double.isInfinite(problem.bounds.upper()[i]);
  }

  /**
   * Works on all pairs, with threads. No two threads are at one unknown, so the work may add to a
   * vector of them.
   */
  private void forPairs(Team.Rows work) {
    problem.team.forBlocks(lowers, COST, work);
    problem.team.forBlocks(
        pairs - lowers, COST, (from, to) -> work.run(lowers + from, lowers + to));
  }

  double gap() {
    return Vectors.dot(slack, dual, 0, pairs);
  }

  /** The potential (2) after a step of this length. */
  double potential(double kappa, double length) {
    double gap = 0;
    // The logarithm of the product of all, whose exponent is kept apart, costs one call of log.
    double mantissa = 1;
    long exponent = 0;
    for (int p = 0; p < pairs; p++) {
      double product = product(p, length);
      gap += product;
      mantissa *= product;
      if (!(mantissa > 1e-30 && mantissa < 1e30)) {
        exponent += Math.getExponent(mantissa);
        mantissa = mantissa > 0 ? Math.scalb(mantissa, -Math.getExponent(mantissa)) : Double.NaN;
      }
    }
    return (pairs + kappa) * Math.log(gap) - Math.log(mantissa) - exponent * Math.log(2);
  }

  /** Pair p's product after a step of this length. */
  double product(int p, double length) {
    return length == 0
        ? slack[p] * dual[p]
        : (slack[p] + length * step.dSlack[p]) * (dual[p] + length * step.dDual[p]);
  }

  /**
   * A y that tells the exact finish which variables belong on a bound: those whose slack shrank
   * faster in the last step than its dual did. Unlike their sizes, that does not depend on units
   * (Tapia's indicator).
   */
  double[] pattern() {
    double[] values = new double[2];
    double[] y = new double[problem.size];
    for (int p = 0; p < pairs; p++) {
      // The sign bit picks the value, since a branch could not be predicted.
      double lead = step.dSlack[p] / slack[p] - step.dDual[p] / dual[p];
      values[0] = y[owner[p]];
      values[1] = sign[p] * Double.POSITIVE_INFINITY;
      y[owner[p]] = values[(int) (Double.doubleToRawLongBits(lead) >>> 63)];
    }
    return y;
  }

  /** The method's y, made of the duals. */
  double[] y() {
    double[] y = new double[problem.size];
    for (int p = 0; p < pairs; p++) {
      y[owner[p]] += sign[p] * dual[p];
    }
    return y;
  }

  /** Computes r, and returns its size relative to the terms. */
  double evaluate() {
    problem.apply(z, r, sizes);
    for (int i = 0; i < problem.size; i++) {
      r[i] = problem.bounds.isFixed(i) ? 0 : r[i];
    }
    forPairs(
        (from, to) -> {
          for (int p = from; p < to; p++) {
            r[owner[p]] -= sign[p] * dual[p];
          }
        });
    double residual = problem.dualNorm(r);
    double worst = residual == 0 ? 0 : residual / Math.max(residual, problem.dualNorm(sizes));
    for (int i = problem.variables; problem.isAuxiliary(i); i++) {
      worst = Math.max(worst, r[i] == 0 ? 0 : Math.abs(r[i]) / sizes[i]);
    }
    return worst;
  }

  /**
   * Whether each dual stands well above its row's rounding. A problem with no interior has points
   * that are strictly feasible only by rounding, far out along a ray.
   */
  boolean isClearOfRounding() {
    return IntStream.range(0, pairs)
        .allMatch(p -> isBoxed(owner[p]) || dual[p] > CLEAR * sizes[owner[p]]);
  }

  /** Evaluates this point and adds it to the trace. */
  void record(IterationLog log, double stepLength) {
    double residual = Double.NaN;
    try {
      residual = evaluate();
    } finally { // Even if the solve is halted here, its last iterate and last row must agree.
      log.record(iteration(stepLength, residual));
    }
  }

  Iteration iteration(double stepLength, double residual) {
    double potential = potential(Math.sqrt(pairs), 0);
    return new Iteration(
        true, gap(), potential, stepLength, residual, () -> new Iteration.Pair(z.clone(), y()));
  }

  /** Factors M + X⁻¹Y. */
  void factor() {
    for (int i = 0; i < problem.size; i++) {
      theta[i] = problem.bounds.isFixed(i) ? NewtonSystem.HELD : 0;
    }
    forPairs(
        (from, to) -> {
          for (int p = from; p < to; p++) {
            theta[owner[p]] += dual[p] / slack[p];
          }
        });
    for (int i : unbounded) {
      theta[i] = problem.system().regularization(i, problem.stiffness()[i]);
    }
    problem.system().factor(theta);
  }

  /**
   * Solves YΔx + XΔy = g and Δy − MΔx = share·r, which is (4).
   *
   * @return whether the step is finite
   */
  boolean direction(double[] g, double share) {
    solve(g, share, step.dz);
    return complete(g, 0);
  }

  /** Sets dz to the Δx of {@link #direction}, and returns rᵀdz. */
  double solve(double[] g, double share, double[] dz) {
    for (int i = 0; i < dz.length; i++) {
      dz[i] = -share * r[i];
    }
    forPairs(
        (from, to) -> {
          for (int p = from; p < to; p++) {
            dz[owner[p]] += sign[p] * g[p] / slack[p];
          }
        });
    problem.system().solve(dz);
    int n = problem.variables;
    return Vectors.dot(r, dz, 0, n)
        + Vectors.dot(r, dz, auxiliariesAreFree ? n : n + problem.matrix.auxiliaries(), dz.length);
  }

  /** Works out the rest of the step from its dz; false if it is not finite. */
  boolean complete(double[] g, double dTau) {
    double[] dz = step.dz;
    double[] dSlack = step.dSlack;
    double[] dDual = step.dDual;
    Team.Partial pass =
        (from, to, most) -> {
          double rate = 0;
          double zero = 0;
          for (int p = from; p < to; p++) {
            double inverse = 1 / slack[p];
            dSlack[p] = sign[p] * dz[owner[p]] + dTau * slack[p];
            dDual[p] = (g[p] - dual[p] * dSlack[p]) * inverse;
            rate = -dSlack[p] * inverse > rate ? -dSlack[p] * inverse : rate;
            rate = -dDual[p] > rate * dual[p] ? -dDual[p] / dual[p] : rate;
            zero += 0 * dDual[p]; // NaN unless it is finite.
          }
          most[0] = rate + zero;
        };
    double rate = problem.team.max(pairs, COST, 1, pass)[0];
    step.dTau = dTau;
    step.longest = 1 / Math.max(rate, -dTau);
    return step.longest > 0 && Double.isFinite(Vectors.dot(r, dz, 0, dz.length));
  }

  /** Takes the step, and scales the point so that τ is 1 again. Returns the τ that it had. */
  double move(double length) {
    double tau = 1 + length * step.dTau;
    double inverse = 1 / tau;
    Vectors.addMultiple(length * inverse, step.dz, 0, z.length, z);
    double[] dSlack = step.dSlack;
    double[] dDual = step.dDual;
    for (int p = 0; p < pairs; p++) {
      slack[p] = (slack[p] + length * dSlack[p]) * inverse;
      dual[p] = (dual[p] + length * dDual[p]) * inverse;
    }
    return tau;
  }
}
