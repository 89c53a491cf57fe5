package io.github.projlcp.linalg.kernels;

import io.github.projlcp.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of many rows, with each column stored by its kind. Other packages reach its entries only
 * through the operations here, each of which costs what the stored entries cost.
 *
 * <p>A column is one of the {@link DenseColumns}, or else lies in a {@link SparseBlock}, which
 * {@link SparseForms} makes.
 *
 * <p>It is also a writer of its own columns, which is how a model hands one to {@code Lcp}.
 */
public final class Tall implements ObjIntConsumer<double[]> {
  /** Takes entries one by one. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  /** A block, and the column at which it begins. A dense column in its range has no entry in it. */
  record Placed(SparseBlock block, int first) {
    Placed {
      block = block.forPasses();
    }
  }

  public final int rows;

  /** Each column's array; null if it lies in a block. */
  private final double[] @Nullable [] columns;

  final DenseColumns dense;
  final List<Placed> blocks;

  /** So many of the last rows were added by {@link #pick}, and need not be like the others. */
  final int added;

  /** The matrix of these columns, which it keeps. */
  public Tall(int rows, double[]... columns) {
    this(rows, columns, List.of(), 0);
  }

  private Tall(int rows, double[] @Nullable [] columns, List<Placed> blocks, int added) {
    this.rows = rows;
    this.columns = columns;
    this.blocks = new ArrayList<>(blocks);
    this.added = added;
    dense = new DenseColumns(columns);
  }

  /** These columns, and the block's in the place of those that are null. */
  static Tall of(int rows, double[] @Nullable [] columns, SparseBlock block) {
    boolean needed = Arrays.asList(columns).contains(null);
    return new Tall(rows, columns, needed ? List.of(new Placed(block, 0)) : List.of(), 0);
  }

  /** A copy of a matrix. Throws IllegalArgumentException at an entry that is not finite. */
  public static Tall copyOf(String name, DMatrixRMaj matrix) {
    return new Tall(matrix.numRows, ColumnArrays.copyOf(name, matrix));
  }

  /** The same, transposed. */
  public static Tall transposeOf(String name, DMatrixRMaj matrix) {
    return new Tall(matrix.numCols, ColumnArrays.transposeOf(name, matrix));
  }

  /**
   * A matrix whose columns the caller writes, checked as in {@link #copyOf}. A writer that is such
   * a matrix already is taken over as it is.
   */
  public static Tall written(String name, int rows, int width, ObjIntConsumer<double[]> writer) {
    return writer instanceof Tall whole
        ? whole
        : new Tall(rows, ColumnArrays.written(name, rows, width, writer));
  }

  /** The columns of all these, shared. */
  public static Tall join(int rows, List<Tall> parts) {
    double[] @Nullable [] all = new double[parts.stream().mapToInt(Tall::width).sum()][];
    List<Placed> blocks = new ArrayList<>();
    int first = 0;
    int added = 0;
    for (Tall part : parts) {
      System.arraycopy(part.columns, 0, all, first, part.width());
      for (Placed placed : part.blocks) {
        blocks.add(new Placed(placed.block, first + placed.first));
      }
      first += part.width();
      added = Math.max(added, part.added);
    }
    return new Tall(rows, all, blocks, added);
  }

  /** These columns and then the other's, shared. */
  public Tall beside(Tall other) {
    return other.width() == 0 ? this : join(rows, List.of(this, other));
  }

  /** The columns from (inclusive) to (exclusive). */
  public Tall slice(int from, int to) {
    return select(IntStream.range(from, to).toArray());
  }

  /** These columns, which must ascend. It shares all but the blocks that lose some. */
  public Tall select(int[] chosen) {
    double[] @Nullable [] arrays = new double[chosen.length][];
    Arrays.setAll(arrays, c -> columns[chosen[c]]);
    List<Placed> kept = new ArrayList<>();
    for (Placed placed : blocks) {
      SparseBlock block = placed.block;
      int from = countBelow(chosen, placed.first);
      int count = countBelow(chosen, placed.first + block.width) - from;
      int[] numbers = new int[block.width];
      Arrays.fill(numbers, -1);
      for (int c = 0; c < count; c++) {
        numbers[chosen[from + c] - placed.first] = c;
      }
      if (count > 0) {
        kept.add(
            new Placed(
                count == block.width ? block : block.renumbered(rows, numbers, count), from));
      }
    }
    return new Tall(rows, arrays, kept, added);
  }

  private static int countBelow(int[] ascending, int limit) {
    int at = Arrays.binarySearch(ascending, limit);
    return at < 0 ? -at - 1 : at;
  }

  /** The same matrix with every column dense. It shares those that were. */
  public Tall expanded() {
    double[][] all = new double[width()][];
    Arrays.setAll(all, j -> Objects.requireNonNullElseGet(columns[j], () -> new double[rows]));
    forEachInBlocks(0, rows, (i, j, value) -> all[j][i] += value);
    return new Tall(rows, all);
  }

  /** A copy of these rows, followed by those of another matrix. */
  public Tall above(Tall more, Team team) {
    return pick(IntStream.range(0, rows).toArray(), more, team);
  }

  /** A copy of these rows. */
  public Tall pick(int[] chosen, Team team) {
    return pick(chosen, ofRows(width()), team);
  }

  /** A copy of these rows, followed by the rows of another matrix. */
  public Tall pick(int[] chosen, Tall more, Team team) {
    List<Placed> block =
        isSparse() ? List.of(new Placed(SparseForms.picked(this, chosen, more), 0)) : List.of();
    return new Tall(chosen.length + more.rows, dense.pick(chosen, more, team), block, more.rows);
  }

  /** The matrix of the first so many entries of a few rows. */
  public static Tall ofRows(int width, double[]... rows) {
    double[][] columns = new double[width][rows.length];
    for (int r = 0; r < rows.length; r++) {
      for (int j = 0; j < width; j++) {
        columns[j][r] = rows[r][j];
      }
    }
    return new Tall(rows.length, columns);
  }

  /** Lets the editor change each dense column in place, on all threads. */
  public void changeDense(ObjIntConsumer<double[]> editor) {
    Team.ofAllCores().each(dense.count, j -> editor.accept(dense.arrays[j], dense.at[j]));
  }

  /** Multiplies each entry by its row's factor and its column's, in place. */
  public void scale(double[] ofRows, double[] ofColumns) {
    Team.ofAllCores()
        .forBlocks(rows, dense.count, (from, to) -> dense.scale(ofRows, ofColumns, from, to));
    blocks.replaceAll(
        placed -> new Placed(placed.block.scaled(ofRows, ofColumns, placed.first), placed.first));
  }

  /** The number of columns. */
  public int width() {
    return columns.length;
  }

  /** Whether some column lies in a block. */
  public boolean isSparse() {
    return dense.count < columns.length;
  }

  public boolean isDense(int j) {
    return columns[j] != null;
  }

  /** How many entries are stored. */
  public long entries() {
    long count = (long) rows * dense.count;
    for (Placed placed : blocks) {
      count += placed.block.start(rows);
    }
    return count;
  }

  /** For each column, in how many rows it is not 0. */
  public long[] nonzeros() {
    long[] counts = new long[width()];
    dense.countNonzeros(counts);
    forEachInBlocks(0, rows, (i, j, value) -> counts[j] += isNonzero(value));
    return counts;
  }

  /** How many are stored for a row, on average. It is what a row costs in a pass. */
  public int rowLength() {
    return isSparse() ? (int) (entries() / Math.max(1, rows)) + 1 : width();
  }

  public double get(int i, int j) {
    double[] column = columns[j];
    if (column != null) {
      return column[i];
    }
    double[] entry = new double[1];
    read(j, i, 1, entry);
    return entry[0];
  }

  /** A copy of one column. For one in a block, it takes a pass over that block. */
  public double[] column(int j) {
    double[] column = new double[rows];
    accept(column, j);
    return column;
  }

  @Override
  public void accept(double[] out, int j) {
    read(j, 0, rows, out);
  }

  /** Copies so many entries of column j, from a row on, to the start of out. */
  public void read(int j, int from, int count, double[] out) {
    double[] column = columns[j];
    if (column != null) {
      System.arraycopy(column, from, out, 0, count);
      return;
    }
    Arrays.fill(out, 0, count, 0);
    for (Placed placed : blocks) {
      if (placed.first <= j && j < placed.first + placed.block.width) {
        placed.block.forEach(
            placed.first, from, from + count, (i, c, value) -> out[i - from] += c == j ? value : 0);
      }
    }
  }

  /** A copy of one row. */
  public double[] row(int i) {
    double[] row = new double[width()];
    visitRow(i, (r, j, value) -> row[j] = value);
    return row;
  }

  /** Writes the entries that row i has in blocks, from a position on, and returns the next one. */
  int unpack(int i, int position, int[] at, double[] values) {
    int next = position;
    for (Placed placed : blocks) {
      next = placed.block.unpack(i, placed.first, next, at, values);
    }
    return next;
  }

  /** Visits the stored entries of a row. */
  public void visitRow(int i, Visitor visitor) {
    for (int j = 0; j < dense.count; j++) {
      visitor.visit(i, dense.at[j], dense.arrays[j][i]);
    }
    forEachInBlocks(i, i + 1, visitor);
  }

  void forEachInBlocks(int from, int to, Visitor visitor) {
    for (Placed placed : blocks) {
      placed.block.forEach(placed.first, from, to, visitor);
    }
  }

  /** Whether the other is the same matrix, stored alike. Columns that they share are not read. */
  public boolean hasEntriesOf(Tall other) {
    boolean same = Arrays.deepEquals(columns, other.columns) && rows == other.rows;
    same &= blocks.size() == other.blocks.size();
    for (int b = 0; same && b < blocks.size(); b++) {
      Placed own = blocks.get(b);
      Placed twin = other.blocks.get(b);
      same = own.first == twin.first && own.block.hasEntriesOf(twin.block, rows);
    }
    return same;
  }

  /** A copy for EJML. */
  public DMatrixRMaj toMatrix() {
    Heap.requireArray("the matrix", rows, width());
    DMatrixRMaj matrix = new DMatrixRMaj(rows, width());
    for (int i = 0; i < rows; i++) {
      visitRow(i, matrix::unsafe_set);
    }
    return matrix;
  }

  /** A transposed copy for EJML. */
  public DMatrixRMaj toTransposedMatrix() {
    Heap.requireArray("the matrix", width(), rows);
    DMatrixRMaj matrix = new DMatrixRMaj(width(), rows);
    for (int j = 0; j < dense.count; j++) {
      System.arraycopy(dense.arrays[j], 0, matrix.data, dense.at[j] * rows, rows);
    }
    forEachInBlocks(0, rows, (i, j, value) -> matrix.unsafe_set(j, i, value));
    return matrix;
  }

  public Kernels kernels() {
    return Kernels.forSize((long) rows * rowLength());
  }

  /** out += A·factors on a range of rows. */
  public void combine(double[] factors, int from, int to, double[] out) {
    combine(factors, null, from, to, out);
  }

  /** The same, where rows whose entry in the mask is 0 may be passed over. */
  void combine(double[] factors, double @Nullable [] mask, int from, int to, double[] out) {
    Vectors.combine(dense.arrays, dense.own(factors), from, to, out);
    for (Placed placed : blocks) {
      placed.block.combine(factors, placed.first, mask, from, to, out);
    }
  }

  /** The same, with the dense columns' part as if in twice the precision. */
  public void combinePrecisely(double[] factors, int from, int to, double[] out) {
    kernels().combinePrecisely(dense.arrays, dense.own(factors), from, to, out);
    forEachInBlocks(from, to, (i, j, value) -> out[i] += factors[j] * value);
  }

  /** out += |A||factors| on a range of rows. */
  public void combineSizes(double[] factors, int from, int to, double[] out) {
    Vectors.combineSizes(dense.arrays, dense.own(factors), from, to, out);
    for (Placed placed : blocks) {
      placed.block.combineSizes(factors, placed.first, from, to, out);
    }
  }

  /** Adds half the square of each entry, times its column's scale, on a range of rows. */
  public void addHalfSquares(double[] scales, int from, int to, double[] out) {
    dense.addHalfSquares(scales, from, to, out);
    forEachInBlocks(
        from, to, (i, j, value) -> out[i] += 0.5 * (value * scales[j]) * (value * scales[j]));
  }

  /** For each column, the weighted sum of its squares. */
  public double[] squares(double[] weights, Team team) {
    Team.Partial pass =
        (from, to, sums) -> {
          dense.addSquares(weights, from, to, sums);
          for (Placed placed : blocks) {
            placed.block.addSquares(weights, placed.first, from, to, sums);
          }
        };
    return team.sum(rows, rowLength(), columns.length, pass);
  }

  /** Adds Av to out and returns Aᵀx, in one pass. */
  public double[] bothWays(double[] v, double[] x, double[] out, Team team) {
    Team.Partial pass =
        (from, to, sums) -> {
          combine(v, from, to, out);
          addProducts(x, from, to, sums);
        };
    return team.sum(rows, rowLength(), columns.length, pass);
  }

  /** The first half of {@link #addDots}. */
  void addProducts(double[] x, int from, int to, double[] sums) {
    dense.addProducts(x, from, to, sums);
    for (Placed placed : blocks) {
      placed.block.addProducts(x, placed.first, from, to, sums);
    }
  }

  /** Aᵀx, followed by |A|ᵀ|x|. */
  public double[] dots(double[] x, Team team) {
    return team.sum(rows, rowLength(), 2 * width(), (from, to, sums) -> addDots(x, from, to, sums));
  }

  /** Adds what a range of rows gives to {@link #dots}. */
  public void addDots(double[] x, int from, int to, double[] sums) {
    dense.addDots(kernels(), x, from, to, sums);
    for (Placed placed : blocks) {
      placed.block.addDots(x, placed.first, from, to, sums, width());
    }
  }

  /** 1 or 0, without a branch: the pattern of an active set is too random to predict. */
  static int isNonzero(double value) {
    long magnitude = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
    return (int) (-magnitude >>> 63);
  }

  /** For each column, 1 / Σᵢ |weightᵢ·entryᵢ|, or 0 if the column is zero. */
  public double[] inverseSizes(double[] weights, Team team) {
    double[] sizes = Arrays.copyOfRange(dots(weights, team), width(), 2 * width());
    Arrays.setAll(sizes, j -> sizes[j] < Double.MIN_NORMAL ? 0 : 1 / sizes[j]);
    return sizes;
  }
}
