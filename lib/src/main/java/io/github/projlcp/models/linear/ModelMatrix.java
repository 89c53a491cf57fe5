package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Tall;
import java.util.List;

/**
 * The columns of Z, made from a model's features so that the solver loses no digits, and the way
 * back from their weights. The penalty is ½‖w‖² on the first columns, and nothing on the others.
 * The LCP takes both matrices over, so each is asked for once.
 */
interface ModelMatrix {
  Tall penalized();

  Tall unpenalized();

  /** The names of the unpenalized columns. */
  List<String> names();

  /** Turns the weights of the two kinds of column into those of the features. */
  Predictor predictor(double[] penalized, double[] unpenalized);
}
