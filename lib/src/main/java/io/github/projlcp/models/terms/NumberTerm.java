package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.NumbersInText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A column of numbers as one feature, and as a second one that marks its gaps if it had any.
 *
 * @param fill what stands in for a gap; NaN if a gap is an error
 */
record NumberTerm(String column, double fill, boolean marksGaps, String treatment) implements Term {
  /** Takes the numbers as they are. */
  static NumberTerm strict(String column) {
    return new NumberTerm(column, Double.NaN, false, "");
  }

  /** Fills gaps with the mean of these values, in which NaN is a gap. */
  static NumberTerm filling(Sample sample, Column<?> column, double[] values) {
    double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = Spread.of(present).mean();
    List<String> treatment = new ArrayList<>();
    if (isDates(column)) {
      treatment.add("dates, as days since 1970");
    }
    int gaps = (int) Arrays.stream(values).filter(Double::isNaN).count();
    if (gaps > 0) {
      treatment.add(
          "%s filled with the mean, %s, and marked"
              .formatted(Wording.count(gaps, "gap"), (float) mean));
      Sample blank = sample.where(i -> Double.isNaN(values[i]));
      for (int i : blank.words(column).limit(isDates(column) ? 0 : 1).toArray()) {
        treatment.add(
            "what is no number counts as a gap, such as %s (%s)"
                .formatted(quote(column.getString(blank.rows[i])), blank.place(i, column.name())));
      }
    }
    return new NumberTerm(column.name(), mean, gaps > 0, String.join("; ", treatment));
  }

  static boolean isDates(Column<?> column) {
    return column instanceof DateColumn
        || column instanceof DateTimeColumn
        || column instanceof InstantColumn;
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  @Override
  public List<String> features() {
    return marksGaps ? List.of(column, column + " is missing") : List.of(column);
  }

  @Override
  public boolean isIndicator(int feature) {
    return feature == 1;
  }

  @Override
  public Writer read(Sample sample) {
    Column<?> source = sample.column(column);
    return (feature, out) -> {
      sample.numbers(source, out);
      for (int i = 0; i < out.length; i++) {
        if (!Double.isFinite(out[i])) {
          checkGap(sample.table, source, sample.rows[i], out[i]);
          out[i] = feature == 0 ? fill : 1;
        } else if (feature == 1) {
          out[i] = 0;
        }
      }
    };
  }

  private void checkGap(Table table, Column<?> source, int row, double value) {
    if (Double.isInfinite(value)) {
      throw error("%s: the value is infinite", Tables.place(table, row, source.name()));
    }
    boolean formula =
        source instanceof StringColumn && Cells.isNeverCalculated(source.getString(row));
    if (Double.isNaN(fill) || formula) {
      throw error(
          "%s: %s%s",
          Tables.place(table, row, source.name()),
          NumbersInText.whyNoNumber(source, row),
          formula
              ? ""
              : ". Correct it, or drop such rows with Tables.dropIncomplete; a model's prepare() fills the gaps in its features");
    }
  }
}
