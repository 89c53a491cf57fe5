package io.github.projlcp.display;

import io.github.projlcp.Lcp;
import io.github.projlcp.theory.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** The geometry of a problem with two variables, in the window [0, width] × [0, height]. */
final class Plane {
  /** TableContent a side: a contour's pieces are then about two pixels long. */
  private static final int CELLS = 200;

  /** Nodes a side. The last lie outside the window, so that every outline closes. */
  private static final int SIDE = CELLS + 2;

  /** Halvings of a cell's edge that place a contour well within a pixel. */
  private static final int BISECTIONS = 12;

  private static final int LEVELS = 8;

  record Spot(double x1, double x2) {
    Spot toward(Spot other, double share) {
      return new Spot(x1 + share * (other.x1 - x1), x2 + share * (other.x2 - x2));
    }
  }

  /** The outlines of where the potential is below a level. Each ends where it begins. */
  record Contour(double level, List<List<Spot>> loops) {
    Stream<Spot> spots() {
      return loops.stream().flatMap(List::stream);
    }
  }

  /** Two neighbouring nodes of the grid, between which an outline passes. */
  private record Edge(int inside, int outside) {}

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

  /** Returns contours of the potential at evenly spaced, round values. */
  List<Contour> contours(double kappa) {
    ToDoubleFunction<Spot> potential =
        at -> at.x1 > width || at.x2 > height ? Double.NaN : point(at).potential(kappa);
    double[] grid =
        IntStream.range(0, SIDE * SIDE).mapToObj(this::spot).mapToDouble(potential).toArray();
    double[] sorted = Arrays.stream(grid).filter(Double::isFinite).sorted().toArray();
    List<Contour> contours = new ArrayList<>();
    if (sorted.length == 0) {
      return contours;
    }
    // The potential has no bound at the walls, so the extreme values are left out.
    double low = sorted[sorted.length / 500];
    double high = sorted[sorted.length * 19 / 20];
    double unit = Math.pow(10, Math.floor(Math.log10((high - low) / LEVELS)));
    double least = (high - low) / LEVELS / unit;
    double step = unit * (least <= 2 ? 2 : least <= 5 ? 5 : 10);
    for (int i = 1; i <= LEVELS; i++) {
      double level = step * (Math.floor(low / step) + i);
      if (level <= high) {
        Predicate<Spot> below = at -> potential.applyAsDouble(at) < level;
        contours.add(new Contour(level, loops(node -> grid[node] < level, below)));
      }
    }
    return contours;
  }

  /** Returns the closed outlines of a set, by marching squares. */
  private List<List<Spot>> loops(IntPredicate hasNode, Predicate<Spot> hasSpot) {
    Map<Edge, Edge> next = new LinkedHashMap<>();
    for (int cell = 0; cell < (SIDE - 1) * (SIDE - 1); cell++) {
      int node = cell + cell / (SIDE - 1);
      int[] ring = {node, node + 1, node + SIDE + 1, node + SIDE};
      for (int i = 0; i < 4; i++) {
        // Going round the cell, join each edge that leaves the set to the next that enters it.
        if (hasNode.test(ring[i]) && !hasNode.test(ring[(i + 1) % 4])) {
          int j = i + 2;
          while (!hasNode.test(ring[j % 4])) {
            j++;
          }
          next.put(new Edge(ring[i], ring[(i + 1) % 4]), new Edge(ring[j % 4], ring[(j - 1) % 4]));
        }
      }
    }
    List<List<Spot>> loops = new ArrayList<>();
    while (!next.isEmpty()) {
      List<Spot> loop = new ArrayList<>();
      for (Edge e = next.keySet().iterator().next(); e != null; e = next.remove(e)) {
        loop.add(crossing(spot(e.inside), spot(e.outside), hasSpot));
      }
      loops.add(loop);
    }
    return loops;
  }

  /** Returns the spot of a contour that has the most room for its value to be written. */
  Spot labelPosition(Contour contour, List<Spot> obstacles) {
    return contour.spots().max(Comparator.comparingDouble(at -> room(at, obstacles))).orElseThrow();
  }

  /** The distance to the nearest obstacle or side, as a share of the window. */
  private double room(Spot at, List<Spot> obstacles) {
    double x = at.x1 / width;
    double y = at.x2 / height;
    double side = Math.min(Math.min(x, 1 - x), Math.min(y, 1 - y));
    double squared = side * side;
    for (Spot other : obstacles) {
      squared =
          Math.min(squared, Math.pow(other.x1 / width - x, 2) + Math.pow(other.x2 / height - y, 2));
    }
    return Math.sqrt(squared);
  }

  private Spot spot(int node) {
    int row = node / SIDE;
    return new Spot(width * (node % SIDE) / CELLS, height * row / CELLS);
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
