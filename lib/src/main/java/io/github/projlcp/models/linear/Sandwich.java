package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import java.util.Arrays;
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

  private Sandwich() {}

  /** The errors of the intercept and the weights; NaN where there is none. */
  public static double[] errors(Regression problem, double tau, Regression.Estimate fit) {
    double[] errors = Vectors.filled(fit.predictor().weights().length + 1, Double.NaN);
    int k = problem.matrix.kept.size();
    if (k == 0) {
      return errors;
    }
    DMatrixRMaj rows = fit.solution().problem().equalities().a();
    DMatrixRMaj ofH = triangle(rows, densityRoots(problem, tau, fit));
    DMatrixRMaj ofJ = triangle(rows, problem.costs);
    for (int c = 0; c < k; c++) {
      double length = Algebra.norm(CommonOps_DDRM.extractColumn(ofH, c, null).data);
      if (!(Math.abs(ofH.get(c, c)) > ROUNDING * length)) {
        return errors;
      }
    }
    // Each row of J's triangle, times H⁻¹, is one independent source of error in the weights.
    double[] sums = new double[errors.length];
    DMatrixRMaj lower = CommonOps_DDRM.transpose(ofH, null);
    for (int r = 0; r < k; r++) {
      double[] source = CommonOps_DDRM.extractRow(ofJ, r, null).data;
      TriangularSolver_DDRM.solveL(lower.data, source, k);
      TriangularSolver_DDRM.solveU(ofH.data, source, k);
      double[] effects = problem.matrix.ofRegressors(source);
      Arrays.setAll(sums, j -> Math.hypot(sums[j], effects[j]));
    }
    for (int j : problem.matrix.kept) {
      errors[j] = Math.sqrt(tau * (1 - tau)) * sums[j];
    }
    return errors;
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

  /** R of the regressors, which are given as rows, with each training row times its factor. */
  private static DMatrixRMaj triangle(DMatrixRMaj regressors, double[] factors) {
    Tall scaled =
        Tall.written(
            "the weighted features",
            factors.length,
            regressors.numRows,
            (column, c) -> Arrays.setAll(column, i -> factors[i] * regressors.unsafe_get(c, i)));
    return TallQr.triangle(scaled, Team.ofAllCores());
  }
}
