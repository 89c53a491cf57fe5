package io.github.projlcp.theory;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A solve with every iterate kept, at 16n bytes each. */
public final class Run {
  private final Solution solution;
  private final List<Point> points;

  private Run(Solution solution, List<Point> points) {
    this.solution = solution;
    this.points = List.copyOf(points);
  }

  /** Solves the problem and records the way there. The recorder replaces any listener. */
  public static Run of(Lcp problem, Options options) {
    List<Point> points = new ArrayList<>();
    return new Run(problem.solve(options.onIteration(it -> points.add(Point.of(it)))), points);
  }

  /** Returns the result of the solve. */
  public Solution solution() {
    return solution;
  }

  /** Returns the start, then the point after each iteration. */
  public List<Point> points() {
    return points;
  }

  /** Returns a quantity at each point, such as {@code run.along(Point::gap)}. */
  public double[] along(ToDoubleFunction<Point> quantity) {
    return points.stream().mapToDouble(quantity).toArray();
  }

  /** Returns xᵢ at each point, with i counted from 0. */
  public double[] x(int i) {
    return along(point -> point.x[i]);
  }

  /** Returns 0, 1, 2 and so on, one for each point, to plot against. */
  public double[] iterations() {
    return Vectors.of(points.size(), i -> i);
  }

  @Override
  public String toString() {
    return solution.method() + ": " + solution.status() + ", " + points.size() + " points";
  }
}
