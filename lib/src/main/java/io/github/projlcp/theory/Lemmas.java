package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;
import static io.github.projlcp.theory.Formulas.norm;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Measures each {@link Claim} at each point of a run, in O(nk²) a point for the low-rank forms. The
 * problem must be of the paper's kind, x ≥ 0 with no other constraint, but need not be monotone.
 */
public final class Lemmas {
  /** One solve turns any vector toward a null vector, the next measures it, the third is spare. */
  private static final int INVERSE_ITERATIONS = 3;

  /** Below this relative change ρ, the series for Lemma 6.2's τ is the more accurate form. */
  private static final double SMALL_CHANGE = 1e-5;

  /** A step is the paper's if it is within this share of it, which leaves room for rounding. */
  private static final double SAME_STEP_TOLERANCE = 0.01;

  private final Lcp problem;
  private final int n;
  private final double beta;
  private final @Nullable Range range;
  private final List<Map<Claim, Double>> rows = new ArrayList<>();
  private @Nullable Point previous;
  private double firstPotential = Double.NaN;
  private int notPositive;
  private int notFeasible;
  private int otherSteps;

  /** The relative changes in x and y that the paper's step makes, from the last positive point. */
  private double[] papersStep = {};

  private Lemmas(Lcp problem, double beta) {
    require(beta > 0 && beta < 1, "beta is %s; it must be between 0 and 1", beta);
    this.problem = standard(problem);
    this.n = problem.size();
    this.beta = beta;
    this.range = problem.form() == Lcp.Form.DENSE ? null : Range.of(problem);
  }

  /**
   * Solves the problem and checks each iterate as it comes, keeping none, with the paper's β. The
   * checker replaces any listener.
   */
  public static LemmaReport check(Lcp problem, Options options) {
    Lemmas lemmas = new Lemmas(problem, papersBeta(problem));
    problem.solve(options.onIteration(iterate -> lemmas.visit(Point.of(iterate))));
    return lemmas.report();
  }

  /** Checks a recorded run, with the paper's β. */
  public static LemmaReport check(Run run) {
    return check(run.solution().problem(), run.points());
  }

  /** Checks any sequence of points as if it were a run, with the paper's β. */
  public static LemmaReport check(Lcp problem, List<Point> points) {
    return check(problem, points, papersBeta(problem));
  }

  /** Checks any sequence of points, with another β in the definition of g. */
  public static LemmaReport check(Lcp problem, List<Point> points, double beta) {
    Lemmas lemmas = new Lemmas(problem, beta);
    points.forEach(lemmas::visit);
    return lemmas.report();
  }

  static Lcp standard(Lcp problem) {
    if (!problem.isStandard()) {
      throw new IllegalArgumentException(
          "the paper's lemmas are about x ≥ 0 alone, and this problem has other bounds or"
              + " constraints");
    }
    return problem;
  }

  private static double papersBeta(Lcp problem) {
    return problem.size() / (problem.size() + Math.sqrt(problem.size()));
  }

  private void visit(Point point) {
    boolean feasible = point.infeasibility(problem) <= Claim.ROUNDING;
    notFeasible += feasible ? 0 : 1;
    rows.add(new EnumMap<>(Claim.class));
    if (range != null) {
      enter(Claim.LEMMA_4_1, range.distance(point));
    }
    if (previous != null && previous.isPositive()) {
      measureStep(previous, point);
    }
    if (point.isPositive()) {
      measurePoint(point);
      measureDirections(point, feasible);
    } else {
      notPositive++;
    }
    previous = point;
  }

  private void measureStep(Point from, Point to) {
    double[] change =
        Vectors.of(2 * n, i -> i < n ? to.x[i] / from.x[i] - 1 : to.y[i - n] / from.y[i - n] - 1);
    enter(Claim.LEMMA_6_2, Arrays.stream(change).map(Lemmas::tau).max().orElseThrow());
    enter(Claim.THEOREM_6_1, from.potential() - to.potential());
    double apart = norm(Vectors.of(2 * n, i -> change[i] - papersStep[i]));
    otherSteps += apart <= SAME_STEP_TOLERANCE * norm(papersStep) ? 0 : 1;
  }

  private void measurePoint(Point point) {
    enter(Claim.LEMMA_2_1, point.potential(0));
    int steps = rows.size() - 1;
    if (steps == 0) {
      firstPotential = point.potential();
    } else if (!Double.isNaN(firstPotential)) {
      double promised = firstPotential - steps * Claim.THEOREM_6_1.bound();
      enter(Claim.GAP_BOUND, Math.log(point.gap()) - promised / Math.sqrt(n));
    }
    enter(Claim.LEMMA_6_1, leastStretch(point));
    if (range != null) {
      enter(Claim.LEMMA_7_1, range.invertibility(point));
    }
  }

  /** The claims about the step that the paper would take from a point. */
  private void measureDirections(Point p, boolean feasible) {
    double target = beta * p.gap() / n;
    double[] g = Vectors.of(n, i -> target - p.x[i] * p.y[i]);
    double[] s = Vectors.of(n, i -> Math.sqrt(p.x[i] * p.y[i]));
    double s0 = Arrays.stream(s).min().orElseThrow();
    double length = norm(Vectors.of(n, i -> g[i] / s[i]));
    double theta = Claim.STEP_BOUND.bound() * s0 / length;
    enter(Claim.LEMMA_6_3, length * s0 / target);

    // At a feasible point r is rounding alone, which near the solution would outweigh g.
    double[] image = feasible ? p.y : Point.at(problem, p.x).y;
    double[] r = Vectors.of(n, i -> image[i] - p.y[i]);
    double[] dx = newton(p, Vectors.of(n, i -> g[i] / p.x[i] - r[i]));
    double[] u = Vectors.of(n, i -> dx[i] / p.x[i]);
    double[] v = Vectors.of(n, i -> g[i] / (s[i] * s[i]) - u[i]); // S²(u + v) = g
    papersStep = Vectors.of(2 * n, i -> theta * (i < n ? u[i] : v[i - n]));
    enter(Claim.STEP_BOUND, Formulas.maxAbs(papersStep));

    if (range != null) {
      Point d = range.direction(p, g, r);
      double[] difference = Vectors.of(n, i -> s[i] * (d.x[i] / p.x[i] - u[i]));
      enter(Claim.SAME_STEP, norm(difference) / length);
      Point next =
          new Point(
              Vectors.of(n, i -> p.x[i] + theta * d.x[i]),
              Vectors.of(n, i -> p.y[i] + theta * d.y[i]));
      enter(Claim.THEOREM_7_1, p.potential() - next.potential());
    }
  }

  /** Returns (M + X⁻¹Y)⁻¹b, or NaN if that matrix is singular. */
  private double[] newton(Point p, double[] b) {
    try {
      return problem.solveShifted(Vectors.of(n, i -> p.y[i] / p.x[i]), b);
    } catch (IllegalArgumentException singular) {
      return Vectors.of(n, i -> Double.NaN);
    }
  }

  /** Inverse iteration on K = I + Θ^(−1/2) M Θ^(−1/2), where Θ = X⁻¹Y. */
  private double leastStretch(Point p) {
    double[] root = Vectors.of(n, i -> Math.sqrt(p.y[i] / p.x[i]));
    double[] probe = new SplittableRandom(0).doubles(n, -1, 1).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; round < INVERSE_ITERATIONS; round++) {
      double[] from = probe;
      double size = norm(from);
      double[] solved = newton(p, Vectors.of(n, i -> root[i] * from[i] / size));
      probe = Vectors.of(n, i -> root[i] * solved[i]);
      if (!Double.isFinite(norm(probe))) {
        return 0;
      }
      least = Math.min(least, 1 / norm(probe));
    }
    return least;
  }

  /** The least τ for which Lemma 6.2's inequality holds at a relative change ρ. */
  private static double tau(double rho) {
    return Math.abs(rho) < SMALL_CHANGE
        ? 1 - 2 * rho / 3
        : 2 * (rho - Math.log1p(rho)) / (rho * rho);
  }

  private void enter(Claim claim, double value) {
    rows.get(rows.size() - 1).put(claim, Double.isNaN(value) ? claim.failure() : value);
  }

  private LemmaReport report() {
    List<Check> checks = new ArrayList<>();
    for (Claim claim : Claim.values()) {
      var values = rows.stream().mapToDouble(row -> row.getOrDefault(claim, Double.NaN));
      checks.add(new Check(claim, values.toArray()));
    }
    List<String> unmet = new ArrayList<>();
    if (n < 2) {
      unmet.add("n is less than 2");
    }
    if (!problem.isMonotone()) {
      unmet.add("M is not monotone");
    }
    if (beta != papersBeta(problem)) {
      unmet.add("β is " + beta + ", not n/(n + √n)");
    }
    if (notPositive > 0) {
      unmet.add("x or y is not positive at " + notPositive + " of " + rows.size() + " points");
    }
    if (notFeasible > 0) {
      unmet.add("y is not Mx + q at " + notFeasible + " of " + rows.size() + " points");
    }
    if (otherSteps > 0) {
      unmet.add("the step is not the paper's at " + otherSteps + " of " + rows.size() + " points");
    }
    return new LemmaReport(checks, unmet);
  }
}
