package io.github.projlcp.tables.reading;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Gives the cells of a workbook as the text that means the same in a CSV file. */
final class SheetCells {
  /** The day after 9999-12-31, which no spreadsheet shows as a date. */
  private static final int END_OF_DAYS = 2_958_466;

  private final Map<Short, SheetFormat> formats = new HashMap<>();
  private final boolean asksForCalculation;
  private final FormulaEvaluator evaluator;

  SheetCells(XSSFWorkbook book) {
    asksForCalculation = book.getForceFormulaRecalculation();
    evaluator = book.getCreationHelper().createFormulaEvaluator();
  }

  String text(XSSFCell cell) {
    boolean formula;
    CellType type;
    try {
      formula = cell.getCellType() == CellType.FORMULA;
      type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
    } catch (IllegalArgumentException | IllegalStateException e) {
      // POI does not know the type "d", a date that is saved as ISO text.
      return cell.getRawValue() == null ? "" : cell.getRawValue();
    }
    if (formula && type == CellType.NUMERIC && wasNeverCalculated(cell)) {
      return "=" + cell.getCellFormula() + Cells.NEVER_CALCULATED;
    }
    return switch (type) {
      case STRING -> Cells.strip(cell.getStringCellValue());
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR -> cell.getErrorCellString();
      case NUMERIC -> number(cell);
      default -> "";
    };
  }

  /**
   * openpyxl saves a formula with no value. XlsxWriter saves 0, and asks for a calculation when the
   * workbook is opened; such a 0 is believed only if the formula does come to 0.
   */
  private boolean wasNeverCalculated(XSSFCell cell) {
    if (cell.getRawValue() == null || cell.getRawValue().isEmpty()) {
      return true;
    }
    if (!asksForCalculation || cell.getNumericCellValue() != 0) {
      return false;
    }
    try {
      CellValue value = evaluator.evaluate(cell);
      return value.getCellType() != CellType.NUMERIC || value.getNumberValue() != 0;
    } catch (RuntimeException | StackOverflowError e) {
      return true; // POI lacks some functions, and follows a chain of references by recursion.
    }
  }

  private String number(XSSFCell cell) {
    double value = cell.getNumericCellValue();
    CellStyle style = cell.getCellStyle();
    SheetFormat format =
        style == null
            ? SheetFormat.NUMBER
            : formats.computeIfAbsent(
                style.getDataFormat(), id -> SheetFormat.of(id, style.getDataFormatString()));
    if (format == SheetFormat.PERCENT && Double.isFinite(value)) {
      String percent =
          BigDecimal.valueOf(value).movePointRight(2).stripTrailingZeros().toPlainString();
      String text = Numbers.unambiguous(percent) + "%";
      if (Numbers.isNumber(text)) {
        return text;
      }
    }
    if (format != SheetFormat.DATE || !(value >= 0 && value < END_OF_DAYS)) {
      return Numbers.formatUnambiguously(value);
    }
    LocalDateTime time = cell.getLocalDateTimeCellValue();
    if (value < 1) {
      return time.toLocalTime().toString();
    }
    return (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString();
  }
}
