package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A sheet of an .xlsx workbook, opened by POI, the parser inside tablesaw-excel. Tablesaw's own
 * reader is passed by because it ends a table at the first blank row without a word.
 */
final class SheetSource extends RowSource {
  private static final int BLOCK_ROWS = 1024;

  private final List<Row> rows;
  private final boolean from1904;

  private SheetSource(
      String name, List<Row> rows, boolean from1904, StatedFormat stated, Task task) {
    super(name, Dialect.NO_SEPARATOR, stated, task);
    this.from1904 = from1904;
    this.rows = rows;
  }

  static RowSource open(Path path, StatedFormat stated, Task task) throws IOException {
    String name = String.valueOf(path.getFileName());
    List<String> filled = new ArrayList<>();
    List<List<Row>> chosen = new ArrayList<>();
    boolean from1904;
    try (OPCPackage file = OPCPackage.open(path.toFile(), PackageAccess.READ)) {
      task.describe(() -> "Opening the workbook");
      XSSFWorkbook book = new XSSFWorkbook(file);
      from1904 = book.isDate1904();
      SheetCells cells = new SheetCells(book);
      for (Sheet sheet : book) {
        List<Row> rows = rows(sheet, cells, task);
        if (rows.stream().anyMatch(row -> row.extent() > 0)) {
          filled.add(Wording.quote(sheet.getSheetName()));
          if (stated.sheet == null || stated.sheet.equalsIgnoreCase(sheet.getSheetName())) {
            chosen.add(rows);
          }
        }
      }
    } catch (CancellationException e) {
      throw e;
    } catch (InvalidFormatException | RuntimeException e) {
      throw new IllegalArgumentException(
          name + " cannot be opened as an .xlsx workbook. Unpack it, or save it as CSV", e);
    }
    if (chosen.size() > 1) {
      // A sheet of notes is no rival to a sheet of numbers.
      chosen.removeIf(
          rows ->
              rows.stream()
                  .flatMap(row -> row.cells().stream())
                  .noneMatch(cell -> Numbers.isNumber(cell) || Cells.isFailure(cell)));
    }
    if (chosen.size() != 1 && !filled.isEmpty()) {
      throw new IllegalArgumentException(
          "%s has the sheets %s. Choose one with ReadOptions.sheet"
              .formatted(name, String.join(", ", filled)));
    }
    return new SheetSource(
        name, chosen.isEmpty() ? List.of() : chosen.get(0), from1904, stated, task);
  }

  private static List<Row> rows(Sheet sheet, SheetCells texts, Task task) {
    List<Row> rows = new ArrayList<>();
    for (var row : sheet) {
      task.advance(row.getRowNum(), sheet.getLastRowNum() + 1);
      List<String> cells = new ArrayList<>();
      for (var cell : row) {
        String text = texts.text((XSSFCell) cell);
        while (!text.isEmpty() && cells.size() <= cell.getColumnIndex()) {
          cells.add(cells.size() == cell.getColumnIndex() ? text : "");
        }
      }
      rows.add(new Row(cells, row.getRowNum() + 1, row.getRowNum() + 1, false));
    }
    return rows;
  }

  @Override
  void scan(int firstLine, Predicate<Block> visitor) {
    List<Row> rest = rows.stream().filter(row -> row.line() >= firstLine).toList();
    for (int from = 0; from < rest.size(); from += BLOCK_ROWS) {
      int to = Math.min(rest.size(), from + BLOCK_ROWS);
      Block block = Block.of(rest.subList(from, to));
      block.progress = (double) to / rest.size();
      if (!visitor.test(block)) {
        return;
      }
    }
  }

  @Override
  boolean hasSpelt(String cell) {
    return !Numbers.isPlain(cell)
        || !cell.equals(Numbers.formatUnambiguously(Double.parseDouble(cell)));
  }

  @Override
  LocalDate dayZero() {
    return from1904 ? LocalDate.of(1904, 1, 1) : super.dayZero();
  }

  @Override
  boolean hasFullRows() {
    return false;
  }

  @Override
  boolean impliesDecimalPoint() {
    return false;
  }
}
