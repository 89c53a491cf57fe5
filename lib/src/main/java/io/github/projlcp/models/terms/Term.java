package io.github.projlcp.models.terms;

import java.util.List;

/**
 * Some of a model's features, and how to make them from any table. It holds what it has learnt from
 * the training rows, and none of them. Immutable. {@link Design#withTerm} adds one of any kind.
 */
public interface Term {
  /** The features of one sample. */
  interface Writer {
    /** Sets out[i] to this feature's value in the i-th row. */
    void write(int feature, double[] out);
  }

  /** The names of the columns that it reads. */
  List<String> columns();

  /** The names of its features. */
  List<String> features();

  /** Whether a feature is 0 or 1, and so has no unit to take out before it is penalized. */
  boolean isIndicator(int feature);

  /** What is done to its columns, in words; empty if their numbers are used as they are. */
  String treatment();

  Writer read(Sample sample);
}
