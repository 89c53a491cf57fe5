package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ColumnsTest extends Scratch {
  private static final String PRICES =
      """
      Weekly prices

      note,open,close
      "two
      lines",1,10

      b,,20
      ,3,oops
      d,4,40
      """;

  @Test
  void aMatrixHasTheColumnsInTheOrderAskedFor() {
    Table table = read("a,t,b\n1,x,2\n3,y,4\n");
    assertArrayEquals(new double[] {2, 1, 4, 3}, Tables.matrix(table, "b", "a").data);
    assertArrayEquals(new double[] {1, 2, 3, 4}, Tables.matrix(table).data);
  }

  @Test
  void aNameMatchesWhateverItsCasePaddingAndAccentForm() {
    Table table = read(" Mean Radius ,cafe\u0301\n1,2\n");
    assertArrayEquals(new double[] {1, 2}, Tables.matrix(table, "mean_radius ", "CAFÉ").data);
    assertTrue(Tables.findColumn(table, "radius").isEmpty());
    assertRefused(
        () -> Tables.column(table, "radius"), "t.csv has no column \"radius\"", "Mean Radius");
  }

  @Test
  void aMistypedNameSuggestsTheNearest() {
    assertRefused(() -> Tables.vector(read(PRICES), "clsoe"), "Did you mean \"close\"?");
  }

  @Test
  void theCloserOfTwoLikeNamesWins() {
    Table table = read("a_b,ab\n1,2\n");
    assertArrayEquals(new double[] {2, 1}, Tables.matrix(table, "AB", "a_b").data);
    assertRefused(() -> Tables.column(table, "a b"), "several columns");
  }

  @Test
  void aBadValueIsReportedAtItsLineInTheFile() {
    Table table = read(PRICES);
    assertRefused(
        () -> Tables.vector(table, "open"), "t.csv, line 7, column \"open\": the value is missing");
    assertRefused(
        () -> Tables.vector(table, "close"),
        "t.csv, line 8, column \"close\": \"oops\" is not a number");
    assertEquals("t.csv, line 4, column \"note\"", Tables.place(table, 0, "note"));
    assertRefused(() -> Tables.matrix(read("a\n1\ninf\n")), "line 3", "infinite");
  }

  @Test
  void linesFollowRowsThroughFiltersAndSorts() {
    Table table = read(PRICES);
    for (Table derived :
        List.of(table.last(2), table.sortDescendingOn("note"), table.dropRows(0).copy())) {
      assertRefused(() -> Tables.vector(derived, "close"), "t.csv, line 8,");
    }
  }

  @Test
  void rowsAreCountedWhereLinesAreUnknown() {
    Table made = Table.create(IntColumn.create("a", 1, 2).appendMissing());
    assertRefused(
        () -> Tables.matrix(made), "the table, row 3, column \"a\": the value is missing");
    Table grown = read("a\n1\n").append(read("a\nNA\n"));
    assertRefused(() -> Tables.matrix(grown), "t.csv, row 2,");
  }

  @Test
  void aCommaInTextFromElsewhereIsNotGuessedAt() {
    Table made = Table.create(StringColumn.create("a", "1", "1,234"));
    assertRefused(() -> Tables.matrix(made), "\"1,234\" is not a number");
  }

  @Test
  void aSpoiltColumnStillCountsAsNumeric() {
    assertEquals(List.of("open", "close"), Tables.numericColumns(read(PRICES)));
    assertEquals(List.of("w"), Tables.numericColumns(read("w,t\n3.5 kg,3M\n4 kg,IBM\n")));
  }

  @Test
  void aRepeatedWordCannotHideAColumnOfNumbers() {
    Table table = read("a;b\n" + "unlisted;1\n".repeat(50) + "1.234;1\n2,25;0,5\n");
    assertEquals(List.of("a", "b"), Tables.numericColumns(table));
    assertArrayEquals(
        new double[] {1234, 2.25}, Tables.vector(Tables.dropIncomplete(table).table(), "a"));
  }

  @Test
  void aDoubtfulNumberAmongTextIsNotGuessedAt() {
    Table table = read("a;b\nx;1\ny;0,5\n1.234;1\n");
    assertRefused(() -> Tables.vector(table.last(1), "a"), "line 4");
  }

  @Test
  void labelsAreNotNumericButTruthValuesAre() {
    Table table = read("Date,Name,ok\n45293,1,True\n45294,2,FALSE\n");
    assertEquals(List.of("ok"), Tables.numericColumns(table));
    assertArrayEquals(new double[] {1, 0}, Tables.vector(table, "ok"));
  }

  @Test
  void gapsAreAllowedOnRequestButWordsNever() {
    Table table = read(PRICES);
    assertArrayEquals(
        new double[] {1, Double.NaN, 3, 4}, Tables.matrixWithGaps(table, List.of("open")).data);
    assertRefused(() -> Tables.matrixWithGaps(table, List.of("close")), "line 8");
  }

  @Test
  void droppedRowsAreReportedAndTheOriginalIsKept() {
    Table table = read(PRICES);
    CompleteRows complete = Tables.dropIncomplete(table, "open", "close");
    assertArrayEquals(new double[] {1, 10, 4, 40}, Tables.matrix(complete.table()).data);
    assertEquals(
        """
        Kept 2 of 4 rows and dropped 2.
          t.csv, line 7, column "open": the value is missing
          t.csv, line 8, column "close": "oops" is not a number\
        """,
        complete.toString());
    assertEquals(4, table.rowCount());
    assertEquals(1, Tables.dropIncomplete(table, "open").dropped().size());
    assertTrue(Tables.dropIncomplete(table).dropped().get(1).contains("\"note\""));
  }

  @Test
  void extremeNumbersPrintShortly() {
    Table table = read("a\n1e-300\n12\n").copy();
    assertEquals(List.of("1.0E-300", "12"), List.of(table.getString(0, 0), table.getString(1, 0)));
  }
}
