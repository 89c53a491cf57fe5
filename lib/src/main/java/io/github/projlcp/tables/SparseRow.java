package io.github.projlcp.tables;

import io.github.projlcp.support.Checks;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Pairs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a {@link SparseColumn}: the nonzero entries of a row of numbers, by ascending index. It
 * never changes, so the copies of a table share it.
 */
public final class SparseRow implements Comparable<SparseRow> {
  private final int[] indices;
  private final double[] values;

  /** Keeps the arrays. The indices must ascend, and the values be finite and not 0. */
  SparseRow(int[] indices, double[] values) {
    this.indices = indices;
    this.values = values;
  }

  /**
   * Makes a row of finite values at different indices, which may come in any order. Zeros are left
   * out.
   */
  public static SparseRow of(int[] indices, double[] values) {
    Checks.require(
        indices.length == values.length,
        "there are %,d indices, but %,d values",
        indices.length,
        values.length);
    return of(indices, values, new Pairs());
  }

  static SparseRow of(int[] indices, double[] values, Pairs pairs) {
    for (int k = 0; k < indices.length; k++) {
      pairs.add(indices[k], values[k]);
    }
    return pairs.take(SparseRow::new);
  }

  /** Reads a row such as {@code 3:0.5 17:1}. An empty text is a row of zeros. */
  public static SparseRow parse(String text) {
    return new Pairs().parse(text, SparseRow::new);
  }

  /** The number of nonzero entries. */
  public int size() {
    return indices.length;
  }

  /** The index of the k-th nonzero entry, with k counted from 0. */
  public int index(int k) {
    return indices[k];
  }

  /** The value of the k-th nonzero entry, with k counted from 0. */
  public double value(int k) {
    return values[k];
  }

  /** One more than the largest index, or 0 for a row of zeros. */
  public int width() {
    return indices.length == 0 ? 0 : indices[indices.length - 1] + 1;
  }

  /** Orders rows by their indices, and then by their values, as a dictionary orders words. */
  @Override
  public int compareTo(SparseRow other) {
    int order = Arrays.compare(indices, other.indices);
    return order != 0 ? order : Arrays.compare(values, other.values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseRow row && compareTo(row) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
  }

  /** All entries, as in {@code 3:0.5 17:1}. The values keep every bit. */
  @Override
  public String toString() {
    return text(size());
  }

  /** The first entries, and how many more there are. */
  String text(int most) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < Math.min(most, size()); k++) {
      text.append(k == 0 ? "" : " ").append(indices[k]).append(':');
      text.append(Numbers.format(values[k]));
    }
    return size() > most ? text + " and " + (size() - most) + " more" : text.toString();
  }
}
