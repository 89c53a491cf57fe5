package io.github.projlcp;

import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.NewtonSystem;
import io.github.projlcp.linalg.Structure;
import io.github.projlcp.linalg.Team;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the methods see it, for one solve: z within bounds, and y = Kz + c with the signs
 * that those bounds allow. A constraint is one more unknown, its multiplier; see {@link Structure}.
 */
final class Box {
  /** An error below this is rounding: a few roundings of each of some dozens of terms. */
  static final double ROUNDING = 2e-14;

  /** Curvature within this share of ‖M‖ is put down to rounding, in M or in the test. */
  static final double FLAT = 1e-13;

  /** A row whose y is below this share of its terms binds, and so counts toward the growth. */
  private static final double TIGHT = 1e-6;

  final Structure matrix;
  final double[] c;
  final Bounds bounds;
  final Team team;
  final int variables;
  final int size;
  private double @Nullable [] stiffness;
  private @Nullable NewtonSystem system;

  Box(Structure matrix, double[] c, Bounds bounds, Team team) {
    this.matrix = matrix;
    this.c = c;
    this.bounds = bounds;
    this.team = team;
    variables = matrix.variables();
    size = c.length;
  }

  static Box of(Lcp lcp, Team team) {
    Structure matrix = lcp.matrix.structure();
    Constraints equalities = lcp.equalities();
    Constraints inequalities = lcp.inequalities();
    Bounds bounds =
        lcp.bounds.extended(matrix.auxiliaries() + equalities.count(), inequalities.count());
    double[] c = Arrays.copyOf(lcp.q, bounds.lower().length);
    int row = lcp.size() + matrix.auxiliaries();
    if (row < c.length) {
      matrix = matrix.constrained(equalities.transposedA.beside(inequalities.transposedA));
      for (double[] side : new double[][] {equalities.b(), inequalities.b()}) {
        for (double b : side) {
          c[row++] = -b;
        }
      }
    }
    return new Box(matrix, c, bounds, team);
  }

  /** The bare matrix, for its products and Newton systems. */
  static Box unconstrained(Structure matrix) {
    Bounds free = Bounds.standard(0).extended(matrix.variables() + matrix.auxiliaries(), 0);
    return new Box(matrix, new double[free.lower().length], free, Team.ofAllCores());
  }

  /** The problem whose solutions are this one's rays: c and every finite bound are 0. */
  Box homogeneous() {
    Box rays = new Box(matrix, new double[size], bounds.directions(), team);
    rays.stiffness = stiffness();
    rays.system = system();
    return rays;
  }

  /** The same problem, with the units that K leaves open set by the terms at z, not by c alone. */
  Box inUnitsOf(double[] z) {
    double[] sizes = new double[size];
    apply(z, new double[size], sizes);
    Box other = new Box(matrix, c, bounds, team);
    other.stiffness = matrix.stiffness(sizes, team);
    return other;
  }

  /** Whether unknown i is one of the structure's own, t. */
  boolean isAuxiliary(int i) {
    return i >= variables && i < variables + matrix.auxiliaries();
  }

  /** See {@link Structure#stiffness}. It costs passes, and the fastest route never asks. */
  double[] stiffness() {
    if (stiffness == null) {
      stiffness = matrix.stiffness(c, team);
    }
    return stiffness;
  }

  NewtonSystem system() {
    if (system == null) {
      system = matrix.newSystem(this::stiffness, team);
    }
    return system;
  }

  void apply(double[] z, double[] y, double[] sizes) {
    matrix.apply(z, c, y, sizes, team);
  }

  /** z with these x, their t, and multipliers of 0. */
  double[] lift(double[] x) {
    double[] z = Arrays.copyOf(x, size);
    matrix.complete(z, team);
    return z;
  }

  /** The largest entry of z, in the problem's own units. */
  double norm(double[] z) {
    return largest(z, true);
  }

  /** The same for a vector in the units of y, without t's rows. */
  double dualNorm(double[] y) {
    return largest(y, false);
  }

  private double largest(double[] v, boolean primal) {
    double[] h = stiffness();
    double max = 0;
    for (int i = 0; i < size; i++) {
      if (primal || !isAuxiliary(i)) {
        max = Math.max(max, Math.abs(primal ? v[i] * Math.sqrt(h[i]) : v[i] / Math.sqrt(h[i])));
      }
    }
    return max;
  }

  /**
   * The check behind every answer, given what {@link #apply} made of z. Each row is measured
   * against its own terms, so no choice of units can hide an error. A z out of bounds has an
   * infinite one.
   */
  Point check(double[] z, double[] y, double[] sizes) {
    double[] units = units();
    // A definite M has no rays, so where q is 0, x itself can stand for the data.
    boolean definite = matrix instanceof LowRank lowRank && lowRank.isSymmetric();
    double[] allowed = new double[size];
    double[] all = new double[3];
    Team.Mapper<double[]> pass =
        (from, to) -> {
          double error = 0;
          double terms = 0;
          double data = 0;
          for (int i = from; i < to; i++) {
            allowed[i] = bounds.allowed(i, z[i], y[i]);
            double miss = Math.abs(y[i] - allowed[i]);
            if (!(bounds.clip(i, z[i]) == z[i] && sizes[i] < Double.POSITIVE_INFINITY)) {
              error = Double.POSITIVE_INFINITY;
            } else if (miss > error * sizes[i]) {
              error = miss / sizes[i];
            }
            if (i < units.length) {
              boolean tight = Math.abs(y[i]) <= TIGHT * sizes[i];
              double given = !tight || (definite && c[i] == 0) ? z[i] * units[i] : c[i];
              double inverse = 1 / Math.sqrt(units[i]);
              double own = tight ? sizes[i] * inverse : 0;
              double datum = Math.abs(given) * inverse;
              terms = own > terms ? own : terms;
              data = datum > data ? datum : data;
            }
          }
          return new double[] {error, terms, data};
        };
    for (double[] part : team.map(size, 4, pass)) {
      Arrays.setAll(all, j -> Math.max(all[j], part[j]));
    }
    return new Point(z, allowed, all[0], all[1] == 0 ? 1 : all[1] / all[2]);
  }

  /** The stiffness, or a stand-in for x's part of it that costs no pass. */
  double[] units() {
    return matrix instanceof LowRank lowRank ? lowRank.diagonal() : stiffness();
  }

  Point check(double[] z) {
    double[] y = new double[size];
    double[] sizes = new double[size];
    apply(z, y, sizes);
    return check(z, y, sizes);
  }

  boolean isConstrained() {
    return size > variables + matrix.auxiliaries();
  }

  double[] withoutMultipliers(double[] z) {
    return Arrays.copyOf(Arrays.copyOf(z, variables + matrix.auxiliaries()), size);
  }

  /** How many times larger the multipliers make the terms of the rows that bind. */
  double growthByMultipliers(Point point) {

    double[] y = new double[size];
    double[] with = new double[size];
    double[] without = new double[size];
    apply(withoutMultipliers(point.z()), y, without);
    apply(point.z(), y, with);
    for (int i = 0; i < size; i++) {
      with[i] = i < variables && Math.abs(y[i]) <= TIGHT * with[i] ? with[i] : 0;
      without[i] = i < variables ? without[i] : 0;
    }
    return dualNorm(with) == 0 ? 1 : dualNorm(with) / dualNorm(without);
  }

  /** See {@link Lcp#multiply}. */
  double[] multiply(double[] x) {
    double[] y = new double[size];
    apply(lift(x), y, new double[size]);
    return Arrays.copyOf(y, variables);
  }

  /** See {@link Lcp#solveShifted}. Refines until the residual is rounding. */
  double[] solveShifted(double[] theta, double[] b) {
    double[] shift = Arrays.copyOf(theta, size);
    system().factor(shift);
    double[] z = new double[size];
    double[] constant = new double[size];
    double[] residual = new double[size];
    double[] sizes = new double[size];
    for (int round = 0; round < ActiveSet.MAX_REFINEMENTS; round++) {
      Arrays.setAll(constant, i -> i < variables ? shift[i] * z[i] - b[i] : 0);
      matrix.apply(z, constant, residual, sizes, team);
      Arrays.setAll(sizes, i -> sizes[i] + Math.abs(shift[i] * z[i]));
      if (round > 1 && dualNorm(residual) <= ROUNDING * dualNorm(sizes)) {
        Arguments.require(
            dualNorm(residual) <= TIGHT * dualNorm(Arrays.copyOf(b, size)),
            "M + diag(theta) is singular, or nearly so");
        return Arrays.copyOf(z, variables);
      }
      system().solve(residual);
      Arrays.setAll(z, i -> z[i] - residual[i]);
    }
    throw new IllegalArgumentException("M + diag(theta) is singular, or nearly so");
  }
}
