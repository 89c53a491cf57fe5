package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A model's answer: a weight for each name, and the solve that it came from. */
public abstract sealed class Fit permits SvmFit, RidgeFit, Allocation {
  private final Names names;
  private final double[] weights;
  private final Solution solution;

  Fit(Names names, double[] weights, Solution solution) {
    this.names = names;
    this.weights = weights;
    this.solution = solution;
  }

  /** {@return the features or assets, in the order of the weights} */
  public final List<String> names() {
    return names.list();
  }

  /** {@return a copy of the weights, in the units of the user's table} */
  public final double[] weights() {
    return weights.clone();
  }

  /** Returns the weight of one feature or asset, whatever the case of its name. */
  public final double weight(String name) {
    return weights[names.indexOf(name)];
  }

  /** {@return a new table with the columns "name" and "weight", in the order of the names} */
  public Table toTable() {
    return Table.create(
        "weights", StringColumn.create("name", names()), DoubleColumn.create("weight", weights()));
  }

  /** {@return the solve behind the weights} */
  public final Solution solution() {
    return solution;
  }

  /** {@return the LCP that was solved} */
  public final Lcp problem() {
    return solution.problem();
  }

  /** Sums each row's weighted columns, found by name. A column of weight 0 may be absent. */
  final double[] combine(Table table, double offset) {
    int[] used = IntStream.range(0, weights.length).filter(j -> weights[j] != 0).toArray();
    double[] sums = new double[table.rowCount()];
    Arrays.fill(sums, offset);
    if (used.length > 0) {
      DMatrixRMaj values =
          Tables.matrix(table, Arrays.stream(used).mapToObj(names()::get).toList());
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j < used.length; j++) {
          sums[i] += values.unsafe_get(i, j) * weights[used[j]];
        }
      }
    }
    return sums;
  }
}
