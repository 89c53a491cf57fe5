package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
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
  private final Sample sample;
  private final List<Term> terms = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** The reason is what the table's other rows have, such as "no label". */
  Preparation(Design design, Sample sample, String reason) {
    this.design = design;
    this.sample = sample;
    Table table = Sample.requireRows(design.table());
    if (sample.size() < table.rowCount()) {
      String count = Wording.count(table.rowCount() - sample.size(), "row");
      String weightless = design.target().weights() == null ? "" : ", or a weight of 0";
      notes.add("Left out %s with %s%s.".formatted(count, reason, weightless));
    }
    List<Term> chosen = design.chosen().stream().map(learner -> learner.apply(sample)).toList();
    List<Column<?>> columns =
        design.candidates().stream()
            .filter(name -> chosen.stream().noneMatch(term -> term.columns().equals(List.of(name))))
            .<Column<?>>map(sample::column)
            .toList();
    Set<String> numeric = new HashSet<>(Tables.numericColumns(table));
    try (Task task = Task.begin("Looking at the columns")) {
      for (int j = 0; j < columns.size(); j++) {
        task.advance(j, columns.size());
        Column<?> column = columns.get(j);
        if (design.prepared()) {
          prepare(column, numeric.contains(column.name()));
        } else {
          take(column, numeric.contains(column.name()));
        }
      }
    }
    chosen.forEach(this::use);
  }

  /** Without prepare(): numbers as they are, and text only where the user named it. */
  private void take(Column<?> column, boolean numeric) {
    if (numeric || (design.named() && (NumberTerm.isDates(column) || !hasWords(column)))) {
      terms.add(NumberTerm.strict(column.name()));
      if (!design.named()
          && column instanceof NumericColumn<?> numbers
          && Identifiers.areNumbers(
              column.name(), sample.size(), i -> numbers.getDouble(sample.rows[i]))) {
        note(column, "used, but it looks like an identifier; prepare() would leave it out");
      }
    } else if (design.named()) {
      use(CategoryTerm.of(column.name(), new Levels(column, sample.rows), 1));
    } else {
      note(column, "left out, since it does not hold numbers; prepare() encodes text");
    }
  }

  private void prepare(Column<?> column, boolean numeric) {
    if (NumberTerm.isDates(column) && !design.named()) {
      leaveOut(column, "dates");
    } else if (NumberTerm.isDates(column) || column instanceof NumericColumn<?>) {
      prepareNumbers(column);
    } else {
      Levels levels = new Levels(column, sample.rows);
      boolean mixed = levels.names.size() <= FEW_VALUES && hasWords(column);
      if (numeric && !(mixed && !Identifiers.areText(levels))) {
        prepareNumbers(column);
      } else {
        prepareText(column, levels);
      }
    }
  }

  private void prepareNumbers(Column<?> column) {
    double[] values = new double[sample.size()];
    sample.numbers(column, values);
    NumberTerm term = NumberTerm.filling(sample, column, values);
    // A cell that no filling mends is an error, even in a column that would be left out.
    term.read(sample).write(0, new double[sample.size()]);
    if (design.named()) {
      use(term);
    } else if (Arrays.stream(values).allMatch(value -> Double.compare(value, values[0]) == 0)) {
      leaveOut(column, Double.isNaN(values[0]) ? "empty" : "constant");
    } else if (Identifiers.areNumbers(column.name(), values.length, i -> values[i])) {
      leaveOut(column, "an identifier");
    } else {
      use(term);
    }
  }

  private void prepareText(Column<?> column, Levels levels) {
    boolean identifier = Identifiers.areText(levels);
    if (design.named() || !(identifier || levels.names.size() == 1)) {
      use(CategoryTerm.of(column.name(), levels, identifier ? 1 : 2));
    } else if (levels.names.size() == 1) {
      leaveOut(column, levels.names.get(0).isEmpty() ? "empty" : "constant");
    } else {
      leaveOut(column, "an identifier or free text");
    }
  }

  private boolean hasWords(Column<?> column) {
    return sample.words(column).findAny().isPresent();
  }

  private void use(Term term) {
    terms.add(term);
    if (!term.treatment().isEmpty()) {
      notes.add(subject(term) + ": " + term.treatment() + ".");
    }
  }

  private void leaveOut(Column<?> column, String kind) {
    note(column, "left out as " + kind);
  }

  private void note(Column<?> column, String text) {
    notes.add(quote(column.name()) + ": " + text + ".");
  }

  private static String subject(Term term) {
    return term.columns().stream().map(Wording::quote).collect(Collectors.joining(" and "));
  }

  Terms terms() {
    if (terms.isEmpty()) {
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
        terms.stream().filter(t -> t.treatment().isEmpty()).map(Preparation::subject).toList();
    if (design.prepared() && !plain.isEmpty()) {
      notes.add(Wording.list(plain, 8) + ": numbers, with no gap to fill.");
    }
    Set<String> used =
        terms.stream().flatMap(t -> t.columns().stream()).collect(Collectors.toSet());
    List<String> unused =
        design.table().columnNames().stream()
            .filter(c -> !c.equals(design.target().name()) && !used.contains(c))
            .toList();
    return new Terms(terms, unused, notes);
  }
}
