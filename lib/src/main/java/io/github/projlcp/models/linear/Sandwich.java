package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.UpdatedQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The standard errors of a quantile regression, after Hendricks and Koenker (1992). The covariance
 * is τ(1 − τ)·H⁻¹JH⁻¹, where J = Σcᵢ²aᵢaᵢᵀ and H = Σcᵢfᵢaᵢaᵢᵀ for the rows' weights c. The density
 * fᵢ of row i's target is 2h over the distance between the fits at τ − h and τ + h.
 */
public final class Sandwich {
  /** Below this share of the numbers that it comes from, a distance or a pivot is rounding. */
  private static final double ROUNDING = 1e-11;

  /**
   * An interval rests on the normal law for the count of rows beyond the quantile. As for any such
   * count, that law needs about so many of them.
   */
  private static final double ROWS_BEYOND = 10;

  /**
   * The errors of the intercept and the weights.
   *
   * @param reasons why an error is NaN; empty beside the others
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Errors(double[] values, List<String> reasons) {}

  private final Regression problem;
  private final double tau;
  private final UnpenalizedMatrix matrix;
  private final List<String> names;
  private final String[] reasons;

  /** The columns of Z, each as a row. */
  private final DMatrixRMaj columns;

  private Sandwich(Regression problem, double tau, Regression.Estimate fit) {
    this.problem = problem;
    this.tau = tau;
    matrix = problem.matrix;
    names = fit.predictor().terms().names.list();
    columns = fit.solution().problem().equalities().a();
    reasons = new String[names.size() + 1];
    Arrays.setAll(
        reasons,
        j ->
            matrix.kept.contains(j)
                ? ""
                : j == 0
                    ? "the model has no intercept"
                    : "it is fixed at 0, since other features say the same");
  }

  public static Errors errors(Regression problem, double tau, Regression.Estimate fit) {
    Sandwich sandwich = new Sandwich(problem, tau, fit);
    sandwich.excuseSmallGroups();
    double[] errors =
        sandwich.matrix.kept.isEmpty()
            ? new double[0]
            : sandwich.estimate(densityRoots(problem, tau, fit));
    List<String> reasons = List.of(sandwich.reasons);
    return new Errors(
        Vectors.of(reasons.size(), j -> reasons.get(j).isEmpty() ? errors[j] : Double.NaN),
        reasons);
  }

  /** Gives no error to a weight that a few rows decide, whose interval would be far too narrow. */
  private void excuseSmallGroups() {
    int n = columns.numCols;
    long needed = (long) Math.ceil(ROWS_BEYOND / Math.min(tau, 1 - tau) * (1 - ROUNDING));
    LongPredicate few = rows -> rows < needed && 2 * rows < n;
    String rule = ", and this τ needs " + Wording.count(needed);
    for (int c = 0; c < columns.numRows; c++) {
      long rows = Arrays.stream(columns.data, c * n, (c + 1) * n).filter(v -> v != 0).count();
      if (few.test(rows)) {
        excuse(
            List.of(matrix.kept.get(c)), "it rests on only " + Wording.count(rows, "row") + rule);
      }
    }
    for (UnpenalizedMatrix.Baseline baseline : matrix.baselines) {
      if (few.test(baseline.rows())) {
        String name = Wording.quote(names.get(baseline.regressor() - 1));
        String rows = Wording.count(baseline.rows(), "row");
        excuse(
            baseline.others(),
            "it is measured against " + name + ", which has only " + rows + rule);
      }
    }
  }

  private void excuse(List<Integer> regressors, String reason) {
    regressors.stream().filter(j -> reasons[j].isEmpty()).forEach(j -> reasons[j] = reason);
  }

  private double[] estimate(double[] densityRoots) {
    double[] costs = problem.costs.clone();
    DMatrixRMaj all = triangle(densityRoots);
    int[] known = independent(all, costs);
    int k = known.length;
    double[] sums = new double[reasons.length];
    if (k == 0) {
      return sums;
    }
    DMatrixRMaj ofH =
        k == all.numCols
            ? all
            : TallQr.triangle(
                Tall.written(
                    "H",
                    all.numRows,
                    k,
                    (column, c) -> Arrays.setAll(column, r -> all.get(r, known[c]))),
                Team.ofAllCores());
    DMatrixRMaj ofJ = triangle(costs);
    // Each row of J's triangle, times H⁻¹, is one independent source of error in the weights.
    DMatrixRMaj lower = CommonOps_DDRM.transpose(ofH, null);
    for (int r = 0; r < ofJ.numRows; r++) {
      double[] row = CommonOps_DDRM.extractRow(ofJ, r, null).data;
      double[] source = Vectors.of(k, c -> row[known[c]]);
      TriangularSolver_DDRM.solveL(lower.data, source, k);
      TriangularSolver_DDRM.solveU(ofH.data, source, k);
      Arrays.fill(row, 0);
      IntStream.range(0, k).forEach(c -> row[known[c]] = source[c]);
      double[] effects = matrix.ofRegressors(row);
      Arrays.setAll(sums, j -> Math.hypot(sums[j], effects[j]));
    }
    return Algebra.scaled(Math.sqrt(tau * (1 - tau)), sums);
  }

  /**
   * The columns on which H is regular. Each other one gives a change of the weights that no row
   * with a density feels. The weights that it moves get no error. The rows that it moves tell
   * nothing of the other weights, since this change absorbs them, so their costs become 0.
   */
  private int[] independent(DMatrixRMaj ofH, double[] costs) {
    UpdatedQr earlier = new UpdatedQr();
    List<Integer> known = new ArrayList<>();
    double[] lengths = new double[ofH.numCols];
    for (int c = 0; c < lengths.length; c++) {
      double[] column = CommonOps_DDRM.extractColumn(ofH, c, null).data;
      lengths[c] = Algebra.norm(column);
      column = Algebra.scaled(lengths[c] == 0 ? 0 : 1 / lengths[c], column);
      double[] own = column.clone();
      double[] parts = earlier.solve(own);
      if (Algebra.norm(own) > ROUNDING) {
        earlier.add(column);
        known.add(c);
        continue;
      }
      double[] change = new double[lengths.length];
      change[c] = -1;
      for (int p = 0; p < parts.length; p++) {
        boolean takesPart = Math.abs(parts[p]) > UnpenalizedMatrix.NO_PART;
        change[known.get(p)] = takesPart ? parts[p] * lengths[c] / lengths[known.get(p)] : 0;
      }
      excuse(
          matrix.movedBy(change),
          "its rows are too few, or their targets too alike, to show their spread near this quantile");
      dropRowsMovedBy(change, costs);
    }
    return known.stream().mapToInt(c -> c).toArray();
  }

  private void dropRowsMovedBy(double[] change, double[] costs) {
    int[] moved = IntStream.range(0, change.length).filter(c -> change[c] != 0).toArray();
    for (int i = 0; i < costs.length; i++) {
      double sum = 0;
      double size = 0;
      for (int c : moved) {
        sum += change[c] * columns.unsafe_get(c, i);
        size += Math.abs(change[c] * columns.unsafe_get(c, i));
      }
      costs[i] = Math.abs(sum) > UnpenalizedMatrix.NO_PART * size ? 0 : costs[i];
    }
  }

  /** √(cᵢfᵢ), which is 0 where the two fits meet or cross. */
  private static double[] densityRoots(Regression problem, double tau, Regression.Estimate fit) {
    double h = bandwidth(tau, problem.costs.length);
    double[] below = DualProblem.residuals(problem.fit(new Pinball(tau - h), fit).solution());
    double[] above = DualProblem.residuals(problem.fit(new Pinball(tau + h), fit).solution());
    double[] targets = fit.solution().problem().q();
    double typical = UnpenalizedMatrix.typical(Arrays.stream(targets).map(Math::abs).toArray());
    double[] roots = new double[below.length];
    for (int i = 0; i < roots.length; i++) {
      double distance = below[i] - above[i];
      boolean apart = distance > ROUNDING * (Math.abs(targets[i]) + Math.abs(below[i]) + typical);
      roots[i] = apart ? Math.sqrt(problem.costs[i] * 2 * h / distance) : 0;
    }
    return roots;
  }

  /** Hall and Sheather's h for 95% intervals, halved until τ ± h are quantiles. */
  private static double bandwidth(double tau, int n) {
    NormalDistribution normal = new NormalDistribution();
    double z = normal.inverseCumulativeProbability(tau);
    double width = normal.inverseCumulativeProbability(0.975) * normal.density(z);
    double h = Math.cbrt(1.5 * width * width / (2 * z * z + 1) / n);
    while (h >= Math.min(tau, 1 - tau)) {
      h /= 2;
    }
    return h;
  }

  /** R of Z, with each training row times its factor. */
  private DMatrixRMaj triangle(double[] factors) {
    Tall scaled =
        Tall.written(
            "the weighted features",
            factors.length,
            columns.numRows,
            (column, c) -> Arrays.setAll(column, i -> factors[i] * columns.unsafe_get(c, i)));
    return TallQr.triangle(scaled, Team.ofAllCores());
  }
}
