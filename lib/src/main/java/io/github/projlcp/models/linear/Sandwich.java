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
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The standard errors of a quantile regression, after Hendricks and Koenker (1992). The covariance
 * is τ(1 − τ)·H⁻¹JH⁻¹, where J = Σcᵢ²aᵢaᵢᵀ and H = Σcᵢfᵢaᵢaᵢᵀ for the rows' weights c. The density
 * fᵢ of row i's target is 2h over the distance between the fits at τ − h and τ + h.
 *
 * <p>The {@link Groups} of a large category are taken out first, and the other columns are the
 * core.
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

  /** −Z. Its sign cancels in H and J, but its groups' means are the negatives of Z's. */
  private final Tall z;

  private final Groups groups;
  private final int[] core;

  private Sandwich(UnpenalizedMatrix matrix, Regression.Estimate fit) {
    this.matrix = matrix;
    reasons = new ErrorReasons(matrix, fit.predictor().terms().names.list());
    z = matrix.columns;
    groups = Groups.of(z, matrix.firstGroup, matrix.groups);
    core = IntStream.range(0, z.width()).filter(c -> !groups.has(c)).toArray();
  }

  public static Errors errors(Regression problem, double tau, Regression.Estimate fit) {
    Sandwich sandwich = new Sandwich(problem.matrix, fit);
    double h = bandwidth(tau, problem.costs.length);
    sandwich.reasons.addSmallGroups(2 * h);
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
    double[] densities = Arrays.stream(densityRoots).map(root -> root * root).toArray();
    double[] felt = groups.totals(densities);
    dropUnfeltGroups(felt, costs);
    double[][] means = groups.means(z, core, densities);
    double[] roots = new double[reasons.list().size()];
    UnaryOperator<double[]> effects = source -> new double[roots.length];
    if (core.length > 0) {
      effects = effectsOf(groups.triangle(z, core, means, densityRoots), means, costs);
      // Each row of J's triangle, times H⁻¹, is one independent source of error in the weights.
      DMatrixRMaj ofJ = groups.triangle(z, core, means, costs);
      for (int r = 0; r < ofJ.numRows; r++) {
        double[] effect = effects.apply(CommonOps_DDRM.extractRow(ofJ, r, null).data);
        Arrays.setAll(roots, j -> Math.hypot(roots[j], effect[j]));
      }
    }
    addOwnErrors(felt, means, costs, effects, roots);
    return roots;
  }

  /** A group without any density gets no error, and its rows tell nothing of the other weights. */
  private void dropUnfeltGroups(double[] felt, double[] costs) {
    IntStream.range(0, felt.length)
        .filter(g -> felt[g] == 0)
        .forEach(g -> reasons.addUnfelt(Map.of(groups.first() + g, 1.0)));
    int[] ofRow = groups.ofRow();
    Arrays.setAll(costs, i -> ofRow[i] >= 0 && felt[ofRow[i]] == 0 ? 0 : costs[i]);
  }

  /**
   * A group's weight also has the error of its own rows' mean, and twice the covariance of that
   * with what the core passes on to it.
   */
  private void addOwnErrors(
      double[] felt,
      double[][] means,
      double[] costs,
      UnaryOperator<double[]> effects,
      double[] roots) {
    double[] squares = Arrays.stream(costs).map(cost -> cost * cost).toArray();
    double[] own = groups.totals(squares);
    double[][] others = groups.means(z, core, squares);
    double[] shared = new double[felt.length];
    for (int c = 0; felt.length > 0 && c < core.length; c++) {
      double[] unit = new double[core.length];
      unit[c] = 1;
      double[] effect = effects.apply(unit);
      for (int g = 0; g < felt.length; g++) {
        shared[g] += effect[matrix.kept[groups.first() + g]] * (means[c][g] - others[c][g]);
      }
    }
    for (int g = 0; g < felt.length; g++) {
      int j = matrix.kept[groups.first() + g];
      roots[j] = Math.sqrt(roots[j] * roots[j] + own[g] / felt[g] * (1 / felt[g] + 2 * shared[g]));
    }
  }

  /** What H⁻¹ makes of a source of error in the core, as a change of the regressors' weights. */
  private UnaryOperator<double[]> effectsOf(DMatrixRMaj all, double[][] means, double[] costs) {
    int[] known = independent(all, means, costs);
    int k = known.length;
    DMatrixRMaj ofH = k == 0 ? all : triangleOfColumns(all, known);
    DMatrixRMaj lower = CommonOps_DDRM.transpose(ofH, null);
    return row -> {
      double[] source = Vectors.of(k, c -> row[known[c]]);
      TriangularSolver_DDRM.solveL(lower.data, source, k);
      TriangularSolver_DDRM.solveU(ofH.data, source, k);
      double[] change = new double[core.length];
      IntStream.range(0, k).forEach(c -> change[known[c]] = source[c]);
      return matrix.ofRegressors(withGroups(change, means));
    };
  }

  /** A change of the core's weights, with that of the groups' which keeps their means. */
  private double[] withGroups(double[] ofCore, double[][] means) {
    double[] change = new double[z.width()];
    double[] ofGroups = new double[groups.count()];
    for (int c = 0; c < core.length; c++) {
      change[core[c]] = ofCore[c];
      Vectors.addMultiple(ofCore[c], means[c], 0, ofGroups.length, ofGroups);
    }
    System.arraycopy(ofGroups, 0, change, groups.first(), ofGroups.length);
    return change;
  }

  /**
   * The columns on which H is regular. Each other one gives a change of the weights that no row
   * with a density feels. The weights that it moves get no error. The rows that it moves tell
   * nothing of the other weights, since this change absorbs them, so their costs become 0.
   */
  private int[] independent(DMatrixRMaj ofH, double[][] means, double[] costs) {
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
        boolean takesPart = Math.abs(parts[p]) > Dependence.NO_PART;
        change[known.get(p)] = takesPart ? parts[p] * lengths[c] / lengths[known.get(p)] : 0;
      }
      dropUnfelt(withGroups(change, means), costs);
    }
    return known.stream().mapToInt(c -> c).toArray();
  }

  private void dropUnfelt(double[] change, double[] costs) {
    Map<Integer, Double> moved = new TreeMap<>();
    IntStream.range(0, change.length)
        .filter(c -> change[c] != 0)
        .forEach(c -> moved.put(c, change[c]));
    reasons.addUnfelt(moved);
    double[] sums = new double[costs.length];
    double[] sizes = new double[costs.length];
    z.combine(change, 0, costs.length, sums);
    z.combineSizes(change, 0, costs.length, sizes);
    Arrays.setAll(costs, i -> Math.abs(sums[i]) > Dependence.NO_PART * sizes[i] ? 0 : costs[i]);
  }

  /** √(cᵢfᵢ), which is 0 where the two fits meet or cross. */
  private static double[] densityRoots(
      Regression problem, double tau, double h, Regression.Estimate fit) {
    double[] below = DualProblem.residuals(problem.fit(new Pinball(tau - h), fit).solution());
    double[] above = DualProblem.residuals(problem.fit(new Pinball(tau + h), fit).solution());
    double[] targets = fit.solution().problem().q();
    double typical = Regressors.typical(Arrays.stream(targets).map(Math::abs).toArray());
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
}
