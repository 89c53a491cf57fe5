package io.github.projlcp.models.linear;

import io.github.projlcp.models.terms.Term;
import java.util.List;

/**
 * The columns of Z, made from a model's features so that the solver loses no digits, and the way
 * back from their weights. The penalty is ½‖w‖² on the first columns, and nothing on the others.
 */
interface ModelMatrix {
  /** How many columns are penalized. */
  int penalized();

  /** The names of the others. */
  List<String> unpenalized();

  /** Writes column c of the rows that the writer reads. */
  void write(Term.Writer features, int c, double[] out);

  /** Turns the weights of the two kinds of column into those of the features. */
  Predictor predictor(double[] penalized, double[] unpenalized);
}
