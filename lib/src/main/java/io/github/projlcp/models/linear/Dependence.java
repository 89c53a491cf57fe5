package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.UpdatedQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Which of the small terms' {@link Regressors} are sums of earlier ones and of the largest
 * category's, wholly or nearly. Each such sum maps regressors to their multiples, and has its own
 * with the multiple 1.
 */
final class Dependence {
  /** In a dependence among columns of length 1, a smaller multiple is rounding. */
  static final double NO_PART = 1e-8;

  /** What is left of a column below this share of the numbers that cancel in it is rounding. */
  private static final double DEPENDENT = 1e-13;

  /** A column whose own part is below this share of it would cost the Gram matrix six digits. */
  private static final double NEARLY_DEPENDENT = 1e-3;

  /** Columns that are independent in a sample are so in all rows. It has so many rows for each. */
  private static final int SAMPLED = 100;

  /** For each regressor that is explained wholly, the sum that is 0. */
  final Map<Integer, Map<Integer, Double>> whole = new TreeMap<>();

  /** For each that is nearly explained, the sum that is left of it. */
  final Map<Integer, Map<Integer, Double>> near = new TreeMap<>();

  private final Regressors regressors;
  private final int[] columns;
  private final double[][] means;

  static Dependence of(Regressors regressors) {
    int n = regressors.shifted.rows;
    int step = n / (SAMPLED * regressors.small.size()) + 1;
    if (step > 1) {
      int[] rows = IntStream.iterate(0, i -> i < n, i -> i + step).toArray();
      Dependence found =
          new Dependence(regressors, regressors.shifted.pick(rows, Team.ofAllCores()));
      // A sample misses some groups, so its means would not do for a sum.
      if (found.whole.keySet().stream().allMatch(j -> regressors.sizes[j] == 0)
          && (found.near.isEmpty() || regressors.largest.isEmpty())) {
        return found;
      }
    }
    return new Dependence(regressors, regressors.shifted);
  }

  private Dependence(Regressors regressors, Tall rows) {
    this.regressors = regressors;
    columns = regressors.small.stream().mapToInt(j -> j).toArray();
    int[] largest = regressors.largest.stream().mapToInt(j -> j).toArray();
    Groups groups = Groups.of(rows.select(largest), 0, largest.length);
    double[] ones = Vectors.filled(rows.rows, 1);
    means = groups.means(rows, columns, ones);
    double[] totals = groups.totals(ones);
    DMatrixRMaj r = groups.triangle(rows, columns, means, ones);
    UpdatedQr earlier = new UpdatedQr();
    List<Integer> kept = new ArrayList<>();
    Runnable poll = Task.poller();
    for (int c = 0; c < columns.length; c++) {
      poll.run();
      double size =
          regressors.sizes[columns[c]] * Math.sqrt((double) rows.rows / regressors.shifted.rows);
      double scale = size == 0 ? 0 : 1 / size;
      double[] column = Algebra.scaled(scale, CommonOps_DDRM.extractColumn(r, c, null).data);
      double[] mean = means[c];
      double explained =
          Algebra.norm(Vectors.of(mean.length, g -> scale * mean[g] * Math.sqrt(totals[g])));
      double[] own = column.clone();
      double[] parts = earlier.solve(own);
      if (Algebra.norm(own) <= DEPENDENT * (1 + Arrays.stream(parts).map(Math::abs).sum())) {
        whole.put(columns[c], remainder(c, kept, parts, NO_PART));
        continue;
      }
      if (Algebra.norm(own) < NEARLY_DEPENDENT * Math.hypot(Algebra.norm(column), explained)) {
        near.put(columns[c], remainder(c, kept, parts, 0));
      }
      earlier.add(column);
      kept.add(c);
    }
  }

  /** Column c less these parts of the kept ones, and less the groups' means of that. */
  private Map<Integer, Double> remainder(int c, List<Integer> kept, double[] parts, double least) {
    double[] sizes = regressors.sizes;
    double size = sizes[columns[c]];
    Map<Integer, Double> sum = new TreeMap<>(Map.of(columns[c], 1.0));
    double[] mean = means[c].clone();
    for (int p = 0; p < parts.length; p++) {
      if (Math.abs(parts[p]) > least) {
        double multiple = -parts[p] * size / sizes[columns[kept.get(p)]];
        sum.put(columns[kept.get(p)], multiple);
        Vectors.addMultiple(multiple, means[kept.get(p)], 0, mean.length, mean);
      }
    }
    for (int g = 0; g < mean.length; g++) {
      int j = regressors.largest.get(g);
      if (Math.abs(mean[g]) * sizes[j] > least * size) {
        sum.put(j, -mean[g]);
      }
    }
    return sum;
  }
}
