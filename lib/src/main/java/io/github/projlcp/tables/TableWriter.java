package io.github.projlcp.tables;

import com.univocity.parsers.common.TextWritingException;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.UserFiles;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Shorthand;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes a table as delimited text. */
final class TableWriter {
  private TableWriter() {}

  static void write(Table table, Path path) throws IOException {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(xlsx?|ods|gz|zip)")) {
      throw new IllegalArgumentException(
          path + ": tables are written as text. Name it .csv or .tsv");
    }
    if (table.columnCount() == 0) {
      throw new IllegalArgumentException(FileTable.nameOf(table) + " has no columns to write");
    }
    UserFiles.replace(
        path,
        out -> {
          try (Task task = Task.begin("Writing " + path.getFileName())) {
            write(table, out, name.endsWith(".tsv") ? '\t' : ',', task);
          }
        });
  }

  private static void write(Table table, Writer out, char separator, Task task) throws IOException {
    if (!texts(table).allMatch(text -> text.chars().allMatch(c -> c < 128))) {
      out.write('\uFEFF'); // Without this mark, Excel does not take the file for UTF-8.
    }
    CsvWriter csv = new CsvWriter(settings(separator));
    String[] cells =
        table.columnNames().stream().map(name -> Cells.escape(name, false)).toArray(String[]::new);
    List<Boolean> shorthand = table.columns().stream().map(TableWriter::isShorthand).toList();
    try {
      out.write(csv.writeRowToString(cells) + "\n");
      for (int row = 0; row < table.rowCount(); row++) {
        task.advance(row, table.rowCount());
        boolean blank = true;
        for (int j = 0; j < cells.length; j++) {
          cells[j] = text(table.column(j), row, separator, shorthand.get(j));
          blank &= cells[j].isEmpty();
        }
        if (blank) {
          cells[0] = "NA"; // A blank row would not be read back.
        }
        out.write(csv.writeRowToString(cells) + "\n");
      }
    } catch (TextWritingException e) {
      throw new IOException(e);
    }
  }

  private static boolean isShorthand(Column<?> column) {
    return column instanceof StringColumn text
        && !ColumnNames.isName(text.name())
        && Shorthand.fills(text.asSet());
  }

  private static Stream<String> texts(Table table) {
    return Stream.concat(
        table.columnNames().stream(),
        table.columns().stream()
            .flatMap(c -> c instanceof StringColumn text ? text.asSet().stream() : Stream.empty()));
  }

  private static String text(Column<?> column, int row, char separator, boolean shorthand) {
    if (column.isMissing(row)) {
      return "";
    }
    if (column instanceof DoubleColumn || column instanceof FloatColumn) {
      double value = ((NumericColumn<?>) column).getDouble(row);
      return separator == ',' ? Numbers.format(value) : Numbers.formatUnambiguously(value);
    }
    String text = String.valueOf(column.get(row));
    // A label such as -1 is no formula, and other programs should see it bare.
    boolean harmless = !(column instanceof StringColumn) || text.matches("0|-?[1-9]\\d{0,8}");
    return harmless ? text : Cells.escape(text, shorthand);
  }

  private static CsvWriterSettings settings(char separator) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setQuotationTriggers(',', ';', '\t', '|', ' ', '"', '\r');
    settings.setQuoteEscapingEnabled(true);
    settings.trimValues(false);
    settings.setSkipEmptyLines(false);
    settings.setMaxCharsPerColumn(-1);
    return settings;
  }
}
