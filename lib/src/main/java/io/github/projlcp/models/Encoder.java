package io.github.projlcp.models;

import java.util.List;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns one column into features, by what it has learnt from the training rows. Immutable. */
sealed interface Encoder permits NumberEncoder, TextEncoder {
  /** The features of some rows of one table. */
  interface Writer {
    /** Sets out[i] to this encoder's feature number {@code feature} in the i-th row. */
    void write(int feature, double[] out);
  }

  /** The name of the column. */
  String column();

  /** The names of its features. */
  List<String> features();

  /** Whether a feature is 0 or 1, and so has no unit to take out. */
  boolean isIndicator(int feature);

  /** What is done to the column, in words; empty if its numbers are used as they are. */
  String treatment();

  /** Reads the column of this or another table. */
  Writer read(Table table, Column<?> column, int[] rows);
}
