package io.github.projlcp.tables.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes one name for each column from the rows of a header. */
final class HeaderNames {
  /** What pandas writes for a name that it never had. */
  private static final Pattern UNNAMED_LEVEL = Pattern.compile("Unnamed: \\d+_level_\\d+");

  private static final Pattern PLACEHOLDER = Pattern.compile("(?i)[a-z]\\d*|(var|col|column)\\d+");

  private HeaderNames() {}

  /** Joins each column's cells with a space, top first. The name is empty if they all are. */
  static List<String> of(List<Row> header) {
    List<Row> rows = new ArrayList<>(header);
    Row last = rows.get(rows.size() - 1);
    boolean indexRow = rows.size() > 2 && namesIndex(last, rows.get(0));
    if (indexRow) {
      rows.remove(rows.size() - 1);
    } else if (rows.size() == 2 && onlyNumbersColumns(rows.get(0), last)) {
      rows.remove(0);
    }
    int width = header.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
    List<String> names = new ArrayList<>();
    String[] spans = new String[rows.size()];
    for (int j = 0; j < width; j++) {
      List<String> parts = new ArrayList<>();
      boolean newSpan = false;
      for (int i = 0; i < rows.size(); i++) {
        String part = name(rows.get(i), j);
        part = rows.size() > 1 && UNNAMED_LEVEL.matcher(part).matches() ? "" : part;
        // A merged cell is saved in the first of its columns, and spans those named below it.
        if (part.isEmpty() && j > 0 && isNamedBelow(rows, i, j) && !newSpan) {
          part = spans[i];
        } else {
          newSpan = true;
        }
        spans[i] = isNamedBelow(rows, i, j) ? part : "";
        if (!part.isEmpty() && (i == 0 || !(Cells.isMissing(part) || parts.contains(part)))) {
          parts.add(part);
        }
      }
      names.add(indexRow && j < last.extent() ? name(last, j) : String.join(" ", parts));
    }
    return names;
  }

  private static boolean isNamedBelow(List<Row> rows, int i, int column) {
    return i + 1 < rows.size() && !name(rows.get(rows.size() - 1), column).isEmpty();
  }

  private static String name(Row row, int column) {
    String name = Cells.unescape(row.cell(column), false).trim();
    return name.equals("Unnamed: 0") ? "" : name;
  }

  /** Below several rows of names, pandas gives the name of its index a row: "Date,,,". */
  static boolean namesIndex(Row row, Row top) {
    return row.extent() < top.extent()
        && IntStream.range(1, row.extent())
            .allMatch(j -> top.cell(j).isEmpty() && !row.cell(0).isEmpty());
  }

  /** Whether a row such as ",X1,X2,Y" adds nothing to the full names below it. */
  private static boolean onlyNumbersColumns(Row top, Row names) {
    return top.filled().size() < names.filled().size()
        && IntStream.range(0, top.extent())
            .allMatch(j -> top.cell(j).isEmpty() || !names.cell(j).isEmpty())
        && !hasRepeats(names)
        && !hasRepeats(top)
        && top.filled().stream().allMatch(cell -> PLACEHOLDER.matcher(cell).matches());
  }

  static boolean hasRepeats(Row row) {
    return row.filled().stream().distinct().count() < row.filled().size();
  }

  /** Whether a header is unfinished without the row right above it. */
  static boolean needs(Row header, Row above) {
    boolean groups = above.extent() > 1 && above.isAllWords() && !header.isApartFrom(above);
    return groups
        && above.extent() <= header.cells().size()
        && (hasRepeats(header)
            || (header.cell(0).isEmpty()
                && !above.cell(0).isEmpty()
                && above.cells().size() == header.cells().size()));
  }
}
