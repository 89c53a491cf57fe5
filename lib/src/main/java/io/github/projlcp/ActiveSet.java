package io.github.projlcp;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the sign pattern, which finishes every solve. It holds some unknowns at their
 * bounds, solves y = 0 for the rest to rounding level, and swaps those that land on the wrong side.
 */
final class ActiveSet {
  /** Each refinement gains several digits if it gains any, so this many reach rounding. */
  static final int MAX_REFINEMENTS = 12;

  /** A residual below this share of its terms is as small as refinement can make it. */
  static final double REFINED = 2e-15;

  /** An unknown below such a share of the largest may be a zero that rounding has disturbed. */
  private static final double[] NOISE = {1e-12, 1e-15, 1e-25};

  private static final double HELD = Double.POSITIVE_INFINITY;

  private final Box box;
  private final Bounds bounds;
  private final double damping;
  private final double[] theta;
  private final double[] y;
  private final double[] sizes;
  private double[] z;

  /** The correction that would not shrink, if the pattern's equations contradict each other. */
  private double @Nullable [] drift;

  /**
   * Starts at z, which it keeps, holding those unknowns whose theta is infinite.
   *
   * @param damping a multiple of the stiffness that is added to the factored matrix but not to the
   *     residuals. Where the pattern has many solutions, it makes refinement pick one near z.
   */
  ActiveSet(Box box, double[] z, double[] theta, double damping) {
    this.box = box;
    this.z = z;
    this.theta = theta;
    this.damping = damping;
    bounds = box.bounds;
    y = new double[box.size];
    sizes = new double[box.size];
  }

  /** Starts at the pattern that z and y suggest: held wherever y would push z past a bound. */
  static ActiveSet near(Box box, double[] z, double[] y, double damping) {
    double[] h = box.stiffness();
    double[] start = new double[box.size];
    double[] theta = new double[box.size];
    for (int i = 0; i < box.size; i++) {
      double target = box.bounds.clip(i, z[i] - y[i] / h[i]);
      boolean held = target == box.bounds.lower()[i] || target == box.bounds.upper()[i];
      start[i] = held ? target : z[i];
      theta[i] = held ? HELD : box.isAuxiliary(i) ? 0 : damping * h[i];
    }
    return new ActiveSet(box, start, theta, damping);
  }

  /** Tries up to so many patterns, until a point is accepted. */
  boolean search(int patterns, Predicate<Point> accept) {
    for (int tried = 0; tried < patterns; tried++) {
      if (accept.test(withTiesAtBounds(solvePattern()))) {
        return true;
      }
      if (!swap()) {
        break;
      }
    }
    return false;
  }

  /** The best point that the present pattern gives. */
  private Point solvePattern() {
    drift = null;
    box.apply(z, y, sizes);
    Point point = box.check(z, y, sizes);
    if (point.error() <= REFINED && !box.matrix.isPrecise()) {
      return point;
    }
    double before = box.norm(z); // The answer may be 0, and then all that is left is noise.
    refine();
    point = box.check(z, y, sizes);
    double[] tried = z;
    for (int level = 0; level < NOISE.length && point.error() > Box.ROUNDING; level++) {
      double[] clean = cleaned(NOISE[level] * Math.max(box.norm(z), level == 0 ? before : 0));
      if (!Arrays.equals(clean, tried)) {
        tried = clean;
        Point other = box.check(clean);
        point = other.error() <= point.error() ? other : point;
      }
    }
    return point;
  }

  /**
   * Where x and y both vanish, x may come out a rounding away from its bound. This puts it on the
   * bound, provided that the answer still passes the check.
   */
  private Point withTiesAtBounds(Point point) {
    double[] units = box.units();
    double[] given = point.z();
    double[] tied = null;
    for (int i = 0; point.error() <= Box.ROUNDING && i < box.variables; i++) {
      double distance = Math.min(given[i] - bounds.lower()[i], bounds.upper()[i] - given[i]);
      if (distance > 0 && distance * units[i] <= REFINED * sizes[i]) {
        tied = tied == null ? given.clone() : tied;
        tied[i] = bounds.toward(i, given[i] - bounds.lower()[i] == distance ? -1 : 1);
      }
    }
    if (tied == null) {
      return point;
    }
    Point other = box.check(tied);
    return other.error() <= Box.ROUNDING ? other : point;
  }

  /** Iterative refinement, for as long as the corrections shrink. */
  private void refine() {
    box.system().factor(theta);
    z = z.clone(); // An earlier point may hold the old array.
    double[] step = new double[box.size];
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_REFINEMENTS; round++) {
      boolean refined = true;
      for (int i = 0; i < box.size; i++) {
        step[i] = theta[i] == HELD ? 0 : -y[i];
        refined &= Math.abs(step[i]) <= REFINED * sizes[i];
      }
      if (refined && !box.matrix.isPrecise()) {
        return;
      }
      box.system().solve(step);
      double length = box.norm(step);
      if (!(length <= previous / 2 && length < Double.POSITIVE_INFINITY)) {
        drift = refined || !Double.isFinite(length) ? null : step;
        return;
      }
      previous = length;
      Arrays.setAll(z, i -> z[i] + step[i]);
      box.apply(z, y, sizes);
      if (refined && length <= REFINED * box.norm(z)) {
        return;
      }
    }
  }

  /** z within its bounds, and with entries below the threshold set to 0. */
  private double[] cleaned(double threshold) {
    double[] h = box.stiffness();
    double[] clean = new double[box.size];
    Arrays.setAll(
        clean, i -> bounds.clip(i, Math.abs(z[i]) * Math.sqrt(h[i]) <= threshold ? 0 : z[i]));
    return clean;
  }

  /** Holds what has crossed a bound and frees what is pulled off one. False if there is neither. */
  private boolean swap() {
    double[] next = bounds.clip(z);
    boolean changed = false;
    for (int i = 0; i < box.size; i++) {
      if (theta[i] != HELD && (z[i] < bounds.lower()[i] || z[i] > bounds.upper()[i])) {
        theta[i] = HELD;
        changed = true;
      } else if (theta[i] == HELD
          && Math.abs(y[i] - bounds.allowed(i, z[i], y[i])) > REFINED * sizes[i]) {
        theta[i] = damping * box.stiffness()[i];
        changed = true;
      }
    }
    z = next;
    return changed || (drift != null && follow(drift));
  }

  /** Goes along a direction to the first bound, and holds what meets it. False if there is none. */
  private boolean follow(double[] direction) {
    double noise = NOISE[0] * box.norm(direction);
    double length = Double.POSITIVE_INFINITY;
    int first = -1;
    for (int i = 0; i < box.size; i++) {
      double room = (bounds.toward(i, direction[i]) - z[i]) / direction[i];
      if (Math.abs(direction[i]) * Math.sqrt(box.stiffness()[i]) > noise && room < length) {
        length = room;
        first = i;
      }
    }
    if (first < 0) {
      return false;
    }
    for (int i = 0; i < box.size; i++) {
      z[i] = i == first ? bounds.toward(i, direction[i]) : z[i] + length * direction[i];
    }
    theta[first] = HELD;
    return true;
  }
}
