package io.github.projlcp.solver.proof;

import static io.github.projlcp.linalg.Tolerances.NOISE;
import static io.github.projlcp.linalg.Tolerances.NO_BOUND;
import static io.github.projlcp.linalg.Tolerances.ROUNDING;
import static io.github.projlcp.linalg.Tolerances.SAFE_CANCELLATION;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Entries of c that are only what rounding left of a zero, such as 0.1 + 0.2 − 0.3. One of them can
 * make a problem infeasible that its author meant to be solvable, and no answer can meet it to its
 * own last digits.
 */
public final class Noise {
  private final BoundedLcp problem;
  private final int[] rows;

  private Noise(BoundedLcp problem, int[] rows) {
    this.problem = problem;
    this.rows = rows;
  }

  /** The suspects among q and b, if there are any. */
  public static Optional<Noise> in(BoundedLcp problem) {
    int n = problem.variables;
    double[] c = problem.c;
    Team.Partial range =
        (from, to, extremes) -> {
          double most = 0;
          double least = Double.POSITIVE_INFINITY;
          for (int i = from; i < to; i++) {
            double size = Math.abs(c[i]);
            most = size > most ? size : most;
            least = size < least && size > 0 ? size : least;
          }
          extremes[0] = most;
          extremes[1] = -least;
        };
    double[] extremes = problem.team.reduce(n, 1, 0, 2, range);
    double ofQ = extremes[0];
    IntStream.Builder suspects = IntStream.builder();
    for (int i = 0; -extremes[1] < NOISE * ofQ && i < n; i++) {
      if (c[i] != 0 && Math.abs(c[i]) < NOISE * ofQ) {
        suspects.add(i);
      }
    }
    // A right side is in the units of x, of which the bounds may tell; q is the last resort.
    int sides = n + problem.matrix.auxiliaries();
    double ofB = Math.max(largest(c, sides, problem.size), Math.min(1, ofQ));
    double ofBounds = Double.NaN;
    for (int i = sides; i < problem.size; i++) {
      if (c[i] != 0 && Math.abs(c[i]) < NOISE * Math.max(ofB, NO_BOUND)) {
        ofBounds = Double.isNaN(ofBounds) ? largest(nearBounds(problem), 0, n) : ofBounds;
        if (Math.abs(c[i]) < NOISE * Math.max(ofB, ofBounds)) {
          suspects.add(i);
        }
      }
    }
    int[] rows = suspects.build().toArray();
    return rows.length == 0 ? Optional.empty() : Optional.of(new Noise(problem, rows));
  }

  /** The size of each variable's bounds, which is all the scale that x has if it is 0. */
  private static double[] nearBounds(BoundedLcp problem) {
    double[] sizes = new double[problem.size];
    for (int i = 0; i < problem.variables; i++) {
      double bound = problem.bounds.largestFinite(i);
      sizes[i] = bound < NO_BOUND ? bound : 0;
    }
    return sizes;
  }

  private static double largest(double[] v, int from, int to) {
    double most = 0;
    for (int i = from; i < to; i++) {
      most = Math.abs(v[i]) > most ? Math.abs(v[i]) : most;
    }
    return most;
  }

  /** The problem with 0 in place of each suspect. */
  public BoundedLcp removed() {
    double[] c = problem.c.clone();
    Arrays.stream(rows).forEach(i -> c[i] = 0);
    return problem.withConstant(c);
  }

  /**
   * Turns the answer without the suspects into an outcome of the given problem: its exact answer if
   * one is near, or else this one if every suspect proves to be noise. If neither, there is none.
   */
  public Optional<Outcome> settle(Candidate answer, Finish finish) {
    if (finish.offer(Residuals.check(problem, answer.z()))
        || finish.damped(answer.z(), answer.y())) {
      return Optional.of(finish.evidence.conclude(Outcome.Kind.NO_PROGRESS));
    }
    double[] z = problem.norm(answer.z()) > 0 ? answer.z() : nearBounds(problem);
    return isRounding(z) ? Optional.of(Outcome.solved(answer, rows)) : Optional.empty();
  }

  /**
   * Whether each suspect is rounding beside the largest terms in the rows of its kind. So that
   * small units are not mistaken for noise, it must also be negligible in its row's own units. A
   * row of zeros has none, and gets the smallest among its kind.
   */
  private boolean isRounding(double[] z) {
    int n = problem.variables;
    double[] y = new double[problem.size];
    double[] terms = new double[problem.size];
    problem.apply(z, y, terms);
    double ofQ = largest(terms, 0, n);
    double ofB =
        Math.max(largest(terms, n + problem.matrix.auxiliaries(), problem.size), largest(z, 0, n));
    // On a remote bound any entry would look like noise, so the other data limit the scale.
    double data =
        Math.max(
            problem.dualNorm(removed().c),
            problem.norm(problem.bounds.clip(new double[problem.size])));
    double ceiling = data > 0 ? SAFE_CANCELLATION * data : Double.POSITIVE_INFINITY;
    double scale = Math.min(problem.dualNorm(terms), ceiling);
    double[] entries = new double[problem.size];
    problem.matrix.apply(
        Vectors.filled(problem.size, 1), new double[problem.size], y, entries, problem.team);
    double[] roots = problem.roots();
    double[] smallest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int i = 0; i < problem.size; i++) {
      if (entries[i] > 0 && !problem.isAuxiliary(i)) {
        smallest[i < n ? 0 : 1] = Math.min(smallest[i < n ? 0 : 1], roots[i]);
      }
    }
    return Arrays.stream(rows)
        .allMatch(
            i -> {
              double size = Math.abs(problem.c[i]);
              double root = entries[i] > 0 ? roots[i] : smallest[i < n ? 0 : 1];
              return size <= ROUNDING * (i < n ? ofQ : ofB) && size / root <= NOISE * scale;
            });
  }
}
