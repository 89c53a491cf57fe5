package io.github.projlcp.display;

import io.github.projlcp.Lcp;
import io.github.projlcp.theory.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The geometry of a problem with two variables, in the window [0, width] × [0, height]. */
final class Plane {
  /** Cells a side: a contour's pieces are then about two pixels long. */
  private static final int CELLS = 200;

  /** Halvings of a cell's edge that place a contour well within a pixel. */
  private static final int BISECTIONS = 12;

  private static final int LEVELS = 9;

  record Spot(double x1, double x2) {
    /** The break between two pieces of a line. */
    static final Spot GAP = new Spot(Double.NaN, Double.NaN);

    Spot toward(Spot other, double share) {
      return new Spot(x1 + share * (other.x1 - x1), x2 + share * (other.x2 - x2));
    }
  }

  private final DMatrixRMaj m;
  private final double[] q;
  private final double width;
  private final double height;

  Plane(Lcp problem, double width, double height) {
    if (problem.size() != 2 || !problem.isStandard()) {
      throw new IllegalArgumentException(
          "the plane shows two variables with x ≥ 0 and no other constraint, not a " + problem);
    }
    this.m = problem.toDense();
    this.q = problem.q();
    this.width = width;
    this.height = height;
  }

  Point point(Spot at) {
    return Point.of(new double[] {at.x1, at.x2}, new double[] {y(0, at), y(1, at)});
  }

  private double y(int i, Spot at) {
    return m.get(i, 0) * at.x1 + m.get(i, 1) * at.x2 + q[i];
  }

  /** Returns the corners of the part of the window where y ≥ 0. */
  List<Spot> region() {
    List<Spot> window =
        List.of(new Spot(0, 0), new Spot(width, 0), new Spot(width, height), new Spot(0, height));
    return clip(clip(window, at -> y(0, at)), at -> y(1, at));
  }

  private static List<Spot> clip(List<Spot> polygon, ToDoubleFunction<Spot> side) {
    List<Spot> kept = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      Spot from = polygon.get(i);
      Spot to = polygon.get((i + 1) % polygon.size());
      double here = side.applyAsDouble(from);
      double there = side.applyAsDouble(to);
      if (here >= 0) {
        kept.add(from);
      }
      if ((here >= 0) != (there >= 0)) {
        kept.add(from.toward(to, here / (here - there)));
      }
    }
    return kept;
  }

  /** Returns evenly spaced contours of the potential, as one broken line, by marching squares. */
  List<Spot> contours(double kappa) {
    double[] grid =
        IntStream.range(0, (CELLS + 1) * (CELLS + 1))
            .mapToDouble(node -> point(spot(node)).potential(kappa))
            .toArray();
    double[] sorted = Arrays.stream(grid).filter(Double::isFinite).sorted().toArray();
    List<Spot> line = new ArrayList<>();
    for (int step = 0; step < LEVELS && sorted.length > 0; step++) {
      // The potential has no bound at the walls, so the extreme values are left out.
      double low = sorted[sorted.length / 500];
      double level = low + (sorted[sorted.length * 19 / 20] - low) * (step + 0.5) / LEVELS;
      for (int cell = 0; cell < CELLS * CELLS; cell++) {
        int node = cell + cell / CELLS;
        int[] ring = {node, node + 1, node + CELLS + 2, node + CELLS + 1, node};
        for (int edge = 0; edge < 4; edge++) {
          boolean below = grid[ring[edge]] < level;
          if (below != (grid[ring[edge + 1]] < level)) {
            Spot inside = spot(ring[below ? edge : edge + 1]);
            Spot outside = spot(ring[below ? edge + 1 : edge]);
            line.add(crossing(inside, outside, at -> point(at).potential(kappa) < level));
            if (line.size() % 3 == 2) {
              line.add(Spot.GAP);
            }
          }
        }
      }
    }
    return line;
  }

  private Spot spot(int node) {
    int row = node / (CELLS + 1);
    return new Spot(width * (node % (CELLS + 1)) / CELLS, height * row / CELLS);
  }

  /** Bisects, as there is nothing to interpolate beyond a wall. */
  private static Spot crossing(Spot inside, Spot outside, Predicate<Spot> isInside) {
    double share = 0;
    for (int round = 1; round <= BISECTIONS; round++) {
      double next = share + Math.scalb(1.0, -round);
      share = isInside.test(inside.toward(outside, next)) ? next : share;
    }
    return inside.toward(outside, share);
  }
}
