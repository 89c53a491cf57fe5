package io.github.projlcp.solver.proof;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.linalg.Tolerances;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;

/** The check behind every answer: the problem's conditions, row by row, on the data as given. */
public final class Residuals {
  private Residuals() {}

  /**
   * Checks z, given what {@link BoundedLcp#apply} made of z. Each row is measured against its own
   * terms, so no choice of units can hide an error. A z out of bounds has an infinite one.
   */
  public static Candidate check(BoundedLcp problem, double[] z, double[] y, double[] sizes) {
    Candidate point = check(problem, z, y, sizes, problem.units());
    if (point.cancellation() > Tolerances.SAFE_CANCELLATION
        && problem.units().length < problem.size) {
      Candidate other = check(problem, z, y, sizes, problem.scaling());
      return other.cancellation() < point.cancellation() ? other : point;
    }
    return point;
  }

  /**
   * The same where the cancellation is known, as from the working set, in which all binding rows
   * lie.
   */
  public static Candidate check(
      BoundedLcp problem, double[] z, double[] y, double[] sizes, double cancellation) {
    Candidate point = check(problem, z, y, sizes, new double[0]);
    return new Candidate(z, point.y(), point.error(), cancellation);
  }

  /**
   * Also measures the cancellation, in the rows that have units. It is the largest terms of a
   * binding row, over the largest datum that calls for them: such a row's constant, a constant that
   * z had to overcome, or a bound that z is on.
   */
  private static Candidate check(
      BoundedLcp problem, double[] z, double[] y, double[] sizes, double[] units) {
    Bounds bounds = problem.bounds;
    double[] lower = bounds.lower();
    double[] upper = bounds.upper();
    double[] c = problem.c;
    double[] allowed = new double[problem.size];
    // A definite M has no rays, so where q is 0, x can stand for b, whose units would cost a pass.
    boolean definite = problem.isDefiniteByForm();
    Team.Partial pass =
        (from, to, most) -> {
          double error = 0;
          double terms = 0;
          double data = 0;
          for (int i = from; i < to; i++) {
            double miss = Math.abs(y[i]);
            if (!(z[i] > lower[i] && z[i] < upper[i])) {
              allowed[i] = bounds.allowed(i, z[i], y[i]);
              miss = Math.abs(y[i] - allowed[i]);
              error = z[i] == lower[i] || z[i] == upper[i] ? error : Double.POSITIVE_INFINITY;
            }
            if (!(sizes[i] < Double.POSITIVE_INFINITY)) {
              error = Double.POSITIVE_INFINITY;
            } else if (miss > error * sizes[i]) {
              error = miss / sizes[i];
            }
            if (i < units.length && !problem.isAuxiliary(i)) {
              double inverse = 1 / Math.sqrt(units[i]);
              double constant = Math.abs(c[i]) * inverse;
              double forced = z[i];
              if (Math.abs(y[i]) <= Tolerances.BINDING * sizes[i]) {
                terms = sizes[i] * inverse > terms ? sizes[i] * inverse : terms;
                data = constant > data ? constant : data;
                forced =
                    definite && c[i] == 0 && i < problem.variables ? forced : bounds.clip(i, 0);
              } else if (constant > data && c[i] * y[i] < 0) {
                data = constant;
              }
              double bound = Math.abs(forced) * units[i] * inverse;
              data = bound > data ? bound : data;
            }
          }
          most[0] = error;
          most[1] = terms;
          most[2] = data;
        };
    double[] most = problem.team.reduce(problem.size, 4, 0, 3, pass);
    double cancellation = most[1] == 0 ? 1 : most[1] / Math.max(most[2], problem.largestTarget());
    return new Candidate(z, allowed, most[0], cancellation);
  }

  /**
   * Checks least-squares weights u ≥ 0 as a QR method is judged: they must be exact for an A and a
   * b whose columns each differ from the given by a small share of their length.
   *
   * @param r the residual that is claimed for them
   * @param correlations Aᵀr
   */
  public static Candidate check(NonnegativeFit fit, double[] u, double[] r, double[] correlations) {
    BoundedLcp problem = fit.problem;
    double[] fitted = fit.transposed.dots(u, problem.team);
    double[] misses = Vectors.of(r.length, i -> fit.b[i] - fitted[i] - r[i]);
    double terms = fit.terms(u);
    double length = fit.error(u, r);
    double slope = 0;
    for (int j = 0; j < u.length; j++) {
      double descent = correlations[j] - fit.d[j] * u[j];
      double miss = u[j] == 0 ? Math.max(descent, 0) : Math.abs(descent);
      double size = fit.lengths[j] * length + (u[j] == 0 ? 0 : Math.sqrt(fit.d[j]) * terms);
      slope = Math.max(slope, miss == 0 ? 0 : miss / size);
    }
    // A fit that is perfect to rounding needs no right slope.
    double miss = Math.sqrt(Vectors.dot(misses, misses, 0, r.length));
    double error = terms == 0 ? 0 : Math.max(miss / terms, Math.min(slope, length / terms));
    double[] z = fit.lift(u, r);
    return new Candidate(z, check(problem, z).y(), Double.isFinite(terms) ? error : terms, 1);
  }

  static Candidate check(BoundedLcp problem, double[] z) {
    double[] y = new double[problem.size];
    double[] sizes = new double[problem.size];
    problem.apply(z, y, sizes);
    return check(problem, z, y, sizes);
  }

  /** How many times larger the multipliers make the terms of the rows that bind. */
  static double cancellationOfMultipliers(BoundedLcp problem, Candidate point) {
    double[] sizes = new double[problem.size];
    problem.apply(problem.withoutMultipliers(point.z()), new double[problem.size], sizes);
    Tall constraints = problem.matrix.constraints();
    double[] multipliers =
        Arrays.copyOfRange(point.z(), problem.size - constraints.width(), problem.size);
    double[] units = problem.units();
    double[] y = point.y();
    double[] added = new double[problem.variables];
    Team.Partial pass =
        (from, to, most) -> {
          constraints.combineSizes(multipliers, from, to, added);
          for (int i = from; i < to; i++) {
            double inverse = 1 / Math.sqrt(units[i]);
            double terms = sizes[i] + added[i];
            most[0] =
                Math.max(
                    most[0], Math.abs(y[i]) <= Tolerances.BINDING * terms ? terms * inverse : 0);
            most[1] = Math.max(most[1], sizes[i] * inverse);
          }
        };
    double[] most = problem.team.reduce(problem.variables, 4 + constraints.width(), 0, 2, pass);
    return most[0] == 0 ? 1 : most[0] / most[1];
  }
}
