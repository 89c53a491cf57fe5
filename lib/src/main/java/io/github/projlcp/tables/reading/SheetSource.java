package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A sheet of an .xlsx workbook, opened by POI, the parser inside tablesaw-excel. Tablesaw's own
 * reader is passed by because it ends a table at the first blank row without a word.
 */
final class SheetSource extends Source {
  private final List<Row> rows;

  private SheetSource(String name, List<Row> rows, Settings settings) {
    super(name, settings);
    this.rows = rows;
  }

  static Source open(Path path, Settings settings) throws IOException {
    String name = String.valueOf(path.getFileName());
    List<String> filled = new ArrayList<>();
    List<List<Row>> chosen = new ArrayList<>();
    try (OPCPackage file = OPCPackage.open(path.toFile(), PackageAccess.READ)) {
      for (Sheet sheet : new XSSFWorkbook(file)) {
        List<Row> rows = rows(sheet);
        if (rows.stream().anyMatch(row -> row.extent() > 0)) {
          filled.add(Wording.quote(sheet.getSheetName()));
          if (settings.sheet() == null || settings.sheet().equalsIgnoreCase(sheet.getSheetName())) {
            chosen.add(rows);
          }
        }
      }
    } catch (InvalidFormatException | RuntimeException e) {
      throw new IllegalArgumentException(
          name + " cannot be opened as an .xlsx workbook. Unpack it, or save it as CSV", e);
    }
    if (chosen.size() > 1) {
      // A sheet of notes is no rival to a sheet of numbers.
      chosen.removeIf(
          rows -> rows.stream().flatMap(row -> row.cells().stream()).noneMatch(Numbers::isNumber));
    }
    if (chosen.size() != 1 && !filled.isEmpty()) {
      throw new IllegalArgumentException(
          name
              + " has the sheets "
              + String.join(", ", filled)
              + ". Choose one with ReadOptions.sheet");
    }
    return new SheetSource(name, chosen.isEmpty() ? List.of() : chosen.get(0), settings);
  }

  private static List<Row> rows(Sheet sheet) {
    List<Row> rows = new ArrayList<>();
    for (var row : sheet) {
      List<String> cells = new ArrayList<>();
      for (var cell : row) {
        String text = text((XSSFCell) cell);
        while (!text.isEmpty() && cells.size() <= cell.getColumnIndex()) {
          cells.add(cells.size() == cell.getColumnIndex() ? text : "");
        }
      }
      rows.add(new Row(cells, row.getRowNum() + 1, row.getRowNum() + 1));
    }
    return rows;
  }

  private static String text(XSSFCell cell) {
    boolean formula = cell.getCellType() == CellType.FORMULA;
    if (formula
        && (cell.getRawValue() == null || cell.getRawValue().isEmpty())
        && cell.getCachedFormulaResultType() == CellType.NUMERIC) {
      return "=" + cell.getCellFormula(); // It was never calculated, and POI would say 0.
    }
    return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
      case STRING -> Cells.strip(cell.getStringCellValue());
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> cell.getErrorCellString();
      case NUMERIC ->
          DateUtil.isCellDateFormatted(cell)
              ? text(cell.getLocalDateTimeCellValue())
              : Numbers.formatUnambiguously(cell.getNumericCellValue());
      default -> "";
    };
  }

  private static String text(LocalDateTime time) {
    return (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString();
  }

  @Override
  void scanAll(Predicate<Row> visitor) {
    for (Row row : rows) {
      if (!visitor.test(row)) {
        return;
      }
    }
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
