package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Damped Newton steps toward x∘y = t·1. The first full step lands on y = Mx + q, so they also build
 * the strictly feasible start that the paper assumes.
 */
public final class Centering {
  /** Where a central path exists, some dozens of steps reach it. */
  private static final int MAX_STEPS = 300;

  /** A damped step goes this share of the way to the boundary. */
  private static final double STEP_FRACTION = 0.9;

  /** One step aims no further than this factor from the present mean product. */
  private static final double MAX_CHANGE = 10;

  /** A relative residual that only rounding explains. */
  private static final double FEASIBLE = 1e-13;

  /** A central point's products are this close to t, with room for their rounding. */
  private static final double CENTRAL = 1e-12;

  private Centering() {}

  /** Moves to a feasible point whose products are all within a share {@code spread} of t. */
  static boolean center(InteriorPoint point, double t, double spread) {
    double first = point.gap() / point.pairs;
    boolean landed = false;
    for (int step = 0; step < MAX_STEPS; step++) {
      boolean feasible = point.evaluate() <= FEASIBLE;
      landed |= feasible && point.isClearOfRounding();
      if (feasible && landed && isWithin(point, t, spread)) {
        return true;
      }
      double mean = point.gap() / point.pairs;
      double target = Math.max(landed ? mean / MAX_CHANGE : first, Math.min(mean * MAX_CHANGE, t));
      point.factor();
      if (!point.direction(target, 1)) {
        return false;
      }
      point.move(Math.min(1, STEP_FRACTION * point.step.longest));
    }
    return false;
  }

  private static boolean isWithin(InteriorPoint point, double t, double spread) {
    InteriorPoint.Tally outside =
        (side, from, to, count) -> {
          for (int i = from; i < to; i++) {
            count[0] += Math.abs(side.slack[i] * side.dual[i] - t) <= spread * t ? 0 : 1;
          }
        };
    return point.tally(1, 0, outside)[0] == 0;
  }

  /** The point of the central path for t, sought from an x or from 0; none if none is found. */
  public static Optional<Iteration> centralPoint(
      BoundedLcp problem, double t, double @Nullable [] hint) {
    InteriorPoint point = new InteriorPoint(problem);
    if (hint == null || new Start(point).at(hint).isPresent() || !point.isClearOfRounding()) {
      new Start(point).near(hint == null ? new double[problem.size] : problem.lift(hint));
    }
    return center(point, t, CENTRAL)
        ? Optional.of(point.iteration(0, point.evaluate()))
        : Optional.empty();
  }
}
