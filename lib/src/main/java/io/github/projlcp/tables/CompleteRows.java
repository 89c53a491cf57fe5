package io.github.projlcp.tables;

import io.github.projlcp.support.Task;
import io.github.projlcp.tables.reading.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/** What {@link Tables#dropIncomplete} kept, and why it dropped the rest. */
public final class CompleteRows {
  private static final int SHOWN = 10;

  private final Table table;
  private final List<String> dropped;

  CompleteRows(Table all, List<Column<?>> needed) {
    Columns columns = new Columns(all);
    List<Boolean> numeric = needed.stream().map(Columns::isNumeric).toList();
    List<String> faults = new ArrayList<>();
    Selection kept = Selection.with();
    try (Task task = Task.begin("Looking for incomplete rows")) {
      for (int row = 0; row < all.rowCount(); row++) {
        task.advance(row, all.rowCount());
        String fault = null;
        for (int j = 0; j < needed.size() && fault == null; j++) {
          Column<?> column = needed.get(j);
          if (numeric.get(j) || column.isMissing(row)) {
            fault = columns.fault(column, row, Columns.Allow.INFINITE);
          }
        }
        if (fault == null) {
          kept.add(row);
        } else {
          faults.add(fault);
        }
      }
      this.table = all.where(kept);
    }
    for (int j = 0; j < all.columnCount(); j++) {
      Notation.pass(all.column(j), table.column(j));
    }
    this.dropped = List.copyOf(faults);
  }

  /** Returns a new table of the complete rows, in their order. */
  public Table table() {
    return table;
  }

  /** Returns, for each dropped row, the place and the fault of its first bad cell. */
  public List<String> dropped() {
    return dropped;
  }

  /** Returns the report: the counts, and the first few dropped rows. */
  @Override
  public String toString() {
    return "Kept %s of %s rows and dropped %s."
            .formatted(table.rowCount(), table.rowCount() + dropped.size(), dropped.size())
        + dropped.stream().limit(SHOWN).map(fault -> "\n  " + fault).collect(Collectors.joining())
        + (dropped.size() > SHOWN ? "\n  and " + (dropped.size() - SHOWN) + " more" : "");
  }
}
