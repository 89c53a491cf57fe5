package io.github.projlcp.tables.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Makes a table of a source in one pass. Only a column that began with numbers and turns out to
 * need their text, say for a stray word far down, takes a second.
 */
final class TableReader {
  /** Rounding in a displayed total stays below this share of it. */
  private static final double TOTAL_TOLERANCE = 1e-3;

  private final RowSource source;
  private final Layout layout;
  private final Store store;
  private final List<ColumnReader> readers = new ArrayList<>();

  private TableReader(RowSource source, Layout layout, Footprint footprint) {
    this.source = source;
    this.layout = layout;
    this.store = new Store(source, layout, footprint);
  }

  static Table read(RowSource source, Footprint footprint) throws IOException {
    return new TableReader(source, Sections.chosen(source), footprint).read();
  }

  private Table read() throws IOException {
    Row next = Body.walk(source, layout, store::add);
    if (next != null && source.stated.table == null) {
      throw Sections.mustChoose(source, layout, next);
    }
    if (store.rows == 0) {
      throw source.error(layout.first().line(), "there is a header, but no rows below it");
    }
    source.task.describe(() -> "Making the columns");
    store.columns.forEach(cells -> readers.add(new ColumnReader(source, cells)));
    Map<Integer, String> names = names();
    DecimalMark mark =
        DecimalMark.of(
            source,
            names.entrySet().stream()
                .filter(named -> !ColumnNames.isLabel(named.getValue()))
                .map(named -> readers.get(named.getKey()))
                .toList());
    int[] again =
        names.entrySet().stream()
            .filter(named -> readers.get(named.getKey()).needsVerbatim(named.getValue(), mark))
            .mapToInt(Map.Entry::getKey)
            .toArray();
    if (again.length > 0) {
      store.readVerbatim(again);
      Arrays.stream(again)
          .forEach(j -> readers.set(j, new ColumnReader(source, store.columns.get(j))));
    }
    boolean total =
        store.columns.stream()
            .anyMatch(cells -> Cells.isTotal(cells.texts.get(cells.code(store.rows - 1))));
    store.columns.clear();
    int[] lines = store.lines();
    TablesawStart.await();
    FileTable table = new FileTable(source.name, List.of(), lines, mark.seen());
    addColumns(table, names, mark);
    if (total && source.stated.lastLine == null) {
      refuseTotals(table, lines[lines.length - 1]);
    }
    return table;
  }

  /** Lets go of each column's cells once it is made, so that the table is never held twice. */
  private void addColumns(FileTable table, Map<Integer, String> names, DecimalMark mark) {
    Map<Integer, ColumnReader> waiting = new HashMap<>();
    names.keySet().forEach(j -> waiting.put(j, readers.get(j)));
    readers.clear();
    double[] scratch = new double[store.rows];
    names.forEach(
        (j, name) -> {
          source.task.poll();
          ColumnReader reader = Objects.requireNonNull(waiting.remove(j));
          boolean unnamed = layout.hasHeader() && table.columnCount() == 0 && header(j).isEmpty();
          table.add(reader.read(name, unnamed, mark, scratch));
        });
  }

  /** Names the columns that are kept, by their place in the file. */
  private Map<Integer, String> names() {
    List<Integer> used = new ArrayList<>();
    for (int j = 0; j < readers.size(); j++) {
      if (!header(j).isEmpty() || !readers.get(j).cells.isBlank()) {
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
      } else if (index && !reader.cells.isCounter()) {
        names.put(
            j,
            reader.holdsDates()
                ? ColumnNames.DATE
                : isTaken(ColumnNames.NAME) ? ColumnNames.INDEX : ColumnNames.NAME);
      } else if (!index && !(layout.hasHeader() && reader.cells.isBlank())) {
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
    return layout.hasHeader() ? layout.first().cell(column) : "";
  }

  /** A last row that is called a total, and is one, would pass for data. */
  private void refuseTotals(Table table, int line) {
    int rows = table.rowCount();
    for (Column<?> column : table.columns()) {
      if (column instanceof DoubleColumn numbers) {
        double total = numbers.getDouble(rows - 1);
        double sum =
            Arrays.stream(numbers.asDoubleArray(), 0, rows - 1).filter(Double::isFinite).sum();
        if (sum != 0 && Math.abs(sum - total) <= TOTAL_TOLERANCE * Math.abs(sum)) {
          throw source.error(
              line,
              "this looks like a row of totals. Leave it out with ReadOptions.lastLine(%s), or keep it with lastLine(%s)"
                  .formatted(line - 1, line));
        }
      }
    }
  }
}
