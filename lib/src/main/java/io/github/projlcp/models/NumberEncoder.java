package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.error;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.NumbersInText;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A column of numbers as one feature, and as a second one that marks its gaps if it had any.
 *
 * @param fill what stands in for a gap; NaN if a gap is an error
 */
record NumberEncoder(String column, double fill, boolean marksGaps, String treatment)
    implements Encoder {
  private static final double SECONDS_A_DAY = 86_400;

  /** Takes the numbers as they are. */
  static NumberEncoder strict(String column) {
    return new NumberEncoder(column, Double.NaN, false, "");
  }

  /** Fills gaps with the mean of these values, in which NaN is a gap. */
  static NumberEncoder filling(Table table, Column<?> column, int[] rows, double[] values) {
    double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = Spread.of(present).mean();
    List<String> treatment = new ArrayList<>();
    if (isDates(column)) {
      treatment.add("dates, as days since 1970");
    }
    int[] gaps =
        IntStream.range(0, rows.length)
            .filter(i -> Double.isNaN(values[i]))
            .map(i -> rows[i])
            .toArray();
    if (gaps.length > 0) {
      treatment.add(
          "%s filled with the mean, %s, and marked"
              .formatted(Wording.count(gaps.length, "gap"), (float) mean));
    }
    Arrays.stream(gaps)
        .filter(row -> !isDates(column) && NumbersInText.isWord(table, column, row))
        .findFirst()
        .ifPresent(
            row ->
                treatment.add(
                    "what is no number counts as a gap, such as %s (%s)"
                        .formatted(
                            quote(column.getString(row)),
                            Tables.place(table, row, column.name()))));
    return new NumberEncoder(column.name(), mean, gaps.length > 0, String.join("; ", treatment));
  }

  static boolean isDates(Column<?> column) {
    return column instanceof DateColumn
        || column instanceof DateTimeColumn
        || column instanceof InstantColumn;
  }

  /** Sets out to the numbers in these rows, with NaN for a cell that holds none. */
  static void numbers(Table table, Column<?> column, int[] rows, double[] out) {
    if (column instanceof DoubleColumn numbers) { // The usual case, in a loop of its own for speed.
      for (int i = 0; i < rows.length; i++) {
        out[i] = numbers.getDouble(rows[i]);
      }
    } else {
      Arrays.setAll(out, i -> number(table, column, rows[i]));
    }
  }

  private static double number(Table table, Column<?> column, int row) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(row);
    }
    Object value = column.get(row);
    if (value instanceof LocalDate date) {
      return (double) date.toEpochDay();
    }
    if (value instanceof LocalDateTime time) {
      value = time.toInstant(ZoneOffset.UTC);
    }
    return value instanceof Instant time
        ? time.getEpochSecond() / SECONDS_A_DAY
        : NumbersInText.value(table, column, row);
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
  public Writer read(Table table, Column<?> source, int[] rows) {
    return (feature, out) -> {
      numbers(table, source, rows, out);
      for (int i = 0; i < rows.length; i++) {
        if (!Double.isFinite(out[i])) {
          checkGap(table, source, rows[i], out[i]);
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
