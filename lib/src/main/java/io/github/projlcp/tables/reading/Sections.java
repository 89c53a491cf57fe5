package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tables that follow one another in a file: finds the chosen one, or lists them. */
final class Sections {
  private static final int LISTED = 12;

  private Sections() {}

  /** Returns the layout of the table that the user chose, or else of the first. */
  static Layout chosen(RowSource source) throws IOException {
    Layout layout = Layout.of(source, source.firstLine(), source.stated.firstLine == null);
    Integer wanted = source.stated.table;
    for (int count = 1; wanted != null && count < wanted; count++) {
      Row next = after(source, layout);
      if (next == null) {
        throw new IllegalArgumentException(
            "%s has %s, so there is no table %s"
                .formatted(source.name, Wording.count(count, "table"), wanted));
      }
      layout = Layout.of(source, next.line(), true);
    }
    return layout;
  }

  static IllegalArgumentException mustChoose(RowSource source, Layout first, Row second)
      throws IOException {
    List<String> tables = new ArrayList<>(List.of(describe(1, first.first())));
    Row next = second;
    while (next != null && tables.size() < LISTED) {
      tables.add(describe(tables.size() + 1, next));
      try {
        next = after(source, Layout.of(source, next.line(), true));
      } catch (IllegalArgumentException e) {
        break; // That table's fault is reported to whoever chooses it.
      }
    }
    return new IllegalArgumentException(
        source.name
            + " holds several tables. Choose one with ReadOptions.table(n):"
            + String.join("", tables)
            + (next == null ? "" : "\n  and perhaps more"));
  }

  private static String describe(int number, Row top) {
    return "\n  table(" + number + ") at line " + top.line() + ": " + Wording.quote(top.text());
  }

  private static @Nullable Row after(RowSource source, Layout layout) throws IOException {
    return Body.walk(source, layout, (block, from, to) -> {});
  }
}
