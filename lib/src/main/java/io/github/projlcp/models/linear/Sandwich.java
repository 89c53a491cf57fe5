package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.UpdatedQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
   * The errors of the intercept and the weights.
   *
   * @param reasons why an error is NaN; empty beside the others
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Errors(double[] values, List<String> reasons) {}

  private final UnpenalizedMatrix matrix;
  private final ErrorReasons reasons;

  /** The columns of Z, each as a row. */
  private final DMatrixRMaj columns;

  private Sandwich(UnpenalizedMatrix matrix, Regression.Estimate fit) {
    this.matrix = matrix;
    reasons = new ErrorReasons(matrix, fit.predictor().terms().names.list());
    columns = fit.solution().problem().equalities().a();
  }

  public static Errors errors(Regression problem, double tau, Regression.Estimate fit) {
    Sandwich sandwich = new Sandwich(problem.matrix, fit);
    double h = bandwidth(tau, problem.costs.length);
    sandwich.reasons.addSmallGroups(sandwich.columns, 2 * h);
    double[] roots =
        sandwich.reasons.list().contains("")
            ? sandwich.diagonalRoots(densityRoots(problem, tau, h, fit), problem.costs.clone())
            : new double[0];
    List<String> reasons = sandwich.reasons.list();
    double scale = Math.sqrt(tau * (1 - tau));
    return new Errors(
        Vectors.of(reasons.size(), j -> reasons.get(j).isEmpty() ? scale * roots[j] : Double.NaN),
        reasons);
  }

  /** For each regressor, the root of its entry on the diagonal of H⁻¹JH⁻¹. */
  private double[] diagonalRoots(double[] densityRoots, double[] costs) {
    DMatrixRMaj all = triangle(densityRoots);
    int[] known = independent(all, costs);
    int k = known.length;
    double[] roots = new double[reasons.list().size()];
    if (k == 0) {
      return roots;
    }
    DMatrixRMaj ofH = k == all.numCols ? all : triangleOfColumns(all, known);
    DMatrixRMaj ofJ = triangle(costs);
    // Each row of J's triangle, times H⁻¹, is one independent source of error in the weights.
    DMatrixRMaj lower = CommonOps_DDRM.transpose(ofH, null);
    for (int r = 0; r < ofJ.numRows; r++) {
      double[] row = CommonOps_DDRM.extractRow(ofJ, r, null).data;
      double[] source = Vectors.of(k, c -> row[known[c]]);
      TriangularSolver_DDRM.solveL(lower.data, source, k);
      TriangularSolver_DDRM.solveU(ofH.data, source, k);
      double[] change = new double[row.length];
      IntStream.range(0, k).forEach(c -> change[known[c]] = source[c]);
      double[] effects = matrix.ofRegressors(change);
      Arrays.setAll(roots, j -> Math.hypot(roots[j], effects[j]));
    }
    return roots;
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
      reasons.addUnfelt(change);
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
  private static double[] densityRoots(
      Regression problem, double tau, double h, Regression.Estimate fit) {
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

  /** R of some columns of a triangle. */
  private static DMatrixRMaj triangleOfColumns(DMatrixRMaj all, int[] chosen) {
    Tall some =
        Tall.written(
            "H",
            all.numRows,
            chosen.length,
            (column, c) -> Arrays.setAll(column, r -> all.get(r, chosen[c])));
    return TallQr.triangle(some, Team.ofAllCores());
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
