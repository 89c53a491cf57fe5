package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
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
  private final int pairs;
  private final int[] owner;
  private final double[] sign;
  private final double[] z;
  private final double[] slack;
  private final double[] dual;
  private final double[] r;
  private final double[] sizes;

  Start(InteriorPoint point) {
    this.point = point;
    problem = point.problem;
    pairs = point.pairs;
    owner = point.owner;
    sign = point.sign;
    z = point.z;
    slack = point.slack;
    dual = point.dual;
    r = point.r;
    sizes = point.sizes;
  }

  /**
   * Goes to a point near the hint where all products are equal, in general not feasible. It stays
   * away from the bounds by the hint's error, in the problem's own units.
   */
  void near(double[] hint) {
    double[] h = problem.stiffness();
    double[] margins = new double[problem.size];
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
      margins[i] = margin;
    }
    problem.complete(z);
    for (int p = 0; p < pairs; p++) {
      slack[p] = Math.max(distanceToBound(p), margins[owner[p]]); // A large bound may absorb it.
      dual[p] = distance * (distance / slack[p]);
    }
  }

  /**
   * Goes to a point where all products are equal, and each row by itself is about as the hint has
   * it: a variable whose y presses it to a bound stays near that bound. Returns that product, the
   * mean of what the hint would make them.
   */
  double smoothed(double[] hint) {
    double[] h = problem.stiffness();
    double[] margins = new double[problem.size];
    Arrays.setAll(z, i -> problem.bounds.clip(i, hint[i]));
    completeAuxiliaries();
    problem.apply(z, r, sizes);
    double sum = 0;
    for (int i = 0; i < problem.size; i++) {
      boolean counts = !problem.isAuxiliary(i) && !problem.bounds.isFixed(i);
      sum +=
          counts
              ? Math.sqrt(Math.abs(r[i]) * (hasNearBounds(i) ? width(i) : Math.abs(r[i]) / h[i]))
              : 0;
    }
    // A mean of roots, which a few rows of great weight do not rule.
    double mean =
        Math.pow(Math.max(sum / Math.max(1, pairs), LEAST_ERROR * problem.dualNorm(sizes)), 2);
    double product = mean > 0 ? mean : 1;
    for (int p = 0; p < pairs; p++) {
      int i = owner[p];
      double push = sign[p] * r[i];
      if (hasNearBounds(i)) {
        // The root of product/slack − product/(width − slack) = push.
        double ratio = push * width(i) / product / 2;
        double root = Math.sqrt(ratio * ratio + 1);
        slack[p] = width(i) / (1 + (ratio > 0 ? root + ratio : 1 / (root - ratio)));
      } else {
        // The root of product/slack = push + h·(slack − the hint's).
        double half = (distanceToBound(p) - push / h[i]) / 2;
        double root = Math.hypot(half, Math.sqrt(product / h[i]));
        slack[p] = Math.min(width(i) / 2, half > 0 ? root + half : product / h[i] / (root - half));
      }
    }
    // Of two bounds, the nearer one places the variable.
    Arrays.fill(margins, Double.POSITIVE_INFINITY);
    double[] sides = new double[problem.size];
    for (int p = 0; p < pairs; p++) {
      int i = owner[p];
      if (slack[p] < margins[i]) {
        margins[i] = slack[p];
        sides[i] = sign[p];
        z[i] = problem.bounds.toward(i, -sign[p]) + sign[p] * slack[p];
      }
    }
    for (int p = 0; p < pairs; p++) {
      int i = owner[p];
      slack[p] = sides[i] == sign[p] ? margins[i] : width(i) - margins[i];
      dual[p] = product / slack[p];
    }
    completeAuxiliaries();
    return product;
  }

  private double width(int i) {
    return problem.bounds.upper()[i] - problem.bounds.lower()[i];
  }

  /**
   * Whether unknown i has two bounds, neither of which is just a large number that stands for none.
   */
  private boolean hasNearBounds(int i) {
    return width(i) * problem.stiffness()[i] <= FAR * sizes[i];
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
    for (int p = 0; p < pairs; p++) {
      int i = owner[p];
      slack[p] = distanceToBound(p);
      dual[p] = sign[p] * r[i];
      if (point.isBoxed(i)) {
        dual[p] = Math.max(dual[p], 0) + (sizes[i] > 0 ? sizes[i] : 1);
      }
      if (!(slack[p] > 0 && dual[p] > 0)) {
        return fault(i);
      }
    }
    return Optional.empty();
  }

  private Optional<String> fault(int i) {
    return Optional.of("x[%s] is %s and y[%s] is %s".formatted(i, z[i], i, r[i]));
  }

  private double distanceToBound(int p) {
    int i = owner[p];
    return sign[p] > 0 ? z[i] - problem.bounds.lower()[i] : problem.bounds.upper()[i] - z[i];
  }
}
