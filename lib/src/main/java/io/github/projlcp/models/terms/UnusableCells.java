package io.github.projlcp.models.terms;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import io.github.projlcp.tables.reading.FileTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The cells of new rows that some terms do not take at their value. */
public final class UnusableCells {
  private record Found(int row, Unusable cell) {}

  private final Sample sample;
  private final List<Term> terms;
  private long count;
  private long routine;

  /** The first, where routine gaps come last so that they hide nothing. */
  private @Nullable Found first;

  /** Whether some cell has no stand-in. */
  private boolean refused;

  public UnusableCells(Sample sample, List<Term> terms) {
    this.sample = sample;
    this.terms = terms;
  }

  private void each(Task task, ObjIntConsumer<Unusable> action) {
    for (int t = 0; t < terms.size(); t++) {
      task.advance(t, terms.size());
      terms.get(t).findUnusable(sample, (cell, i) -> action.accept(cell, sample.rows[i]));
    }
  }

  /** Tells the user of any, by a notice or, if {@code strict}, an error. Returns their number. */
  public long announce(boolean strict) {
    try (Task task = Task.begin("Checking the new rows")) {
      each(task, this::count);
      if (first == null || (refused && !strict)) {
        return count; // If a row is refused, the prediction says why.
      }
      if (strict) {
        throw Checks.error("%s The fit is strict(), so nothing stands in.", summary(first));
      }
      task.notice(
          routine == count
              ? "%s in %s: gaps, which are filled and marked as in training."
                  .formatted(Wording.count(count, "unusable cell"), FileTable.nameOf(sample.table))
              : summary(first));
      return count;
    }
  }

  private void count(Unusable cell, int row) {
    count++;
    routine += cell.routine() ? 1 : 0;
    refused |= cell.used() == null;
    if (first == null
        || (cell.routine() == first.cell().routine() ? row < first.row() : !cell.routine())) {
      first = new Found(row, cell);
    }
  }

  private String summary(Found example) {
    String reason = example.cell().reason().get();
    return "%s: %s%s That is %s%s; see the fit's unusableCells(...)."
        .formatted(
            Tables.place(sample.table, example.row(), example.cell().column()),
            reason,
            reason.endsWith(".") || reason.endsWith("?") ? "" : ".",
            (count > 1 ? "one of " : "") + Wording.count(count, "unusable cell"),
            routine == 0 || routine == count
                ? ""
                : ", counting " + Wording.count(routine, "gap") + " of the kind that training had");
  }

  /** A row for each, in the order of the table's rows. */
  public Table toTable() {
    try (Task task = Task.begin("Listing the unusable cells")) {
      List<Found> all = new ArrayList<>();
      each(task, (cell, row) -> all.add(new Found(row, cell)));
      all.sort(Comparator.comparingInt(Found::row));
      IntColumn lines = IntColumn.create("line");
      StringColumn reasons = StringColumn.create("reason");
      Map<Unusable, String> worded = new HashMap<>();
      for (Found found : all) {
        task.poll();
        int line = FileTable.line(sample.table, found.row());
        lines.append(line > 0 ? Integer.valueOf(line) : null);
        reasons.append(worded.computeIfAbsent(found.cell(), cell -> cell.reason().get()));
      }
      return Table.create(
          "unusable cells of " + FileTable.nameOf(sample.table),
          lines,
          IntColumn.create("row", all.stream().mapToInt(Found::row)),
          StringColumn.create("column", all.stream().map(found -> found.cell().column())),
          StringColumn.create("value", all.stream().map(found -> found.cell().cell())),
          reasons,
          StringColumn.create("used", all.stream().map(found -> used(found.cell()))));
    }
  }

  private static String used(Unusable cell) {
    return Objects.requireNonNullElse(cell.used(), "nothing: the row is refused");
  }
}
