package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class WorkbookTest extends Scratch {
  private final XSSFWorkbook book = new XSSFWorkbook();
  private final Sheet sheet = book.createSheet("prices");

  /** Fills a row from its second column on. */
  private void put(Sheet target, int line, Object... values) {
    var row = target.createRow(line - 1);
    for (int j = 0; j < values.length; j++) {
      var cell = row.createCell(j + 1);
      if (values[j] instanceof Number number) {
        cell.setCellValue(number.doubleValue());
      } else if (values[j] instanceof LocalDate date) {
        CellStyle style = book.createCellStyle();
        style.setDataFormat((short) 14);
        cell.setCellStyle(style);
        cell.setCellValue(date);
      } else if (values[j].toString().startsWith("=")) {
        cell.setCellFormula(values[j].toString().substring(1));
      } else {
        cell.setCellValue(values[j].toString());
      }
    }
  }

  private Path saved() throws IOException {
    Path path = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(path)) {
      book.write(out);
    }
    return path;
  }

  @Test
  void aSheetIsReadPastItsTitleAndBlankRows() throws IOException {
    put(sheet, 1, "Prices");
    put(sheet, 3, "day", "a", "b");
    put(sheet, 4, LocalDate.of(2024, 1, 2), 1.234);
    put(sheet, 6, LocalDate.of(2024, 1, 3), 0, "=B9+0.1+0.2");
    put(sheet, 7, LocalDate.of(2024, 1, 4), "7", 1e-300);
    book.getCreationHelper().createFormulaEvaluator().evaluateAll();
    Table table = Tables.read(saved());
    assertEquals(
        "day=[2024-01-02, 2024-01-03, 2024-01-04] a=[1.234, 0.0, 7.0] b=[null, "
            + (0.1 + 0.2)
            + ", 1.0E-300]",
        show(table));
    assertRefused(() -> Tables.matrix(table), "book.xlsx, line 4, column \"b\"");
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsNotZero() throws IOException {
    put(sheet, 1, "a");
    put(sheet, 2, 1);
    put(sheet, 3, "=1+1");
    Table table = Tables.read(saved());
    assertRefused(() -> Tables.matrix(table), "line 3", "\"=1+1\" is not a number");
  }

  @Test
  void aSheetOfNotesIsPassedOver() throws IOException {
    put(sheet, 1, "Read me");
    put(book.createSheet("data"), 1, 3);
    assertEquals("column1=[3.0]", show(Tables.read(saved())));
  }

  @Test
  void oneOfSeveralSheetsMustBeChosen() throws IOException {
    put(sheet, 1, 1, 2);
    put(book.createSheet("other"), 1, 3);
    book.createSheet("empty");
    Path path = saved();
    assertRefused(() -> Tables.read(path), "\"prices\", \"other\".", "ReadOptions.sheet");
    assertEquals("column1=[3.0]", show(Tables.read(path, DEFAULTS.sheet("Other"))));
  }

  @Test
  void withoutTheExcelJarsAWorkbookSaysWhatToAdd() throws Exception {
    put(sheet, 1, 1);
    Path workbook = saved();
    List<URL> jars = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!Path.of(entry).getFileName().toString().matches("(poi|tablesaw-excel).*")) {
        jars.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var read = loader.loadClass(Tables.class.getName()).getMethod("read", Path.class);
      assertRefused(
          () -> {
            try {
              read.invoke(null, workbook);
            } catch (InvocationTargetException e) {
              throw e.getCause();
            }
          },
          "tablesaw-excel");
    }
  }
}
