package io.github.projlcp.models;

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
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.Table;

/**
 * Independent columns that span the same fits as a regression's constant and features. The solver
 * forms their Gram matrix, which would lose the digits of a large offset or of a column that nearly
 * repeats others. So a feature is measured from a typical value, and one that the earlier columns
 * nearly explain is replaced by what they do not explain. One that they explain wholly is left out.
 *
 * <p>The constant is number 0 of the <em>terms</em>, and the features follow it.
 */
final class Regressors {
  /**
   * What is left of a column below this share of the numbers that cancel in it is their rounding.
   */
  private static final double DEPENDENT = 1e-13;

  /** A column whose own part is below this share of it would cost the Gram matrix six digits. */
  private static final double NEARLY = 1e-3;

  /** Columns that are independent in a sample are so in all rows. It has so many for each term. */
  private static final int SAMPLED = 100;

  /** The term that each column stands for. */
  final List<Integer> terms = new ArrayList<>();

  /** Each column, as multiples of the shifted terms. */
  private final List<double[]> recipes = new ArrayList<>();

  private final boolean intercept;
  private final double[] shifts;

  private Regressors(Features features, Table table, int[] rows, boolean intercept) {
    this.intercept = intercept;
    int k = features.size() + 1;
    shifts = new double[k];
    double[] sizes = new double[k];
    Encoder.Writer writer = features.read(table, rows);
    Tall shifted =
        Tall.written(
            "the features",
            rows.length,
            k,
            (column, term) -> {
              writeTerm(writer, term, column);
              sizes[term] = Algebra.norm(column);
              shifts[term] = intercept && term > 0 ? typical(column) : 0;
              Arrays.setAll(column, i -> column[i] - shifts[term]);
            });
    // R's columns have the lengths and angles of the terms.
    DMatrixRMaj r = TallQr.triangle(shifted, Team.ofAllCores());
    UpdatedQr earlier = new UpdatedQr();
    for (int term = 0; term < k; term++) {
      double size = sizes[term];
      double[] column =
          Algebra.scaled(
              size == 0 ? 0 : 1 / size, CommonOps_DDRM.extractColumn(r, term, null).data);
      double[] own = column.clone();
      double[] parts = earlier.solve(own);
      if (Algebra.norm(own) > DEPENDENT * (1 + Arrays.stream(parts).map(Math::abs).sum())) {
        double[] recipe = new double[k];
        recipe[term] = 1;
        boolean nearly = Algebra.norm(own) < NEARLY * Algebra.norm(column);
        for (int c = 0; nearly && c < parts.length; c++) {
          recipe[terms.get(c)] = -parts[c] * size / sizes[terms.get(c)];
        }
        earlier.add(column);
        terms.add(term);
        recipes.add(recipe);
      }
    }
  }

  static Regressors of(Features features, Table table, int[] rows, boolean intercept) {
    int step = rows.length / (SAMPLED * (features.size() + 1)) + 1;
    int[] some =
        IntStream.range(0, (rows.length - 1) / step + 1).map(i -> rows[i * step]).toArray();
    Regressors sampled = new Regressors(features, table, some, intercept);
    return step == 1 || sampled.dependent().length == 0
        ? sampled
        : new Regressors(features, table, rows, intercept);
  }

  /** A middle one of the values. Unlike their mean, it leaves whole numbers whole. */
  static double typical(double[] values) {
    int count = Math.min(values.length, SAMPLED);
    return IntStream.range(0, count)
        .mapToDouble(i -> values[(int) ((long) i * values.length / count)])
        .sorted()
        .toArray()[count / 2];
  }

  /** The features that were left out. */
  int[] dependent() {
    return IntStream.range(0, shifts.length - 1).filter(j -> !terms.contains(j + 1)).toArray();
  }

  private void writeTerm(Encoder.Writer writer, int term, double[] out) {
    if (term == 0) {
      Arrays.fill(out, intercept ? 1 : 0);
    } else {
      writer.write(term - 1, out);
    }
    double shift = shifts[term];
    for (int i = 0; i < out.length; i++) {
      out[i] -= shift;
    }
  }

  /** Writes column c of the rows that the writer reads. */
  void write(Encoder.Writer writer, int c, double[] out) {
    writeTerm(writer, terms.get(c), out);
    double[] recipe = recipes.get(c);
    for (int term = 0; term < terms.get(c); term++) {
      if (recipe[term] != 0) {
        double[] other = new double[out.length];
        writeTerm(writer, term, other);
        Vectors.addMultiple(recipe[term], other, 0, out.length, out);
      }
    }
  }

  /** The weights of the terms that give the same fit as these weights of the columns. */
  double[] ofTerms(double[] ofColumns) {
    double[] weights = new double[shifts.length];
    for (int c = 0; c < ofColumns.length; c++) {
      Vectors.addMultiple(ofColumns[c], recipes.get(c), 0, weights.length, weights);
    }
    weights[0] -= Algebra.dot(weights, shifts);
    return weights;
  }
}
