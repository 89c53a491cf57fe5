package io.github.projlcp.linalg.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Tall} that no longer changes, arranged so that a pass reads little. Of a column that is
 * mostly zeros, such as a sector's, only the other entries are read. A column that is the negative
 * of another, as a ceiling is of a floor, is not read at all.
 *
 * <p>The columns that are read have <em>places</em>: first the dense ones, and then the sparse.
 */
public final class Compact {
  /** An entry of a sparse column costs about as much as this many in a vector loop. */
  private static final int SPARSE = 8;

  /** So many entries show whether a column is worth searching for its zeros. */
  private static final int PROBES = 64;

  final Tall dense;
  final Kernels kernels;

  /** For each column, the place of it or of its negative, and which of the two it is. */
  final int[] places;

  final int[] signs;

  /** The number of places. */
  final int count;

  /** The sparse columns' entries, row after row. Row i has those from starts[i] on. */
  final int[] starts;

  final int[] rowOf;
  final int[] placeOf;
  final double[] valueOf;

  public Compact(Tall all, Team team) {
    kernels = all.kernels();
    int width = all.width();
    boolean worthIt = all.rows >= Team.BLOCK;
    int[] @Nullable [] supports = new int[width][];
    if (worthIt) {
      team.each(width, j -> supports[j] = support(all.columns[j]));
    }
    int[] order =
        IntStream.concat(
                IntStream.range(0, width).filter(j -> supports[j] == null),
                IntStream.range(0, width).filter(j -> supports[j] != null))
            .toArray();
    places = new int[width];
    signs = new int[width];
    int[] read = new int[width];
    int next = 0;
    for (int j : order) {
      int place = worthIt ? 0 : next;
      while (place < next && !areOpposite(all, supports, j, read[place])) {
        place++;
      }
      places[j] = place;
      signs[j] = place < next ? -1 : 1;
      if (place == next) {
        read[next++] = j;
      }
    }
    count = next;
    dense =
        new Tall(
            all.rows,
            Arrays.stream(read, 0, count)
                .filter(j -> supports[j] == null)
                .mapToObj(j -> all.columns[j])
                .toArray(double[][]::new));
    starts = new int[count > dense.width() ? all.rows + 1 : 0];
    for (int place = dense.width(); place < count; place++) {
      for (int i : supports[read[place]]) {
        starts[i]++;
      }
    }
    int entries = 0;
    for (int i = 0; i < starts.length; i++) {
      entries = Math.addExact(entries, starts[i]);
      starts[i] = entries; // The row's end, until its entries are put in backward.
    }
    rowOf = new int[entries];
    placeOf = new int[entries];
    valueOf = new double[entries];
    for (int place = count - 1; place >= dense.width(); place--) {
      double[] column = all.columns[read[place]];
      for (int i : supports[read[place]]) {
        int entry = --starts[i];
        rowOf[entry] = i;
        placeOf[entry] = place;
        valueOf[entry] = column[i];
      }
    }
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

  private static boolean areOpposite(Tall all, int[] @Nullable [] supports, int j, int other) {
    int[] rows = supports[j];
    if (!Arrays.equals(rows, supports[other])) {
      return false;
    }
    for (int r = 0; r < (rows == null ? all.rows : rows.length); r++) {
      int i = rows == null ? r : rows[r];
      if (all.columns[j][i] != -all.columns[other][i]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the other is the same matrix. Columns that they share are not read. */
  boolean hasEntriesOf(Compact other) {
    return Arrays.deepEquals(
        new Object[] {places, signs, dense.columns, starts, placeOf, valueOf},
        new Object[] {
          other.places, other.signs, other.dense.columns, other.starts, other.placeOf, other.valueOf
        });
  }

  /** Where the sparse entries of this row and the later ones begin. */
  int start(int row) {
    return starts.length == 0 ? 0 : starts[row];
  }

  /** {@link Vectors#combine}. */
  public void combine(double[] factors, int from, int to, double[] out) {
    double[] own = byPlace(factors, false);
    Vectors.combine(dense.columns, own, from, to, out);
    for (int e = start(from), end = start(to); e < end; e++) {
      out[rowOf[e]] += own[placeOf[e]] * valueOf[e];
    }
  }

  /** {@link #combine} into out, and {@link Vectors#combineSizes} with the scales into sizes. */
  public void combineBoth(
      double[] factors, double[] scales, int from, int to, double[] out, double[] sizes) {
    double[] own = byPlace(factors, false);
    double[] ownScales = byPlace(scales, true);
    Vectors.combine(dense.columns, own, from, to, out);
    Vectors.combineSizes(dense.columns, ownScales, from, to, sizes);
    for (int e = start(from), end = start(to); e < end; e++) {
      out[rowOf[e]] += own[placeOf[e]] * valueOf[e];
      sizes[rowOf[e]] += ownScales[placeOf[e]] * Math.abs(valueOf[e]);
    }
  }

  private double[] byPlace(double[] factors, boolean sizes) {
    double[] own = new double[count];
    for (int j = 0; j < places.length; j++) {
      own[places[j]] += sizes ? Math.abs(factors[j]) : signs[j] * factors[j];
    }
    return own;
  }

  /** {@link Kernels#dots}. Only the rows with x ≠ 0 are read, if they are few. */
  public void addDots(double[] x, int from, int to, double[] sums) {
    double[] ofDense = new double[2 * dense.width()];
    dense.addDots(x, from, to, ofDense);
    double[] dots = Arrays.copyOf(ofDense, count);
    double[] sizes = Arrays.copyOfRange(ofDense, dense.width(), dense.width() + count);
    Arrays.fill(dots, dense.width(), count, 0);
    for (int e = start(from), end = start(to); e < end; e++) {
      double term = x[rowOf[e]] * valueOf[e];
      dots[placeOf[e]] += term;
      sizes[placeOf[e]] += Math.abs(term);
    }
    for (int j = 0; j < places.length; j++) {
      sums[j] += signs[j] * dots[places[j]];
      sums[places.length + j] += sizes[places[j]];
    }
  }
}
