package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Names;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A model's answer: a weight for each name, and the solve that it came from. */
public abstract sealed class Fit permits LinearFit, Allocation {
  private final Names names;
  private final List<double[]> weights;
  final List<Solution> solutions;

  /** Takes one set of weights and one solve, or one of each for every label of a classifier. */
  Fit(Names names, List<double[]> weights, List<Solution> solutions) {
    this.names = names;
    this.weights = weights;
    this.solutions = solutions;
  }

  static <T> T single(List<T> parts) {
    if (parts.size() > 1) {
      throw new IllegalStateException(
          "This fit has weights and a solve for each of its labels(). Take one with forLabel(label), or see all weights with toTable().");
    }
    return parts.get(0);
  }

  /** {@return the features or assets, in the order of the weights} */
  public final List<String> names() {
    return names.list();
  }

  /** {@return a copy of the weights, in the units of the user's table} */
  public final double[] weights() {
    return single(weights).clone();
  }

  /** Returns the weight of one feature or asset, whatever the case of its name. */
  public final double weight(String name) {
    return single(weights)[names.indexOf(name)];
  }

  /** {@return a new table with the columns "name" and "weight", in the order of the names} */
  public Table toTable() {
    return Table.create(
        "weights", StringColumn.create("name", names()), DoubleColumn.create("weight", weights()));
  }

  /** {@return the solve behind the weights} */
  public final Solution solution() {
    if (solutions.isEmpty()) {
      throw new IllegalStateException(
          "This fit was loaded from a file, which holds neither the training rows nor their solve. It predicts and scores new rows; for anything else, fit the model again.");
    }
    return single(solutions);
  }

  /** {@return the LCP that was solved} */
  public final Lcp problem() {
    return solution().problem();
  }
}
