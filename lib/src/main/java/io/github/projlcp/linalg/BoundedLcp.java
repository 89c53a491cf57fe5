package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the methods see it, for one solve: z within bounds, and y = Kz + c with the signs
 * that those bounds allow. A constraint is one more unknown, its multiplier; see {@link Structure}.
 */
public sealed class BoundedLcp permits LowRankLcp {
  public final Structure matrix;
  public final double[] c;
  public final Bounds bounds;
  public final Team team;
  public final int variables;
  public final int size;

  /** For the last entries of c, the sizes of any terms that were summed into them. */
  private double[] summed = new double[0];

  private double @Nullable [] scaling;

  private double @Nullable [] roots;
  private @Nullable NewtonSystem system;

  BoundedLcp(Structure matrix, double[] c, Bounds bounds, Team team) {
    this.matrix = matrix;
    this.c = c;
    this.bounds = bounds;
    this.team = team;
    variables = matrix.variables();
    size = c.length;
  }

  /**
   * The form of a problem with the constraints Ax = b and then Ax ≥ b.
   *
   * @param constants q, and for least squares then the constants of t's rows
   * @param border −Aᵀ
   * @param equalities how many of A's rows are equalities
   */
  public static BoundedLcp of(
      Structure m, double[] constants, Bounds bounds, Tall border, double[] b, int equalities) {
    Bounds all = bounds.extended(m.auxiliaries() + equalities, b.length - equalities);
    double[] c = Arrays.copyOf(constants, all.lower().length);
    for (int j = 0; j < b.length; j++) {
      int row = c.length - b.length + j;
      if (b[j] == Double.NEGATIVE_INFINITY) {
        all.upper()[row] = 0; // With its multiplier fixed at 0, the inequality is switched off.
      } else {
        c[row] = -b[j];
      }
    }
    return (b.length == 0 ? m : m.constrained(border)).problem(c, all, Team.ofAllCores());
  }

  /** The same problem, worked on by another team. */
  public BoundedLcp on(Team other) {
    return matrix.problem(c, bounds, other);
  }

  /** The same problem with another c. */
  public BoundedLcp withConstant(double[] other) {
    return matrix.problem(other, bounds, team);
  }

  /**
   * Says that the last entries of c are sums of terms of these sizes, and so carry their rounding.
   */
  public void summedFrom(double[] sizes) {
    summed = sizes;
  }

  /** The bare matrix, for its products and Newton systems. */
  public static BoundedLcp unconstrained(Structure matrix) {
    Bounds free = Bounds.standard(0).extended(matrix.variables() + matrix.auxiliaries(), 0);
    return matrix.problem(new double[free.lower().length], free, Team.ofAllCores());
  }

  /** The problem whose solutions are this one's rays: c and every finite bound are 0. */
  public BoundedLcp homogeneous() {
    BoundedLcp rays = matrix.problem(new double[size], bounds.directions(), team);
    rays.scaling = scaling();
    rays.system = system();
    return rays;
  }

  /** The same problem, with the units that K leaves open set by the terms at z, not by c alone. */
  public BoundedLcp inUnitsOf(double[] z) {
    double[] sizes = new double[size];
    apply(z, new double[size], sizes);
    BoundedLcp other = matrix.problem(c, bounds, team);
    other.summed = summed;
    other.scaling = matrix.scaling(sizes, bounds, team);
    return other;
  }

  /** Whether unknown i is one of the structure's own, t. */
  public boolean isAuxiliary(int i) {
    return i >= variables && i < variables + matrix.auxiliaries();
  }

  /** See {@link Structure#scaling}. It costs passes, and the fastest route never asks. */
  public double[] scaling() {
    if (scaling == null) {
      scaling = matrix.scaling(c, bounds, team);
    }
    return scaling;
  }

  public NewtonSystem system() {
    if (system == null) {
      system = matrix.newSystem(team);
    }
    return system;
  }

  /**
   * The scaling at z, where {@link #apply} gave these sizes. Factors are off by a small share of
   * it, which would hold back a variable that is far larger than the terms of y can explain, as
   * where a linear program ends on remote bounds. Such a variable gets the scaling that it shows.
   *
   * @param space a vector that may be overwritten and returned
   */
  public double[] scalingAt(double[] z, double[] sizes, double[] space) {
    double[] h = scaling();
    if (IntStream.range(0, variables).allMatch(i -> c[i] == 0)) {
      return h; // Without q, the terms of y may all go to 0.
    }
    double[] scales = roots();
    double terms = largest(sizes, variables, false);
    team.forBlocks(
        variables,
        4,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double size = Math.abs(z[i]);
            space[i] = size * scales[i] > terms && terms > 0 ? terms * scales[i] / size : h[i];
          }
        });
    System.arraycopy(h, variables, space, variables, size - variables);
    return space;
  }

  public void apply(double[] z, double[] y, double[] sizes) {
    matrix.apply(z, c, y, sizes, team);
    for (int j = 0; j < summed.length; j++) {
      sizes[size - summed.length + j] += summed[j];
    }
  }

  /** z with these x, their t, and multipliers of 0. */
  public double[] lift(double[] x) {
    double[] z = Arrays.copyOf(x, size);
    complete(z);
    return z;
  }

  /** Sets z's t to what its x makes it. */
  public void complete(double[] z) {
    matrix.complete(z, team);
    for (int i = variables; isAuxiliary(i); i++) {
      z[i] -= c[i];
    }
  }

  /** The largest constant that was given for one of t's rows, as least squares has them. */
  public double largestTarget() {
    double most = 0;
    for (int i = variables; isAuxiliary(i); i++) {
      most = Math.max(most, Math.abs(c[i]) - (summed.length == 0 ? 0 : summed[i - variables]));
    }
    return most;
  }

  /** The largest entry of z, in the problem's own units. */
  public double norm(double[] z) {
    return largest(z, size, true);
  }

  /** The same for a vector in the units of y, without t's rows. */
  public double dualNorm(double[] y) {
    return largest(y, size, false);
  }

  private double largest(double[] v, int length, boolean primal) {
    double[] scales = roots();
    Team.Partial pass =
        (from, to, most) -> {
          double max = 0;
          for (int i = from; i < to; i++) {
            double entry = Math.abs(v[i]);
            if (primal
                ? !(entry * scales[i] <= max)
                : !(entry <= max * scales[i]) && !isAuxiliary(i)) {
              max = Math.max(max, primal ? entry * scales[i] : entry / scales[i]);
            }
          }
          most[0] = max;
        };
    return team.reduce(length, 2, 0, 1, pass)[0];
  }

  /** The square roots of the scaling, shared. */
  public double[] roots() {
    if (roots == null) {
      double[] h = scaling();
      double[] found = new double[size];
      for (int i = 0; i < size; i++) {
        found[i] = Math.sqrt(h[i]);
      }
      roots = found;
    }
    return roots;
  }

  /** The scaling, or a stand-in for x's part of it that costs no pass. */
  public double[] units() {
    return scaling();
  }

  /** Whether M's form alone shows that it is positive definite. */
  public boolean isDefiniteByForm() {
    return false;
  }

  public boolean isConstrained() {
    return size > variables + matrix.auxiliaries();
  }

  public double[] withoutMultipliers(double[] z) {
    return Arrays.copyOf(Arrays.copyOf(z, variables + matrix.auxiliaries()), size);
  }

  /** x's rows of Kz + c, where z is lifted from x. */
  public double[] multiply(double[] x) {
    double[] y = new double[size];
    apply(lift(x), y, new double[size]);
    return Arrays.copyOf(y, variables);
  }
}
