package io.github.projlcp.theory;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A sequence of points, kept whole at 16n bytes each. */
public abstract sealed class Trajectory permits CentralPath, Run {
  private final List<Point> points;

  Trajectory(List<Point> points) {
    this.points = List.copyOf(points);
  }

  /** Returns the points in order. */
  public List<Point> points() {
    return points;
  }

  /** Returns a quantity at each point, such as {@code along(Point::gap)}. */
  public double[] along(ToDoubleFunction<Point> quantity) {
    return points.stream().mapToDouble(quantity).toArray();
  }

  /** Returns xᵢ at each point, with i counted from 0. */
  public double[] x(int i) {
    return along(point -> point.x[i]);
  }
}
