package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Samples of the curve on which y = Mx + q, x > 0 and xᵢyᵢ = t for every i. It exists when a
 * monotone problem has a strictly feasible point, and leads to a solution as t falls to zero.
 */
public final class CentralPath extends Trajectory {
  private final Lcp problem;
  private final double[] t;

  private CentralPath(Lcp problem, double[] t, List<Point> points) {
    super(points);
    this.problem = problem;
    this.t = t;
  }

  /**
   * Returns the central point for one t > 0.
   *
   * @throws IllegalStateException if the problem has no strictly feasible point
   */
  public static Point point(Lcp problem, double t) {
    return Point.of(problem.centralPoint(t));
  }

  /**
   * Follows the path through {@code count} values of t, evenly spaced in ln t. Each point starts
   * from the one before.
   *
   * @throws IllegalStateException if the problem has no strictly feasible point
   */
  public static CentralPath of(Lcp problem, double from, double to, int count) {
    if (!(from > 0 && to > 0 && Double.isFinite(from) && Double.isFinite(to))) {
      throw new IllegalArgumentException(
          "t runs from " + from + " to " + to + "; both ends must be positive and finite");
    }
    require(count >= 2, "count is %s; a path needs 2 points or more", count);
    double last = count - 1;
    double[] t = Vectors.of(count, j -> Math.pow(from, 1 - j / last) * Math.pow(to, j / last));
    List<Point> points = new ArrayList<>(List.of(point(problem, from)));
    for (int j = 1; j < count; j++) {
      points.add(Point.of(problem.centralPoint(t[j], points.get(j - 1).x)));
    }
    return new CentralPath(problem, t, points);
  }

  /** Returns the problem. */
  public Lcp problem() {
    return problem;
  }

  /** Returns the value of t at each point. */
  public double[] t() {
    return t.clone();
  }

  @Override
  public String toString() {
    return "Central path, " + t.length + " points, t from " + t[0] + " to " + t[t.length - 1];
  }
}
