package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.error;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.NumbersInText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Decides, from the training rows alone, what becomes of each column of a {@link Design}. */
final class Preparation {
  /**
   * Numbers and words with no more different values than this, as in 1, 2, "3+", are categories.
   */
  private static final int FEW_VALUES = 20;

  private final Design design;
  private final int[] rows;
  private final List<Encoder> encoders = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Preparation(Design design, int[] rows) {
    this.design = design;
    this.rows = rows;
  }

  /**
   * Learns the features.
   *
   * @param reason what the table's other rows have, such as "no label"
   */
  static Features of(Design design, int[] rows, String reason) {
    Table table = Design.withRows(design.table());

    Preparation preparation = new Preparation(design, rows);
    if (rows.length < table.rowCount()) {
      preparation.notes.add(
          "Left out %s with %s."
              .formatted(Wording.count(table.rowCount() - rows.length, "row"), reason));
    }
    List<Column<?>> columns = design.candidates().stream().map(Design.finder(table)).toList();
    Set<String> numeric = new HashSet<>(Tables.numericColumns(table));
    try (Task task = Task.begin("Looking at the columns")) {
      for (int j = 0; j < columns.size(); j++) {
        task.advance(j, columns.size());
        Column<?> column = columns.get(j);
        if (design.prepared()) {
          preparation.prepare(column, numeric.contains(column.name()));
        } else {
          preparation.take(column, numeric.contains(column.name()));
        }
      }
    }
    return preparation.finish();
  }

  /** Without prepare(): numbers as they are, and text only where the user named it. */
  private void take(Column<?> column, boolean numeric) {
    if (numeric || (design.named() && (NumberEncoder.isDates(column) || isAllNumbers(column)))) {
      encoders.add(NumberEncoder.strict(column.name()));
      if (!design.named()
          && column instanceof NumericColumn<?> numbers
          && Identifiers.areNumbers(column.name(), rows.length, i -> numbers.getDouble(rows[i]))) {
        note(column, "used, but it looks like an identifier; prepare() would leave it out");
      }
    } else if (design.named()) {
      use(column, TextEncoder.of(column.name(), new Levels(column, rows), 1));
    } else {
      note(column, "left out, since it does not hold numbers; prepare() encodes text");
    }
  }

  private void prepare(Column<?> column, boolean numeric) {
    if (NumberEncoder.isDates(column)) {
      if (design.named()) {
        prepareNumbers(column);
      } else {
        leaveOut(column, "dates");
      }
    } else if (column instanceof NumericColumn<?>) {
      prepareNumbers(column);
    } else {
      Levels levels = new Levels(column, rows);
      boolean mixed =
          levels.names.size() <= FEW_VALUES
              && Arrays.stream(rows)
                  .anyMatch(row -> NumbersInText.isWord(design.table(), column, row));
      if (numeric && !(mixed && !Identifiers.areText(levels))) {
        prepareNumbers(column);
      } else {
        prepareText(column, levels);
      }
    }
  }

  private void prepareNumbers(Column<?> column) {
    double[] values = new double[rows.length];
    NumberEncoder.numbers(design.table(), column, rows, values);
    NumberEncoder encoder = NumberEncoder.filling(design.table(), column, rows, values);
    // A cell that no filling mends is an error, even in a column that would be left out.
    encoder.read(design.table(), column, rows).write(0, new double[rows.length]);
    if (design.named()) {
      use(column, encoder);
    } else if (Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0)) {
      leaveOut(column, Double.isNaN(values[0]) ? "empty" : "constant");
    } else if (Identifiers.areNumbers(column.name(), values.length, i -> values[i])) {
      leaveOut(column, "an identifier");
    } else {
      use(column, encoder);
    }
  }

  private void prepareText(Column<?> column, Levels levels) {
    boolean identifier = Identifiers.areText(levels);
    if (design.named() || !(identifier || levels.names.size() == 1)) {
      use(column, TextEncoder.of(column.name(), levels, identifier ? 1 : 2));
    } else if (levels.names.size() == 1) {
      leaveOut(column, levels.names.get(0).isEmpty() ? "empty" : "constant");
    } else {
      leaveOut(column, "an identifier or free text");
    }
  }

  private boolean isAllNumbers(Column<?> column) {
    return Arrays.stream(rows).noneMatch(row -> NumbersInText.isWord(design.table(), column, row));
  }

  private void use(Column<?> column, Encoder encoder) {
    encoders.add(encoder);
    if (!encoder.treatment().isEmpty()) {
      note(column, encoder.treatment());
    }
  }

  private void leaveOut(Column<?> column, String kind) {
    note(column, "left out as " + kind);
  }

  private void note(Column<?> column, String text) {
    notes.add(quote(column.name()) + ": " + text + ".");
  }

  private Features finish() {
    if (encoders.isEmpty()) {
      throw error(
          "%s has no columns of numbers, or none were chosen. %s%s",
          design.table().name(),
          design.candidates().isEmpty()
              ? "A model needs at least one column beside its target."
              : design.prepared()
                  ? "Name those to use with features(...)."
                  : "Call prepare() to use its text.",
          notes.stream().limit(8).map(note -> "\n  " + note).collect(Collectors.joining()));
    }
    List<String> plain =
        encoders.stream().filter(e -> e.treatment().isEmpty()).map(e -> quote(e.column())).toList();
    if (design.prepared() && !plain.isEmpty()) {
      notes.add(Wording.list(plain, 8) + ": numbers, with no gap to fill.");
    }
    Set<String> used = encoders.stream().map(Encoder::column).collect(Collectors.toSet());
    List<String> unused =
        design.table().columnNames().stream()
            .filter(c -> !c.equals(design.target()) && !used.contains(c))
            .toList();
    return new Features(encoders, unused, notes);
  }
}
