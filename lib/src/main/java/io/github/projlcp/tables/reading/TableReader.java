package io.github.projlcp.tables.reading;

import io.github.projlcp.tables.reading.ColumnReader.Filling;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads a table in two passes: one that surveys every cell, and one that converts them. */
final class TableReader {
  /** Rounding in a displayed total stays below this share of it. */
  private static final double TOTAL_TOLERANCE = 1e-3;

  private final Source source;
  private final Layout layout;
  private final List<ColumnReader> readers = new ArrayList<>();
  private final int required;
  private int rowCount;
  private Row last;

  private TableReader(Source source) throws IOException {
    this.source = source;
    this.layout = Layout.of(source);
    this.last = layout.first();
    this.required = last.extent();
    last.cells().forEach(cell -> readers.add(new ColumnReader(source)));
  }

  static Table read(Source source) throws IOException {
    TableReader reader = new TableReader(source);
    reader.forEachRow(reader::survey);
    if (reader.rowCount == 0) {
      throw source.error(reader.last.line(), "there is a header, but no rows below it");
    }
    Table table = reader.convert();
    reader.refuseTotals(table);
    return table;
  }

  private void forEachRow(Consumer<Row> action) throws IOException {
    int start = layout.first().line() + (layout.hasHeader() ? 1 : 0);
    source.scan(
        row -> {
          if (row.line() >= start) {
            action.accept(row);
          }
          return true;
        });
  }

  private void survey(Row row) {
    while (!source.hasFullRows() && readers.size() < row.extent()) {
      ColumnReader added = new ColumnReader(source);
      for (int i = 0; i < rowCount; i++) {
        added.survey("", 0);
      }
      readers.add(added);
    }
    if (row.extent() > readers.size() || (source.hasFullRows() && row.cells().size() < required)) {
      throw source.error(
          row.line(),
          row.cells().size()
              + " cell(s), but line "
              + layout.first().line()
              + " has "
              + required
              + ". Correct the row; or leave out a title or notes with ReadOptions.firstLine or"
              + " lastLine; or, if a number was split at its comma, set ReadOptions.separator(';')");
    }
    for (int j = 0; j < readers.size(); j++) {
      readers.get(j).survey(row.cell(j), row.line());
    }
    last = row;
    rowCount++;
    TableFiles.requireMemory(source.name, (long) rowCount * readers.size() * Double.BYTES);
  }

  private Table convert() throws IOException {
    Map<Integer, String> names = names();
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    names.forEach(
        (j, name) -> {
          for (Mark mark : List.of(Mark.POINT, Mark.COMMA)) {
            if (readers.get(j).shows(mark) && !ColumnNames.isLabel(name)) {
              marks.add(mark);
            }
          }
        });
    int[] kept = names.keySet().stream().mapToInt(j -> j).toArray();
    List<Filling> fillings = new ArrayList<>();
    names.forEach((j, name) -> fillings.add(readers.get(j).start(name, marks)));
    int[] lines = new int[rowCount];
    int[] count = {0};
    forEachRow(
        row -> {
          if (count[0] < rowCount) {
            lines[count[0]] = row.line();
            for (int j = 0; j < kept.length; j++) {
              fillings.get(j).next().accept(row.cell(kept[j]));
            }
          }
          count[0]++;
        });
    if (count[0] != rowCount) {
      throw new IOException("it changed while it was being read");
    }
    Character stated = source.settings.decimalMark();
    return new FileTable(
        source.name,
        fillings.stream().<Column<?>>map(Filling::finish).toList(),
        lines,
        stated == null ? marks : Set.of(stated == ',' ? Mark.COMMA : Mark.POINT));
  }

  /** Names the columns that are kept, by their place in the file. */
  private Map<Integer, String> names() {
    List<Integer> used = new ArrayList<>();
    for (int j = 0; j < readers.size(); j++) {
      if (!header(j).isEmpty() || !readers.get(j).isBlank()) {
        used.add(j);
      }
    }
    Map<Integer, String> names = new LinkedHashMap<>();
    int first = used.get(0);
    for (int j = first; j <= used.get(used.size() - 1); j++) {
      ColumnReader reader = readers.get(j);
      boolean index =
          j == first && layout.hasHeader() && used.size() > 1 && !reader.holdsFractions();
      if (!header(j).isEmpty()) {
        names.put(j, header(j));
      } else if (index && !reader.isCounter()) {
        names.put(
            j,
            reader.holdsDates()
                ? ColumnNames.DATE
                : isTaken(ColumnNames.NAME) ? ColumnNames.INDEX : ColumnNames.NAME);
      } else if (!index && !(layout.hasHeader() && reader.isBlank())) {
        names.put(j, "column" + (j - first + 1));
      }
    }
    // Tablesaw ignores case, so it would take "A" for "a". Neither keeps the bare name.
    Map<String, Integer> uses = new HashMap<>();
    names.values().forEach(name -> uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum));
    Map<String, Integer> seen = new HashMap<>();
    names.replaceAll(
        (j, name) -> {
          String key = name.toLowerCase(Locale.ROOT);
          return uses.getOrDefault(key, 1) == 1
              ? name
              : name + " (" + seen.merge(key, 1, Integer::sum) + ")";
        });
    return names;
  }

  private boolean isTaken(String name) {
    return layout.first().cells().stream().anyMatch(cell -> ColumnNames.key(cell).equals(name));
  }

  private String header(int column) {
    String name = layout.hasHeader() ? Cells.unescape(layout.first().cell(column)).trim() : "";
    return name.equals("Unnamed: 0") ? "" : name;
  }

  /** A last row that is called a total, and is one, would pass for data. */
  private void refuseTotals(Table table) {
    if (source.settings.lastLine() != null || last.cells().stream().noneMatch(Cells::isTotal)) {
      return;
    }
    for (Column<?> column : table.columns()) {
      if (column instanceof DoubleColumn numbers) {
        double total = numbers.getDouble(rowCount - 1);
        double sum =
            Arrays.stream(numbers.asDoubleArray(), 0, rowCount - 1).filter(Double::isFinite).sum();
        if (sum != 0 && Math.abs(sum - total) <= TOTAL_TOLERANCE * Math.abs(sum)) {
          throw source.error(
              last.line(),
              "this looks like a row of totals. Leave it out with ReadOptions.lastLine("
                  + (last.line() - 1)
                  + "), or keep it with lastLine("
                  + last.line()
                  + ")");
        }
      }
    }
  }
}
