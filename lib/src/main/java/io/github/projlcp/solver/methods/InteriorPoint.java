package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.NewtonSystem;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A point strictly inside the bounds, and the Newton step (4) from it. Each finite bound makes a
 * pair of a slack and a dual; for the paper's problem these are xᵢ and yᵢ. A free unknown has no
 * pair, and a fixed one is held.
 */
final class InteriorPoint {
  /** The vectors of this class and of a method that uses it, for the memory check. */
  private static final int VECTORS = 24;

  /** A given start meets a free variable's y = 0 if it does so to nine digits. */
  private static final double ON_EQUATION = 1e-9;

  /** A dual above this share of its row's terms is positive by more than rounding. */
  private static final double CLEAR = 1e-12;

  final BoundedLcp problem;
  final double[] z;

  /** The number of pairs: the paper's n. */
  final int pairs;

  final double[] slack;
  final double[] dual;

  /** The step, as {@link #direction} left it. */
  final double[] dz;

  final double[] dSlack;
  final double[] dDual;

  /** Each pair's unknown, and +1 for a lower bound or −1 for an upper one. */
  private final int[] owner;

  private final double[] sign;

  /** The paper's r = Mx + q − y, as {@link #evaluate} left it. */
  private final double[] r;

  private final double[] sizes;
  private final double[] theta;
  private double pull;
  private double[] anchor;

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
    dSlack = new double[pairs];
    dDual = new double[pairs];
    z = new double[problem.size];
    dz = new double[problem.size];
    r = new double[problem.size];
    sizes = new double[problem.size];
    theta = new double[problem.size];
    anchor = z;
  }

  private static int[] bounded(BoundedLcp problem, double[] side) {
    return IntStream.range(0, problem.size)
        .filter(i -> Double.isFinite(side[i]) && !problem.bounds.isFixed(i))
        .toArray();
  }

  /**
   * Goes to a point near the hint where all products are equal, in general not feasible. It stays
   * away from the bounds by {@code room} times the hint's error, in the problem's own units.
   */
  void startNear(double[] hint, double room) {
    double[] h = problem.stiffness();
    Arrays.setAll(z, i -> problem.bounds.clip(i, hint[i]));
    problem.matrix.complete(z, problem.team);
    problem.apply(z, r, sizes);
    Arrays.setAll(r, i -> r[i] - problem.bounds.allowed(i, z[i], r[i]));
    double error = problem.dualNorm(r) > 0 ? problem.dualNorm(r) : problem.dualNorm(sizes);
    double distance = room * (error > 0 ? error : 1);
    for (int i = 0; i < problem.size; i++) {
      double lower = problem.bounds.lower()[i];
      double upper = problem.bounds.upper()[i];
      double margin = Math.min(distance / Math.sqrt(h[i]), upper / 2 - lower / 2);
      z[i] = Math.max(lower + margin, Math.min(upper - margin, z[i]));
      theta[i] = margin;
    }
    problem.matrix.complete(z, problem.team);
    for (int p = 0; p < pairs; p++) {
      slack[p] = Math.max(distanceToBound(p), theta[owner[p]]); // A large bound may absorb it.
      dual[p] = distance * (distance / slack[p]);
    }
  }

  /** Goes to x with y = Mx + q. If that is not strictly feasible, returns the entry at fault. */
  Optional<String> startAt(double[] x) {
    System.arraycopy(problem.lift(x), 0, z, 0, problem.size);
    problem.apply(z, r, sizes);
    for (int i = 0; i < problem.size; i++) {
      boolean fixed = problem.bounds.isFixed(i);
      boolean free =
          Double.isInfinite(problem.bounds.lower()[i])
              && Double.isInfinite(problem.bounds.upper()[i]);
      if (fixed
          ? z[i] != problem.bounds.lower()[i]
          : free && Math.abs(r[i]) > ON_EQUATION * sizes[i]) {
        return fault(i);
      }
    }
    for (int p = 0; p < pairs; p++) {
      int i = owner[p];
      slack[p] = distanceToBound(p);
      dual[p] = sign[p] * r[i];
      if (isBoxed(i)) {
        dual[p] = Math.max(dual[p], 0) + (sizes[i] > 0 ? sizes[i] : 1);
      }
      if (!(slack[p] > 0 && dual[p] > 0)) {
        return fault(i);
      }
    }
    return Optional.empty();
  }

  /**
   * Whether unknown i has two bounds. Its y is then the difference of two duals, and may be
   * anything.
   */
  private boolean isBoxed(int i) {
    return Double.isFinite(problem.bounds.lower()[i]) && Double.isFinite(problem.bounds.upper()[i]);
  }

  private Optional<String> fault(int i) {
    return Optional.of("x[%s] is %s and y[%s] is %s".formatted(i, z[i], i, r[i]));
  }

  private double distanceToBound(int p) {
    int i = owner[p];
    return sign[p] > 0 ? z[i] - problem.bounds.lower()[i] : problem.bounds.upper()[i] - z[i];
  }

  /** From now on, adds strength·h·(z − anchor) to y, which makes a monotone problem definite. */
  void pullToward(double[] newAnchor, double strength) {
    anchor = newAnchor;
    pull = strength;
  }

  private double pull(int i) {
    return pull == 0 || problem.isAuxiliary(i) ? 0 : pull * problem.stiffness()[i];
  }

  double gap() {
    double gap = 0;
    for (int p = 0; p < pairs; p++) {
      gap += slack[p] * dual[p];
    }
    return gap;
  }

  /** The potential (2) after a step of this length. */
  double potential(double kappa, double length) {
    double gap = 0;
    double logs = 0;
    for (int p = 0; p < pairs; p++) {
      double product = product(p, length);
      gap += product;
      logs += Math.log(product);
    }
    return (pairs + kappa) * Math.log(gap) - logs;
  }

  /** Pair p's product after a step of this length. */
  double product(int p, double length) {
    return length == 0
        ? slack[p] * dual[p]
        : (slack[p] + length * dSlack[p]) * (dual[p] + length * dDual[p]);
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
      r[i] = problem.bounds.isFixed(i) ? 0 : r[i] + pull(i) * (z[i] - anchor[i]);
    }
    for (int p = 0; p < pairs; p++) {
      r[owner[p]] -= sign[p] * dual[p];
    }
    double residual = problem.dualNorm(r);
    return residual == 0 ? 0 : residual / Math.max(residual, problem.dualNorm(sizes));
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
    Arrays.setAll(theta, i -> problem.bounds.isFixed(i) ? NewtonSystem.HELD : pull(i));
    for (int p = 0; p < pairs; p++) {
      theta[owner[p]] += dual[p] / slack[p];
    }
    problem.system().factor(theta);
  }

  /**
   * Solves YΔx + XΔy = g and Δy − MΔx = share·r, which is (4).
   *
   * @return whether the step is finite
   */
  boolean direction(double[] g, double share) {
    Arrays.setAll(dz, i -> -share * r[i]);
    for (int p = 0; p < pairs; p++) {
      dz[owner[p]] += sign[p] * g[p] / slack[p];
    }
    problem.system().solve(dz);
    for (int p = 0; p < pairs; p++) {
      dSlack[p] = sign[p] * dz[owner[p]];
      dDual[p] = (g[p] - dual[p] * dSlack[p]) / slack[p];
    }
    return Arrays.stream(dz).allMatch(Double::isFinite)
        && Arrays.stream(dDual).allMatch(Double::isFinite);
  }

  /** The step length at which a slack or a dual reaches 0; it may be infinite. */
  double longestStep() {
    double rate = 0;
    for (int p = 0; p < pairs; p++) {
      rate = Math.max(rate, Math.max(-dSlack[p] / slack[p], -dDual[p] / dual[p]));
    }
    return 1 / rate;
  }

  void move(double length) {
    Arrays.setAll(z, i -> z[i] + length * dz[i]);
    for (int p = 0; p < pairs; p++) {
      slack[p] += length * dSlack[p];
      dual[p] += length * dDual[p];
    }
  }
}
