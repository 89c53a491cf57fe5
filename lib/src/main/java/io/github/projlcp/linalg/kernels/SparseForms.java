package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.support.Checks.error;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Tall} with sparse blocks, and chooses which columns stay out of them. */
public final class SparseForms {
  /** An entry of a sparse column costs about as much as this many in a vector loop. */
  private static final int SPARSE = 8;

  /** So many entries show whether a column is worth searching for its zeros. */
  private static final int PROBES = 64;

  private SparseForms() {}

  /**
   * The indicators of a category: row i has a 1 in column {@code levels[i]}, or none if negative.
   */
  public static Tall indicators(int[] levels, int width) {
    if (width == 0) {
      return new Tall(levels.length);
    }
    int[] columns = new int[levels.length];
    double[] values = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      columns[i] = Math.max(0, levels[i]);
      values[i] = levels[i] < 0 ? 0 : 1;
    }
    return Tall.of(levels.length, new double[width][], new OnePerRow(width, columns, values));
  }

  /**
   * The matrix whose row i has the entries from starts[i] to starts[i + 1], in the order of their
   * columns. It may keep the arrays.
   */
  public static Tall ofRows(int width, int[] starts, int[] columns, double[] values) {
    return withFullColumnsApart(
        new CompressedRows(width, starts, columns, values), starts.length - 1);
  }

  /** A copy. Throws IllegalArgumentException at an entry that is not finite, or is there twice. */
  public static Tall copyOf(String name, DMatrixSparseCSC matrix) {
    return withFullColumnsApart(byRows(name, matrix), matrix.numRows);
  }

  /** The same, transposed. */
  public static Tall transposeOf(String name, DMatrixSparseCSC matrix) {
    return withFullColumnsApart(byRows(name, matrix).transposed(matrix.numRows), matrix.numCols);
  }

  private static CompressedRows byRows(String name, DMatrixSparseCSC matrix) {
    int[] starts = matrix.col_idx;
    int held = Math.min(matrix.nz_rows.length, matrix.nz_values.length);
    int[] seenIn = new int[matrix.numRows];
    for (int j = 0; j < matrix.numCols; j++) {
      if (starts[0] != 0 || starts[j] > starts[j + 1] || starts[j + 1] > held) {
        throw error("%s is damaged: col_idx does not fit its entries at column %s", name, j);
      }
      for (int e = starts[j]; e < starts[j + 1]; e++) {
        int i = matrix.nz_rows[e];
        if (i < 0 || i >= seenIn.length) {
          throw error("%s[%s][%s] lies outside its %s rows", name, i, j, seenIn.length);
        }
        if (!Double.isFinite(matrix.nz_values[e])) {
          throw error("%s[%s][%s] is %s, but must be finite", name, i, j, matrix.nz_values[e]);
        }
        if (seenIn[i] > j) {
          throw error("%s[%s][%s] is given twice; add up such entries first", name, i, j);
        }
        seenIn[i] = j + 1;
      }
    }
    return new CompressedRows(matrix.numRows, starts, matrix.nz_rows, matrix.nz_values)
        .transposed(matrix.numCols);
  }

  /** A column that is half full is quicker as a plain array, and hardly larger. */
  private static Tall withFullColumnsApart(CompressedRows all, int rows) {
    int[] counts = new int[all.width];
    int entries = all.start(rows);
    for (int e = 0; e < entries; e++) {
      counts[all.column(e)]++;
    }
    double[] @Nullable [] full = new double[all.width][];
    for (int j = 0; j < all.width; j++) {
      if (2L * counts[j] > rows) {
        full[j] = new double[rows];
        entries -= counts[j];
      }
    }
    if (entries == all.start(rows)) {
      return Tall.of(rows, full, all);
    }
    int[] starts = new int[rows + 1];
    int[] columns = new int[entries];
    double[] values = new double[entries];
    for (int i = 0, next = 0; i < rows; starts[++i] = next) {
      for (int e = all.start(i); e < all.start(i + 1); e++) {
        double[] column = full[all.column(e)];
        if (column != null) {
          column[i] = all.value(e);
        } else {
          columns[next] = all.column(e);
          values[next++] = all.value(e);
        }
      }
    }
    return Tall.of(rows, full, new CompressedRows(all.width, starts, columns, values));
  }

  /**
   * The same matrix, with the columns that are mostly zeros, such as a sector's, in a sparse block.
   * It shares the others. A matrix that has blocks, or only a few rows, stays as it is.
   */
  public static Tall compacted(Tall given) {
    if (given.isSparse() || given.rows < Team.BLOCK) {
      return given;
    }
    int width = given.width();
    int[] @Nullable [] supports = new int[width][];
    Team.ofAllCores().each(width, j -> supports[j] = support(given.dense.arrays[j]));
    int[] starts = new int[width + 1];
    for (int j = 0; j < width; j++) {
      starts[j + 1] = Math.addExact(starts[j], supports[j] == null ? 0 : supports[j].length);
    }
    double[] @Nullable [] full = given.dense.arrays.clone();
    int[] rows = new int[starts[width]];
    double[] values = new double[starts[width]];
    boolean found = false;
    for (int j = 0; j < width; j++) {
      int[] support = supports[j];
      if (support != null) {
        for (int r = 0; r < support.length; r++) {
          rows[starts[j] + r] = support[r];
          values[starts[j] + r] = given.dense.arrays[j][support[r]];
        }
        full[j] = null;
        found = true;
      }
    }
    return found
        ? Tall.of(
            given.rows,
            full,
            new CompressedRows(given.rows, starts, rows, values).transposed(width))
        : given;
  }

  /** The rows at which a column is not 0; null if they are many. */
  private static int @Nullable [] support(double[] column) {
    int seen = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      seen += Tall.isNonzero(column[probe * (column.length / PROBES - 1 | 1)]);
    }
    if (seen * SPARSE > 2 * PROBES) {
      return null;
    }
    int[] rows = new int[column.length / SPARSE];
    int found = 0;
    for (int i = 0; i < column.length && found < rows.length; i++) {
      rows[found] = i;
      found += Tall.isNonzero(column[i]);
    }
    return found < rows.length ? Arrays.copyOf(rows, found) : null;
  }

  /** The sparse entries of some rows of a matrix, and then those of some more, as one block. */
  static CompressedRows picked(Tall all, int[] chosen, Tall more) {
    int[] starts = new int[chosen.length + more.rows + 1];
    int entries = (int) more.entries() + 1; // Unpacking writes a zero before it drops it.
    for (Tall.Placed placed : all.blocks) {
      for (int i : chosen) {
        entries += placed.block().start(i + 1) - placed.block().start(i);
      }
    }
    int[] columns = new int[entries];
    double[] values = new double[entries];
    for (int r = 0; r < chosen.length; r++) {
      starts[r + 1] = all.unpack(chosen[r], starts[r], columns, values);
    }
    for (int r = 0; r < more.rows; r++) {
      int end = chosen.length + r + 1;
      starts[end] = starts[end - 1];
      more.visitRow(
          r,
          (i, j, value) -> {
            if (value != 0 && !all.isDense(j)) {
              columns[starts[end]] = j;
              values[starts[end]++] = value;
            }
          });
    }
    return new CompressedRows(all.width(), starts, columns, values);
  }
}
