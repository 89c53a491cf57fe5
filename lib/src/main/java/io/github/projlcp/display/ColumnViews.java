package io.github.projlcp.display;

import io.github.projlcp.models.LinearFit;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** The part of a fit's view that says what became of the training table. */
final class ColumnViews {
  /** How many decisions, other notes, and columns of one decision are listed. */
  private static final int LISTED = 25;

  private ColumnViews() {}

  /** Columns for which the same was decided share a row, with the call for the first of them. */
  static View of(LinearFit fit) {
    Table columns = fit.columns();
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int row = 0; row < columns.rowCount(); row++) {
      String method = columns.getString(row, 2).replaceFirst("\\(.*", "");
      alike.computeIfAbsent(method + columns.getString(row, 1), text -> new ArrayList<>()).add(row);
    }
    List<List<Integer>> rows = List.copyOf(alike.values());
    View view =
        View.EMPTY
            .note("What was decided for each column; columns() has this as a table:")
            .table(
                columns.columnNames(),
                rows.size(),
                LISTED,
                (i, j) ->
                    new View.Sentence(
                        j == 0
                            ? names(columns, rows.get(i))
                            : columns.getString(rows.get(i).get(0), j)));
    List<String> endings =
        rows.stream().map(r -> ": " + columns.getString(r.get(0), 1) + ".").toList();
    List<String> others =
        fit.notes().stream()
            .filter(note -> endings.stream().noneMatch(note::endsWith))
            .limit(LISTED)
            .toList();
    return others.isEmpty() ? view : view.bullets(others);
  }

  private static String names(Table columns, List<Integer> rows) {
    return Wording.list(
        rows.stream().map(row -> Text.cell(columns.getString(row, 0))).toList(), LISTED);
  }
}
