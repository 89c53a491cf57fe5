package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class SparseColumnTest {
  private static final List<String> CELLS = List.of("3:0.5 17:1", "", "0:-2", "3:0.5 17:1", "1:4");

  private static Table table() {
    return Table.create(
        "t",
        IntColumn.indexColumn("id", CELLS.size(), 0),
        SparseColumn.create("x", CELLS.stream().map(SparseRow::parse).toList()));
  }

  private static void assertRows(Table table, int... ids) {
    assertArrayEquals(ids, table.intColumn("id").asList().stream().mapToInt(i -> i).toArray());
    assertAligned(table);
  }

  private static void assertAligned(Table table) {
    for (int i = 0; i < table.rowCount(); i++) {
      assertEquals(CELLS.get(table.intColumn("id").getInt(i)), table.getString(i, "x"));
    }
  }

  private static void assertRefused(String message, Executable call) {
    assertEquals(message, assertThrows(IllegalArgumentException.class, call).getMessage());
  }

  @Test
  void rowOperationsKeepEachCellWithItsRow() {
    Table table = table();
    assertRows(table.where(table.intColumn("id").isGreaterThan(2)), 3, 4);
    assertRows(table.rows(0, 2), 0, 2);
    assertRows(table.dropRows(0, 2), 1, 3, 4);
    assertRows(table.first(2), 0, 1);
    assertRows(table.sortOn("-id"), 4, 3, 2, 1, 0);
    assertRows(table.sortOn("x", "id"), 1, 2, 4, 0, 3);
    assertRows(table.copy().append(table.last(1)), 0, 1, 2, 3, 4, 4);
    assertRows(table.emptyCopy().append(table.row(2)), 2);
    assertRows(table.copy().append(table).dropDuplicateRows().sortOn("id"), 0, 1, 2, 3, 4);
    assertRows(table.dropRowsWithMissingValues(), 0, 1, 2, 3, 4);
    for (Table part : table.sampleSplit(0.6)) {
      assertAligned(part);
    }
    table.addColumns(StringColumn.create("kind", "a", "b", "a", "b", "a"));
    for (Table part : table.stratifiedSampleSplit(table.stringColumn("kind"), 0.5)) {
      assertAligned(part);
    }
    assertSame(table.column("x").get(2), table.copy().column("x").get(2));
  }

  @Test
  void printsShortly() {
    Table table = table();
    ((SparseColumn) table.column("x")).set(1, SparseRow.parse("1:1 2:2 3:3 4:4 5:5 6:6 7:7"));
    assertTrue(table.print().contains("1:1 2:2 3:3 4:4 5:5 and 2 more"));
    assertTrue(table.structure().print().contains("SPARSE"));
    assertTrue(table.summary().print().contains("Nonzeros"));
  }

  @Test
  void missingCellIsNoRowOfZeros() {
    SparseColumn lagged = ((SparseColumn) table().column("x")).lag(1).setName("x");
    assertArrayEquals(new int[] {0}, lagged.isMissing().toArray());
    assertEquals(CELLS.subList(0, 4), lagged.removeMissing().asStringColumn().asList());
    assertEquals(4, lagged.countUnique());
    assertRefused("row 1, column \"x\": the value is missing", lagged::toMatrix);
  }

  @Test
  void matrixComesBackWithoutItsStoredZeros() {
    Random random = new Random(1);
    double[][] dense = new double[30][12];
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(30, 14);
    for (int entry = 0; entry < 90; entry++) {
      int i = random.nextInt(30);
      int j = entry % 12;
      dense[i][j] = entry < 12 ? 0 : random.nextGaussian();
      matrix.set(i, j, dense[i][j]);
    }
    SparseColumn column = SparseColumn.create("x", matrix);
    DMatrixSparseCSC back = column.toMatrix();
    assertEquals(12, back.numCols);
    for (int i = 0; i < 30; i++) {
      double[] expected = dense[i];
      int row = i;
      assertArrayEquals(
          expected, IntStream.range(0, 12).mapToDouble(j -> back.get(row, j)).toArray());
      assertArrayEquals(
          IntStream.range(0, 12).filter(j -> expected[j] != 0).toArray(),
          IntStream.range(0, column.row(i).size()).map(column.row(i)::index).toArray());
    }
    assertEquals(back.nz_length, column.nonzeros());
  }

  @Test
  void badEntriesAreRefused() {
    assertEquals("2:5 9:1", SparseRow.of(new int[] {9, 4, 2}, new double[] {1, 0, 5}).toString());
    assertRefused(
        "the index 4 occurs twice in the row",
        () -> SparseRow.of(new int[] {4, 1, 4}, new double[] {1, 2, 3}));
    assertRefused(
        "the index -1 is not between 0 and 2,147,483,646",
        () -> SparseRow.of(new int[] {-1}, new double[] {1}));
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(3, 3);
    matrix.set(2, 1, Double.NaN);
    assertRefused(
        "row 2 of the matrix: the value at index 1 is NaN, but must be finite",
        () -> SparseColumn.create("x", matrix));
    assertRefused(
        "column \"x\" holds sparse rows, so it cannot take the cells of a column of type STRING",
        () ->
            table().append(Table.create(IntColumn.create("id", 1), StringColumn.create("x", "a"))));
  }
}
