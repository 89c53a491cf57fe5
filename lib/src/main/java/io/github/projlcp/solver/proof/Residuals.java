package io.github.projlcp.solver.proof;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;

/** The check behind every answer: the problem's conditions, row by row, on the data as given. */
public final class Residuals {
  /** An error below this is rounding: a few roundings of each of some dozens of terms. */
  public static final double ROUNDING = 2e-14;

  /** A row whose y is below this share of its terms binds, and so counts toward the growth. */
  private static final double TIGHT = 1e-6;

  private Residuals() {}

  /**
   * Checks z, given what {@link BoundedLcp#apply} made of z. Each row is measured against its own
   * terms, so no choice of units can hide an error. A z out of bounds has an infinite one.
   */
  public static Candidate check(BoundedLcp problem, double[] z, double[] y, double[] sizes) {
    double[] units = problem.units();
    // A definite M has no rays, so where q is 0, x itself can stand for the data.
    boolean definite = problem.matrix instanceof LowRank lowRank && lowRank.isSymmetric();
    double[] allowed = new double[problem.size];
    double[] all = new double[3];
    Bounds bounds = problem.bounds;
    double[] c = problem.c;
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
    for (double[] part : problem.team.map(problem.size, 4, pass)) {
      Arrays.setAll(all, j -> Math.max(all[j], part[j]));
    }
    return new Candidate(z, allowed, all[0], all[1] == 0 ? 1 : all[1] / all[2]);
  }

  static Candidate check(BoundedLcp problem, double[] z) {
    double[] y = new double[problem.size];
    double[] sizes = new double[problem.size];
    problem.apply(z, y, sizes);
    return check(problem, z, y, sizes);
  }

  /** How many times larger the multipliers make the terms of the rows that bind. */
  static double growthByMultipliers(BoundedLcp problem, Candidate point) {
    double[] y = new double[problem.size];
    double[] with = new double[problem.size];
    double[] without = new double[problem.size];
    problem.apply(problem.withoutMultipliers(point.z()), y, without);
    problem.apply(point.z(), y, with);
    for (int i = 0; i < problem.size; i++) {
      with[i] = i < problem.variables && Math.abs(y[i]) <= TIGHT * with[i] ? with[i] : 0;
      without[i] = i < problem.variables ? without[i] : 0;
    }
    double terms = problem.dualNorm(with);
    return terms == 0 ? 1 : terms / problem.dualNorm(without);
  }
}
