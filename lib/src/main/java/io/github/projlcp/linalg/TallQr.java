package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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

  /** A matrix that is made as it is read. */
  public interface Columns {
    /** See {@link Tall#read}. Several threads call it at once. */
    void read(int j, int from, int count, double[] out);
  }

  private TallQr(int rows, int width) {
    kernels = Kernels.forSize((long) rows * width);
    r = new double[width][width];
    block = new double[width][Math.max(width, Math.min(ROWS, rows))];
  }

  /** R of A, which must have a column. No square overflows or vanishes on the way. */
  public static DMatrixRMaj triangle(Tall a, Team team) {
    double[] scales = a.inverseSizes(Vectors.filled(a.rows, 1), team);
    return inUnits(scales, units -> scaled(a::read, a.rows, units, team));
  }

  /**
   * A matrix with the lengths and angles of A's columns: R, or A itself if that has fewer rows.
   *
   * @param scales about 1 over the size of each column, or 0
   */
  public static DMatrixRMaj triangle(Columns a, int rows, double[] scales, Team team) {
    if (rows < scales.length) {
      double[][] columns = new double[scales.length][rows];
      team.each(columns.length, j -> a.read(j, 0, rows, columns[j]));
      return new Tall(rows, columns).toMatrix();
    }
    return inUnits(scales, units -> scaled(a, rows, units, team));
  }

  /** Factors the columns times powers of two near the scales, and takes those out of R again. */
  private static DMatrixRMaj inUnits(double[] scales, Function<double[], DMatrixRMaj> factor) {
    double[] units =
        Vectors.of(
            scales.length, j -> scales[j] == 0 ? 1 : Math.scalb(1.0, Math.getExponent(scales[j])));
    DMatrixRMaj r = factor.apply(units);
    CommonOps_DDRM.divideCols(r, units);
    return r;
  }

  /** R of diag(rowScales)·A·diag(columnScales), which must have a column. */
  static DMatrixRMaj triangle(Tall a, double[] rowScales, double[] columnScales, Team team) {
    Columns weighted =
        (j, from, count, out) -> {
          a.read(j, from, count, out);
          for (int i = 0; i < count; i++) {
            out[i] *= rowScales[from + i];
          }
        };
    return scaled(weighted, a.rows, columnScales, team);
  }

  private static DMatrixRMaj scaled(Columns a, int rows, double[] scales, Team team) {
    int width = scales.length;
    Heap.require("the QR factorization of " + width + " columns", 4.0 * width * width);
    List<TallQr> parts =
        team.map(
            rows,
            width,
            (from, to) -> {
              TallQr part = new TallQr(rows, width);
              for (int start = from; start < to; start += ROWS) {
                int count = Math.min(ROWS, to - start);
                for (int j = 0; j < width; j++) {
                  part.load(a, j, scales[j], start, count);
                }
                part.fold(part.block, count, team);
              }
              return part;
            });
    TallQr whole = parts.get(0);
    for (TallQr part : parts.subList(1, parts.size())) {
      whole.fold(part.r, width, team);
    }
    return new Tall(width, whole.r).toMatrix();
  }

  private void load(Columns a, int j, double scale, int from, int count) {
    double[] out = block[j];
    a.read(j, from, count, out);
    for (int i = 0; i < count; i++) {
      out[i] *= scale;
    }
  }

  /** Replaces R by the triangle of R stacked on these rows, which are overwritten. */
  private void fold(double[][] rows, int count, Team team) {
    int k = r.length;
    double[] dots = new double[2 * k];
    for (int j = 0; j < k; j++) {
      if (j % ROWS == 0) {
        team.poll();
      }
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
