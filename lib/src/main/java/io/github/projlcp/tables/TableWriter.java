package io.github.projlcp.tables;

import com.univocity.parsers.common.TextWritingException;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.UserFiles;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Rereading;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/** Writes a table as delimited text, or hands one of sparse rows to {@link LibsvmWriter}. */
final class TableWriter {
  private TableWriter() {}

  static void write(Table table, Path path, boolean plain) throws IOException {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(xlsx?|ods|gz|zip)")) {
      throw new IllegalArgumentException(
          path + ": tables are written as text. Name it .csv or .tsv");
    }
    if (table.columnCount() == 0) {
      throw new IllegalArgumentException(FileTable.nameOf(table) + " has no columns to write");
    }
    boolean libsvm =
        !name.matches(".*\\.[ct]sv")
            && table.columns().stream().anyMatch(SparseColumn.class::isInstance);
    UserFiles.replace(
        path,
        out -> {
          try (Task task = Task.begin("Writing " + path.getFileName())) {
            if (libsvm) {
              LibsvmWriter.write(table, out, task);
            } else {
              write(table, out, name.endsWith(".tsv") ? '\t' : ',', plain, task);
            }
          }
        });
  }

  private static void write(Table table, Writer out, char separator, boolean plain, Task task)
      throws IOException {
    CsvWriter csv = new CsvWriter(settings(separator));
    String[] cells =
        table.columns().stream()
            .map(SparseText::header)
            .map(name -> plain ? ColumnWriter.guardedIfRun(name) : Cells.escape(name, false))
            .toArray(String[]::new);
    // Between tabs, or beside decimal commas, the point of 1.234 could group thousands.
    boolean assumesPoint =
        separator == ','
            && table.columns().stream().noneMatch(c -> Notation.of(table, c).decimalComma());
    Rereading rereading = new Rereading(assumesPoint, task);
    List<ColumnWriter> columns =
        table.columns().stream().map(c -> new ColumnWriter(table, c, plain, rereading)).toList();
    // Without this mark, Excel does not take the file for UTF-8.
    if (!table.columnNames().stream().allMatch(TableWriter::isAscii)
        || !columns.stream().flatMap(ColumnWriter::texts).allMatch(TableWriter::isAscii)) {
      out.write('\uFEFF');
    }
    try {
      out.write(csv.writeRowToString(cells) + "\n");
      for (int row = 0; row < table.rowCount(); row++) {
        task.advance(row, table.rowCount());
        boolean blank = true;
        for (int j = 0; j < cells.length; j++) {
          cells[j] = columns.get(j).cell(row);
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

  private static boolean isAscii(String text) {
    return text.chars().allMatch(c -> c < 128);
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
