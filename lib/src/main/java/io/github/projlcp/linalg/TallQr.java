package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The triangle R of a tall matrix's QR factorization, without Q. Householder reflections fold one
 * block of rows after another into R, so memory is O(k²), and unlike a Gram matrix R keeps the
 * small singular values.
 */
public final class TallQr {
  private static final int ROWS = 256;

  private final Kernels kernels;
  private final double[][] r;
  private final double[][] block;

  private TallQr(Tall a) {
    kernels = a.kernels();
    r = new double[a.width()][a.width()];
    block = new double[a.width()][Math.max(a.width(), Math.min(ROWS, a.rows))];
  }

  /** R of A, which must have a column. No square overflows or vanishes on the way. */
  public static DMatrixRMaj triangle(Tall a, Team team) {
    double[] ones = Vectors.filled(a.rows, 1);
    double[] scales = a.inverseSizes(ones, team);
    Arrays.setAll(scales, j -> scales[j] == 0 ? 1 : Math.scalb(1.0, Math.getExponent(scales[j])));
    DMatrixRMaj r = triangle(a, ones, scales, team);
    CommonOps_DDRM.divideCols(r, scales);
    return r;
  }

  /** R of diag(rowScales)·A·diag(columnScales), which must have a column. */
  static DMatrixRMaj triangle(Tall a, double[] rowScales, double[] columnScales, Team team) {
    List<TallQr> parts =
        team.map(
            a.rows,
            a.width(),
            (from, to) -> {
              TallQr part = new TallQr(a);
              for (int start = from; start < to; start += ROWS) {
                int count = Math.min(ROWS, to - start);
                for (int j = 0; j < a.width(); j++) {
                  part.load(a, j, rowScales, columnScales[j], start, count);
                }
                part.fold(part.block, count, team);
              }
              return part;
            });
    TallQr whole = parts.get(0);
    for (TallQr part : parts.subList(1, parts.size())) {
      whole.fold(part.r, a.width(), team);
    }
    return new Tall(a.width(), whole.r).toMatrix();
  }

  private void load(Tall a, int j, double[] rowScales, double scale, int from, int count) {
    double[] out = block[j];
    a.read(j, from, count, out);
    for (int i = 0; i < count; i++) {
      out[i] = out[i] * rowScales[from + i] * scale;
    }
  }

  /** Replaces R by the triangle of R stacked on these rows, which are overwritten. */
  private void fold(double[][] rows, int count, Team team) {
    team.poll();
    int k = r.length;
    double[] dots = new double[2 * k];
    for (int j = 0; j < k; j++) {
      double[] v = rows[j];
      Arrays.fill(dots, 0);
      kernels.dots(Arrays.copyOfRange(rows, j, k), v, 0, count, dots);
      if (dots[0] < Double.MIN_NORMAL) {
        continue;
      }
      double diagonal = -Math.copySign(Math.sqrt(r[j][j] * r[j][j] + dots[0]), r[j][j]);
      double head = r[j][j] - diagonal; // The reflection's normal is (head, v).
      r[j][j] = diagonal;
      for (int l = j + 1; l < k; l++) {
        double factor = (head * r[l][j] + dots[l - j]) / (head * diagonal);
        r[l][j] += factor * head;
        Vectors.addMultiple(factor, v, 0, count, rows[l]);
      }
    }
  }
}
