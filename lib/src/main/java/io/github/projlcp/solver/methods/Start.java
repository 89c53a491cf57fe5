package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;
import java.util.Optional;

/** The ways to put an {@link InteriorPoint} at its start. They write its vectors in place. */
final class Start {
  /** A given start meets a free variable's y = 0 if it does so to nine digits. */
  private static final double ON_EQUATION = 1e-9;

  /**
   * A bound this many times further away than the data could push a variable is as good as none.
   */
  private static final double FAR = 1e9;

  /** A start takes no hint to be better than this, as a share of its terms. */
  private static final double LEAST_ERROR = 1e-6;

  private final InteriorPoint point;
  private final BoundedLcp problem;
  private final double[] z;
  private final double[] r;
  private final double[] sizes;

  Start(InteriorPoint point) {
    this.point = point;
    problem = point.problem;
    z = point.z;
    r = point.r;
    sizes = point.sizes;
  }

  /**
   * Goes to a point near the hint where all products are equal, in general not feasible. It stays
   * away from the bounds by the hint's error, in the problem's own units.
   */
  void near(double[] hint) {
    double[] h = problem.scaling();
    Arrays.setAll(z, i -> problem.bounds.clip(i, hint[i]));
    problem.complete(z);
    problem.apply(z, r, sizes);
    Arrays.setAll(r, i -> r[i] - problem.bounds.allowed(i, z[i], r[i]));
    double error = problem.dualNorm(r) > 0 ? problem.dualNorm(r) : problem.dualNorm(sizes);
    double distance = error > 0 ? error : 1;
    for (int i = 0; i < problem.size; i++) {
      double lower = problem.bounds.lower()[i];
      double upper = problem.bounds.upper()[i];
      double margin = Math.min(distance / Math.sqrt(h[i]), upper / 2 - lower / 2);
      z[i] = Math.max(lower + margin, Math.min(upper - margin, z[i]));
      for (Side side : point.sides) {
        if (side.has(i)) { // A large bound may absorb the margin.
          side.slack[i] = Math.max(side.distance(i, z[i]), margin);
          side.dual[i] = distance * (distance / side.slack[i]);
        }
      }
    }
    problem.complete(z);
    point.measure();
  }

  /**
   * Goes to a point where all products are equal, and each row by itself is about as the hint has
   * it: a variable whose y presses it to a bound stays near that bound. Returns that product, the
   * mean of what the hint would make them.
   */
  double smoothed(double[] hint) {
    double[] h = problem.scaling();
    problem.team.forBlocks(
        problem.size,
        InteriorPoint.COST,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            z[i] = problem.bounds.clip(i, hint[i]);
          }
        });
    completeAuxiliaries();
    problem.apply(z, r, sizes);
    Team.Partial roots =
        (from, to, sums) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            if (!problem.isAuxiliary(i) && !problem.bounds.isFixed(i)) {
              double push = Math.abs(r[i]);
              sum +=
                  Math.sqrt(
                      push * (hasNearBounds(i, h[i]) ? problem.bounds.width(i) : push / h[i]));
            }
          }
          sums[0] += sum;
        };
    double sum = problem.team.sum(problem.size, InteriorPoint.COST, 1, roots)[0];
    // A mean of roots, which a few rows of great weight do not rule.
    double mean =
        Math.pow(
            Math.max(sum / Math.max(1, point.pairs), LEAST_ERROR * problem.dualNorm(sizes)), 2);
    double product = mean > 0 ? mean : productAtNearestBound(h);
    problem.team.forBlocks(
        problem.size,
        InteriorPoint.COST,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            place(i, h[i], product);
          }
        });
    completeAuxiliaries();
    point.measure();
    return product;
  }

  /** Where all terms vanish at the hint, only the bounds can show the problem's scale. */
  private double productAtNearestBound(double[] h) {
    double least = Double.POSITIVE_INFINITY;
    for (Side side : point.sides) {
      for (int i = 0; i < problem.size; i++) {
        double product = side.has(i) ? h[i] * Math.pow(side.distance(i, z[i]), 2) : 0;
        least = product > 0 ? Math.min(least, product) : least;
      }
    }
    return Double.isFinite(least) ? least : 1;
  }

  /** Gives unknown i's pairs this product. Of two bounds, the nearer one places the unknown. */
  private void place(int i, double h, double product) {
    Side nearer;
    double slack;
    if (hasNearBounds(i, h)) {
      // The root of product/slack − product/(width − slack) = |push|.
      double ratio = Math.abs(r[i]) * problem.bounds.width(i) / product / 2;
      slack = problem.bounds.width(i) / (1 + Math.sqrt(ratio * ratio + 1) + ratio);
      nearer = r[i] < 0 ? point.upper : point.lower;
    } else {
      double below = smoothedSlack(point.lower, i, h, product);
      double above = smoothedSlack(point.upper, i, h, product);
      slack = Math.min(problem.bounds.width(i) / 2, Math.min(below, above));
      nearer = above < below ? point.upper : point.lower;
    }
    Side other = nearer.sign > 0 ? point.upper : point.lower;
    if (nearer.has(i)) {
      z[i] = problem.bounds.toward(i, -nearer.sign) + nearer.sign * slack;
      nearer.slack[i] = slack;
      nearer.dual[i] = product / slack;
    }
    if (other.has(i)) {
      other.slack[i] = problem.bounds.width(i) - slack;
      other.dual[i] = product / other.slack[i];
    }
  }

  /** The root of product/slack = push + h·(slack − the hint's); infinite if there is no pair. */
  private double smoothedSlack(Side side, int i, double h, double product) {
    if (!side.has(i)) {
      return Double.POSITIVE_INFINITY;
    }
    double half = (side.distance(i, z[i]) - side.sign * r[i] / h) / 2;
    double root = Math.sqrt(half * half + product / h);
    double larger = Math.abs(half) + (Double.isFinite(root) ? root : Math.abs(half));
    return half > 0 ? larger : product / h / larger;
  }

  /**
   * Whether unknown i has two bounds, neither of which is just a large number that stands for none.
   */
  private boolean hasNearBounds(int i, double h) {
    return problem.bounds.width(i) * h <= FAR * sizes[i];
  }

  private void completeAuxiliaries() {
    if (!point.auxiliariesAreFree) {
      problem.complete(z);
    }
  }

  /** Goes to x with y = Mx + q. If that is not strictly feasible, returns the entry at fault. */
  Optional<String> at(double[] x) {
    System.arraycopy(problem.lift(x), 0, z, 0, problem.size);
    problem.apply(z, r, sizes);
    for (int i = 0; i < problem.size; i++) {
      boolean fixed = problem.bounds.isFixed(i);
      if (fixed
          ? z[i] != problem.bounds.lower()[i]
          : point.isFree(i) && Math.abs(r[i]) > ON_EQUATION * sizes[i]) {
        return fault(i);
      }
    }
    for (Side side : point.sides) {
      for (int i = 0; i < problem.size; i++) {
        if (side.has(i)) {
          double push = side.sign * r[i];
          side.slack[i] = side.distance(i, z[i]);
          side.dual[i] =
              point.isBoxed(i) ? Math.max(push, 0) + (sizes[i] > 0 ? sizes[i] : 1) : push;
          if (!(side.slack[i] > 0 && side.dual[i] > 0)) {
            return fault(i);
          }
        }
      }
    }
    point.measure();
    return Optional.empty();
  }

  private Optional<String> fault(int i) {
    return Optional.of("x[%s] is %s and y[%s] is %s".formatted(i, z[i], i, r[i]));
  }
}
