package io.github.projlcp.models.terms;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.saved.FitWriter;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Some of a model's features, and how to make them from any table. It holds what it has learnt from
 * the training rows, and none of them. A row's features depend on that row alone. Immutable. {@link
 * Design#withTerm} adds one of any kind.
 */
public interface Term {
  /** How its block of Z is stored. */
  enum Form {
    DENSE,

    /** Indicators, of which each training row has exactly one. */
    CATEGORY,

    SPARSE
  }

  /** The names of the columns that it reads. */
  List<String> columns();

  /** The names of its features. */
  List<String> features();

  /** Whether a feature is 0 or 1, and so has no unit to take out before it is penalized. */
  boolean isIndicator(int feature);

  /** A feature's value in a row whose cell is unusable; NaN if such a row is refused. */
  double standIn(int feature);

  /** What is done to its columns, in words; empty if their numbers are used as they are. */
  String treatment();

  default Form form() {
    return Form.DENSE;
  }

  /** Its features in the training rows, as a new matrix that the caller may change. */
  Tall block(Sample sample);

  /** Adds each row's weighted features to its sum. */
  default void addScores(Sample sample, double[] weights, double[] sums) {
    Tall block = block(sample);
    for (int j = 0; j < weights.length; j++) {
      Vectors.addMultiple(weights[j], block.column(j), 0, sums.length, sums);
    }
  }

  /** Reports each cell that it does not take at its value, with its position in the sample. */
  void findUnusable(Sample sample, ObjIntConsumer<Unusable> found);

  /** Writes a line "term" with its kind, under which {@link Terms} knows its reader, and more. */
  void save(FitWriter out);
}
