package io.github.projlcp.linalg.kernels;

import java.util.stream.IntStream;

/**
 * The order in which a {@link WeightedGram} holds a matrix's columns: the dense ones, the sparse
 * ones, and last the <em>disjoint</em> ones. Those are the longest run of sparse columns of which
 * no row has two, such as the indicators of a category. Their own block of the product is diagonal,
 * so it is neither stored nor factored.
 */
public final class Places {
  /** Fewer columns are factored in no time, and with pivoting. */
  private static final int LEAST_DISJOINT = 64;

  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final Tall matrix;

  /** Each column's place. */
  final int[] ofColumn;

  /** The number of the columns that are not disjoint. */
  public final int joint;

  /** The added rows that have two disjoint columns after all. The product must leave them out. */
  public final int[] crossing;

  /** With {@code seek} false, no column is taken for disjoint. */
  Places(Tall matrix, boolean seek) {
    this.matrix = matrix;
    int width = matrix.width();
    boolean worthIt = seek && width - matrix.dense.count >= LEAST_DISJOINT;
    int[] run = worthIt ? longestRun() : new int[2];
    ofColumn = new int[width];
    joint = width - sparseColumns(run[0], run[1]);
    int[] next = {0, matrix.dense.count, joint};
    for (int j = 0; j < width; j++) {
      ofColumn[j] = next[matrix.isDense(j) ? 0 : j < run[0] || j >= run[1] ? 1 : 2]++;
    }
    crossing =
        joint == width
            ? new int[0]
            : IntStream.range(matrix.rows - matrix.added, matrix.rows)
                .filter(i -> disjointIn(i) == SEVERAL)
                .toArray();
  }

  private int sparseColumns(int from, int to) {
    int count = 0;
    for (int j = from; j < to; j++) {
      count += matrix.isDense(j) ? 0 : 1;
    }
    return count;
  }

  /** The range of the columns; empty if it would be short. */
  private int[] longestRun() {
    int width = matrix.width();
    // A run that has column j begins after every earlier column that shares a row with j.
    int[] earliest = new int[width];
    int[] columns = new int[width + 1];
    double[] values = new double[width + 1];
    int[] run = {0, width};
    int regular = matrix.rows - matrix.added;
    // More rows only shorten the run, so the first few often settle that there is none.
    for (int i = 0; i < regular && run[1] > 0; run = longestRun(earliest)) {
      for (long end = Math.min(regular, 4L * i + Team.BLOCK); i < end; i++) {
        for (int e = matrix.unpack(i, 0, columns, values) - 1; e > 0; e--) {
          earliest[columns[e]] = Math.max(earliest[columns[e]], columns[e - 1] + 1);
        }
      }
    }
    return run;
  }

  private int[] longestRun(int[] earliest) {
    int[] best = new int[2];
    for (int j = 0, from = 0; j < earliest.length; j++) {
      from = Math.max(from, earliest[j]);
      if (j + 1 - from > best[1] - best[0]) {
        best = new int[] {from, j + 1};
      }
    }
    return sparseColumns(best[0], best[1]) < LEAST_DISJOINT ? new int[2] : best;
  }

  public boolean isDisjoint(int column) {
    return ofColumn[column] >= joint;
  }

  /** The disjoint column in which a row is not 0, or a negative number unless there is just one. */
  public int disjointIn(int row) {
    int[] found = {NONE};
    matrix.forEachInBlocks(
        row,
        row + 1,
        (i, j, value) -> {
          if (value != 0 && isDisjoint(j)) {
            found[0] = found[0] == NONE ? j : SEVERAL;
          }
        });
    return found[0];
  }
}
