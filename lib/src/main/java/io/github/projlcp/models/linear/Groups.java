package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The groups of rows that a large category makes. To take its indicators out of another column is
 * to measure that from each group's mean (Frisch, Waugh and Lovell). So a QR factorization needs
 * only the other columns, however many groups there are.
 *
 * @param first the column of the first group's indicator; the others follow it
 * @param ofRow each row's group, or −1 if it is in none
 */
@SuppressWarnings("ArrayRecordComponent")
record Groups(int first, int count, int[] ofRow) {
  /** The groups of so many indicators, of which no row has two. There may be none. */
  static Groups of(Tall z, int first, int count) {
    double[] numbers =
        Vectors.of(z.width(), j -> j >= first && j < first + count ? j - first + 1 : 0);
    double[] found = new double[z.rows];
    if (count > 0) {
      z.combineSizes(numbers, 0, z.rows, found);
    }
    return new Groups(first, count, Arrays.stream(found).mapToInt(v -> (int) v - 1).toArray());
  }

  boolean has(int column) {
    return column >= first && column < first + count;
  }

  /** The sum of each group's weights. */
  double[] totals(double[] weights) {
    double[] totals = new double[count];
    for (int i = 0; i < ofRow.length; i++) {
      if (ofRow[i] >= 0) {
        totals[ofRow[i]] += weights[i];
      }
    }
    return totals;
  }

  /** For each of these columns, each group's weighted mean. That of a constant is exact. */
  double[][] means(Tall z, int[] columns, double[] weights) {
    double[] totals = totals(weights);
    double[][] means = new double[columns.length][count];
    Team.ofAllCores()
        .each(
            count == 0 ? 0 : columns.length,
            c -> {
              double[] values = z.column(columns[c]);
              double[] mean = means[c];
              for (int i = 0; i < values.length; i++) {
                if (ofRow[i] >= 0 && weights[i] > 0) {
                  mean[ofRow[i]] = values[i]; // Any value of the group will do to measure from.
                }
              }
              Arrays.setAll(values, i -> weights[i] * (values[i] - at(mean, i)));
              double[] excess = totals(values);
              Arrays.setAll(mean, g -> totals[g] == 0 ? 0 : mean[g] + excess[g] / totals[g]);
            });
    return means;
  }

  private double at(double[] ofGroups, int row) {
    return ofRow[row] < 0 ? 0 : ofGroups[ofRow[row]];
  }

  /** R of these columns less these means, with each row times its factor. */
  DMatrixRMaj triangle(Tall z, int[] columns, double[][] means, double[] factors) {
    double[] sizes = z.inverseSizes(factors, Team.ofAllCores());
    TallQr.Columns centred =
        (c, from, rows, out) -> {
          z.read(columns[c], from, rows, out);
          for (int r = 0; r < rows; r++) {
            out[r] = (out[r] - at(means[c], from + r)) * factors[from + r];
          }
        };
    return TallQr.triangle(
        centred, z.rows, Vectors.of(columns.length, c -> sizes[columns[c]]), Team.ofAllCores());
  }
}
