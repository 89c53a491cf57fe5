package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.tables.Tables;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The column that a model explains, and which rows of a table count towards its loss.
 *
 * @param skipsGaps whether a row without a target is left out, rather than refused
 * @param weights the column that each row's loss is multiplied by, if there is one
 */
public record Target(String name, boolean skipsGaps, @Nullable String weights) {
  /** The rows that count, with the target and the weight of each. A label's target is its class. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Observations(Sample sample, double[] targets, double[] costs) {}

  /** The rows whose weight is not 0. */
  public Sample weightedRows(Table table) {
    if (weights == null) {
      return Sample.of(table);
    }
    double[] all = withGaps(table, weights);
    Sample sample = Sample.of(table).where(row -> all[row] != 0);
    require(sample.size() > 0 || all.length == 0, "every weight in column \"%s\" is 0", weights);
    return sample;
  }

  /** Reads a target of numbers. A stray word is an error even where a gap is not. */
  public Observations numbers(Table table) {
    Sample sample = weightedRows(table);
    Sample.requireRows(table);
    if (skipsGaps) {
      double[] all = withGaps(table, name);
      int[] rows = sample.rows;
      sample = sample.where(i -> !Double.isNaN(all[rows[i]]));
      require(sample.size() > 0, "column \"%s\" has no values", name);
    }
    double[] values = new double[sample.size()];
    NumberTerm.strict(name, Quantity.asRead(sample.column(name))).read(sample, values);
    return observed(sample, values);
  }

  /** Reads a target of labels in the weighted rows. */
  public Observations classes(Sample weighted, Labels labels) {
    int[] classes = labels.classes(weighted);
    Sample labelled = weighted.where(i -> classes[i] >= 0);
    double[] targets = new double[labelled.size()];
    for (int i = 0, next = 0; next < targets.length; i++) {
      targets[next] = classes[i];
      next += classes[i] >= 0 ? 1 : 0;
    }
    return observed(labelled, targets);
  }

  private Observations observed(Sample sample, double[] targets) {
    double[] costs = Vectors.filled(targets.length, 1);
    if (weights != null) {
      double[] all = withGaps(sample.table, weights);
      for (int i = 0; i < costs.length; i++) {
        costs[i] = all[sample.rows[i]];
        if (!(costs[i] > 0 && Double.isFinite(costs[i]))) {
          throw error(
              "%s: the weight is %s, but must be finite and 0 or more",
              sample.column(weights).place(i), Double.isNaN(costs[i]) ? "missing" : costs[i]);
        }
      }
    }
    return new Observations(sample, targets, costs);
  }

  public void save(FitWriter out) {
    out.line("target", name);
    out.indented(
        () -> {
          out.line("skips-gaps", skipsGaps);
          out.optional("row-weights", weights);
        });
  }

  public static Target load(FitReader in) {
    return new Target(
        in.line("target").text(),
        in.line("skips-gaps").flag(),
        in.optional("row-weights", Line::text));
  }

  private static double[] withGaps(Table table, String column) {
    return Tables.matrixWithGaps(table, List.of(column)).data;
  }
}
