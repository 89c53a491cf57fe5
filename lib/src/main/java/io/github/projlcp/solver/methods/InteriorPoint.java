package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Theta;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point strictly inside the bounds, and the Newton step (4) from it. Each finite bound makes a
 * pair of a slack and a dual; for the paper's problem these are xᵢ and yᵢ. A free unknown has no
 * pair, and a fixed one is held.
 *
 * <p>Each pass does all that it can to one block of unknowns while that is in cache.
 */
final class InteriorPoint {
  /** The vectors of this class and of a method that uses it, for the memory check. */
  private static final int VECTORS = 28;

  /** A dual above this share of its row's terms is positive by more than rounding. */
  private static final double ABOVE_ROUNDING = 1e-12;

  /** The damping of a free unknown: well above the noise of redundant equations. */
  private static final double REGULARIZATION = 1e-13;

  /** A pass costs about as much as one over so many columns, which sizes its chunks. */
  static final int COST = 8;

  /**
   * A Newton direction, whose pairs' part is with each {@link Side}. In the homogeneous embedding
   * the point's scale τ, now 1, changes too, and then z moves by dz/τ.
   */
  static final class Direction {
    double[] dz;
    double dTau;
    double dKappa;

    /** The share of the residual that a full step removes, before the point is rescaled. */
    double share;

    /** The step length at which a slack or a dual reaches 0; it may be infinite. */
    double longest;

    /** The sum of the products' changes that it aims at, and that of their second-order terms. */
    double aimed;

    double secondOrder;

    private Direction(int size) {
      dz = new double[size];
    }
  }

  /** Work on a run of one side's pairs. */
  interface Pairs {
    void run(Side side, int from, int to);
  }

  /** Work on a run of one side's pairs that yields a few numbers. */
  interface Tally {
    void add(Side side, int from, int to, double[] numbers);
  }

  final BoundedLcp problem;
  double[] z;
  final Side lower;
  final Side upper;
  final List<Side> sides;

  /** The number of pairs: the paper's n. */
  final int pairs;

  /** The step, as {@link #direction} left it. */
  Direction step;

  private Direction spare = new Direction(0);

  private final int[] fixed;

  /** Whether K is monotone in t too, so that t need not be Gᵀx until the end. */
  final boolean auxiliariesAreFree;

  /** The paper's r = Mx + q − y, as {@link #evaluate} left it. */
  final double[] r;

  final double[] sizes;
  private final Theta theta;

  /** The sum of the products and that of their logarithms, as {@link #measure} left them. */
  private double[] products = new double[2];

  InteriorPoint(BoundedLcp problem) {
    Heap.require("the interior-point method", (double) VECTORS * problem.size);
    this.problem = problem;
    lower = new Side(problem.bounds, 1);
    upper = new Side(problem.bounds, -1);
    sides = List.of(lower, upper);
    pairs = lower.pairs + upper.pairs;
    fixed = IntStream.range(0, problem.size).filter(problem.bounds::isFixed).toArray();
    auxiliariesAreFree = problem.matrix.isSymmetric();
    step = new Direction(problem.size);
    z = new double[problem.size];
    r = new double[problem.size];
    sizes = new double[problem.size];
    theta = new Theta(problem.size);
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

  /** So many sums over all pairs, followed by so many maxima. */
  double[] tally(int sums, int maxima, Tally work) {
    return tally(sums, maxima, (from, to) -> {}, work);
  }

  /** The same, where each block of unknowns gets some work before its pairs do. */
  private double[] tally(int sums, int maxima, Team.Rows first, Tally then) {
    Team.Partial block =
        (from, to, numbers) -> {
          first.run(from, to);
          for (Side side : sides) {
            side.forRuns(from, to, (a, b) -> then.add(side, a, b, numbers));
          }
        };
    return problem.team.reduce(problem.size, COST, sums, maxima, Team.inBlocks(block));
  }

  /** Brings the gap and the potential up to date, after the pairs were set from outside. */
  void measure() {
    products = productsAfter(0);
  }

  private double[] productsAfter(double length) {
    return tally(2, 0, (side, from, to, sums) -> side.addPotential(length, from, to, sums));
  }

  double gap() {
    return products[0];
  }

  /** The potential (2) after a step of this length. */
  double potential(double kappa, double length) {
    double[] sums = length == 0 ? products : productsAfter(length);
    return (pairs + kappa) * Math.log(sums[0]) - sums[1];
  }

  /** For each unknown, the sign of the side toward which the step takes it, or 0 if neither. */
  byte[] pattern() {
    byte[] pattern = new byte[problem.size];
    tally(0, 0, (side, from, to, none) -> side.mark(from, to, pattern));
    return pattern;
  }

  /** The method's y, made of the duals. */
  double[] y() {
    double[] y = new double[problem.size];
    for (Side side : sides) {
      Vectors.addMultiple(side.sign, side.dual, 0, side.dual.length, y);
    }
    return y;
  }

  /** Computes r, and returns its size relative to the terms. */
  double evaluate() {
    problem.apply(z, r, sizes);
    for (int i : fixed) {
      r[i] = 0;
    }
    tally(0, 0, (side, from, to, none) -> Vectors.addMultiple(-side.sign, side.dual, from, to, r));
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
    Tally unclear =
        (side, from, to, count) -> {
          for (int i = from; i < to; i++) {
            count[0] += isBoxed(i) || side.dual[i] > ABOVE_ROUNDING * sizes[i] ? 0 : 1;
          }
        };
    return tally(1, 0, unclear)[0] == 0;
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
    tally(
        0,
        0,
        (from, to) -> Arrays.fill(theta.values(), from, to, 0),
        (side, from, to, none) -> side.addRatios(from, to, theta.values()));
    for (int i : fixed) {
      theta.setHeld(i, true);
    }
    // The last direction is spent, so its vector is at hand until the next is solved for.
    double[] scaling = problem.scalingAt(z, sizes, step.dz);
    problem.system().factor(theta, () -> scaling, REGULARIZATION);
  }

  /**
   * Solves YΔx + XΔy = g and Δy − MΔx = share·r, which is (4), for the g that aims each product at
   * the target.
   *
   * @return whether the step is finite
   */
  boolean direction(double target, double share) {
    return Double.isFinite(solve((side, from, to) -> side.aim(target, from, to), share, step.dz))
        && complete(0, step.dz);
  }

  /** Sets dz to the Δx of {@link #direction} for the g that {@code aim} writes; returns rᵀdz. */
  double solve(Pairs aim, double share, double[] dz) {
    Team.Rows residual =
        (from, to) -> {
          for (int i = from; i < to; i++) {
            dz[i] = -share * r[i];
          }
        };
    Tally aims =
        (side, from, to, sum) -> {
          aim.run(side, from, to);
          sum[0] += side.addAims(from, to, dz);
        };
    step.aimed = tally(1, 0, residual, aims)[0];
    step.share = share;
    problem.system().solve(dz);
    int n = problem.variables;
    return problem.team.sum(n, 2, 1, (from, to, sum) -> sum[0] += Vectors.dot(r, dz, from, to))[0]
        + Vectors.dot(r, dz, auxiliariesAreFree ? n : n + problem.matrix.auxiliaries(), dz.length);
  }

  /**
   * Adds dτ times a vector to dz, and works out the rest of the step; false if it is not finite.
   */
  boolean complete(double dTau, double[] perTau) {
    double[] dz = step.dz;
    Tally rest =
        (side, from, to, numbers) -> {
          side.complete(dz, dTau, from, to);
          numbers[0] += Vectors.dot(side.step.dSlack, side.step.dDual, from, to);
          numbers[1] = side.steepest(Math.max(0, numbers[1]), from, to);
        };
    double[] numbers =
        tally(1, 1, (from, to) -> Vectors.addMultiple(dTau, perTau, from, to, dz), rest);
    step.dTau = dTau;
    step.secondOrder = numbers[0];
    step.longest = 1 / Math.max(0, Math.max(numbers[1], -dTau));
    return step.longest > 0 && Double.isFinite(step.secondOrder + dTau);
  }

  /** Puts the direction aside, and takes up the one that was put aside before. */
  void swapDirections() {
    Direction taken = step;
    step = spare.dz.length == z.length ? spare : new Direction(z.length);
    spare = taken;
    lower.swapDirections();
    upper.swapDirections();
  }

  /**
   * Takes the step, and scales the point so that τ is 1 again. Returns the τ that it had. The new
   * point is built over the direction, so that a solve that is halted here leaves the old one
   * whole.
   */
  double move(double length) {
    double tau = 1 + length * step.dTau;
    double[] old = z;
    double[] next = step.dz;
    double factor = length / tau;
    Team.Rows unknowns =
        (from, to) -> {
          for (int i = from; i < to; i++) {
            next[i] = old[i] + factor * next[i];
          }
        };
    Tally pairsAfter =
        (side, from, to, sums) -> {
          side.build(length, 1 / tau, from, to, sums);
          side.align(next, from, to);
        };
    products = tally(2, 0, unknowns, pairsAfter);
    z = next;
    step.dz = old;
    lower.takeBuilt();
    upper.takeBuilt();
    return tau;
  }
}
