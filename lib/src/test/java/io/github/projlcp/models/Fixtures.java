package io.github.projlcp.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.function.Executable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Tables and assertions that the models' tests share. */
final class Fixtures {
  private Fixtures() {}

  /** Reads the lines as a user's file called t.csv. */
  static Table csv(String... lines) {
    try {
      Path file = Files.createTempDirectory("models").resolve("t.csv");
      Table table = Tables.read(Files.write(file, Arrays.asList(lines)));
      Files.delete(file);
      Files.delete(file.getParent());
      return table;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Weekly returns of the index and 457 of its stocks. */
  static Table sp500() {
    return Returns.fromPrices(Tables.read(SharedData.path("tables/sp500_weekly_prices.csv")));
  }

  static DMatrixRMaj gaussian(int rows, int columns, Random random) {
    return DMatrixRMaj.wrap(
        rows,
        columns,
        IntStream.range(0, rows * columns).mapToDouble(i -> random.nextGaussian()).toArray());
  }

  /** Names the columns c0, c1 and so on. */
  static Table table(DMatrixRMaj values) {
    Table table = Table.create("generated");
    for (int j = 0; j < values.numCols; j++) {
      int column = j;
      table.addColumns(
          DoubleColumn.create(
              "c" + j, IntStream.range(0, values.numRows).mapToDouble(i -> values.get(i, column))));
    }
    return table;
  }

  /** Asserts agreement to a share of the largest expected entry. */
  static void assertClose(double[] expected, double[] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    double error =
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.abs(expected[i] - actual[i]))
            .max()
            .orElseThrow();
    double relative = error / Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertTrue(relative <= tolerance, "relative error " + relative);
  }

  static void assertRefused(String expected, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
