package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.projlcp.tables.reading.Spellings;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
  void aColumnOfFormulasWithoutValuesIsNotLeftOut() throws IOException {
    put(sheet, 1, "a", "twice");
    put(sheet, 2, 1, "=2*B2");
    put(sheet, 3, 2, "=2*B3");
    Table table = Tables.read(saved());
    assertRefused(() -> Tables.matrix(table), "line 2, column \"twice\"", "never calculated");
  }

  @Test
  void aSavedZeroIsDoubtedIfTheWorkbookAsksForACalculation() throws IOException {
    put(sheet, 1, "d", "q", "lower");
    put(sheet, 2, 1, "=-3*B2", "=B2-1");
    sheet.getRow(1).getCell(2).setCellValue(0);
    sheet.getRow(1).getCell(3).setCellValue(0);
    assertEquals("d=[1.0] q=[0.0] lower=[0.0]", show(Tables.read(saved())));
    book.setForceFormulaRecalculation(true);
    Table table = Tables.read(saved());
    assertRefused(() -> Tables.lcp(table), "line 2, column \"q\"", "recalculate it");
    assertEquals(0, Tables.vector(table, "lower")[0]);
  }

  @Test
  void aNameThatWasNeverCalculatedIsRefusedAtOnce() throws IOException {
    put(sheet, 1, "name", "q");
    put(sheet, 2, "=B1&1", 1);
    assertRefused(() -> Tables.read(saved()), "line 2", "never calculated");
    put(sheet, 1, "a", "=B1&1");
    put(sheet, 2, 2, 1);
    assertRefused(() -> Tables.read(saved()), "line 1", "never calculated");
  }

  @Test
  void daysCountFromTheWorkbooksOwnYearAndDurationsAreNoDates() throws IOException {
    book.getCTWorkbook().getWorkbookPr().setDate1904(true);
    put(sheet, 1, "date", "lasts", "starts");
    put(
        sheet,
        2,
        ChronoUnit.DAYS.between(LocalDate.of(1904, 1, 1), LocalDate.of(2021, 3, 5)),
        1.5,
        0.75);
    for (int j = 2; j <= 3; j++) {
      CellStyle style = book.createCellStyle();
      style.setDataFormat(book.createDataFormat().getFormat(j == 2 ? "[h]:mm" : "h:mm"));
      sheet.getRow(1).getCell(j).setCellStyle(style);
    }
    assertEquals("date=[2021-03-05] lasts=[1.5] starts=['18:00']", show(Tables.read(saved())));
  }

  private Table formatted(double value, String format) throws IOException {
    put(sheet, 1, "v");
    put(sheet, 2, value);
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    sheet.getRow(1).getCell(1).setCellStyle(style);
    return Tables.read(saved());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d\" de \"mmmm\" de \"yyyy",
        "d \"days\" h a/p",
        "\"Week 1, \"dddd",
        "yyyy\"年\"m\"月\"d\"日\"",
        "[$-411]ge.m.d",
        "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
        "[Red]DD.MM.YY;@",
        "yyyy\\-mm\\-dd\\Thh:mm:ss.000\\Z",
        "d\\ mmm\\ yyyy\\ \\г\\.",
        "mmm 'yy",
        "(dd/mm)_)",
        "mmmmm",
        "d-m-y h:m:s.00 AM/PM"
      })
  void aDateIsKnownByItsFormatWhateverWordsItHas(String format) throws IOException {
    double days =
        (double) ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), LocalDate.of(2024, 1, 8));
    assertEquals("v=[2024-01-08]", show(formatted(days, format)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"DM\"\\ 0",
        "0\" days\"",
        "0.0\\ \\m",
        "General\" m\"",
        "#,##0\\ [$DM-407];[Red]\\-#,##0",
        "0.00E+00",
        "0\"%\"",
        "[mm]:ss",
        "\"yes\";\"yes\";\"no\"",
        "@"
      })
  void wordsInAFormatMakeNoDate(String format) throws IOException {
    assertEquals("v=[45299.0]", show(formatted(45299, format)));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1,0%,10%",
    "-0.01234,0.0%,-1.2340%",
    "0.07,0.00%,7%",
    "1.234,General,",
    "1e-300,0%,"
  })
  void onlyAPercentageHasASpelling(double value, String format, String text) throws IOException {
    Table table = formatted(value, format);
    assertEquals(value, Tables.vector(table, "v")[0]);
    assertEquals(text, Spellings.of(table, table.column("v")).text(0));
  }

  @Test
  void datesThatAreSavedAsIsoTextAreRead() throws IOException {
    put(sheet, 1, "day");
    put(sheet, 2, 7);
    Path path = saved();
    try (FileSystem zip = FileSystems.newFileSystem(path)) {
      Path xml = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          xml,
          Files.readString(xml)
              .replace("t=\"n\"", "t=\"d\"")
              .replace(">7.0<", ">2021-03-05T00:00:00<"));
    }
    assertEquals("day=[2021-03-05]", show(Tables.read(path)));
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
