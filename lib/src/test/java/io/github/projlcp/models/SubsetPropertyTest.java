package io.github.projlcp.models;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/**
 * Any subset of rows, saved and read again, gets exactly the predictions and the unusable cells
 * that those rows had in the whole. Each column mixes cells that a reader would type differently
 * alone.
 */
class SubsetPropertyTest {
  private static final int CASES = Integer.getInteger("projlcp.subsets", 40);
  private static final long SEED = Long.getLong("projlcp.seed", 0);
  private static final int ROWS = 90;

  /** In a cell, # becomes a whole number below 100. */
  private static final String[][] COLUMNS = {
    {"None", "10%", "25%", "gift", ""},
    {"1.1", "1.10", "2", "2.0", "2.0-beta", "1e1", "10"},
    {"Y", "N"},
    {"TRUE", "true", "False", "perhaps"},
    {"true", "FALSE", ""},
    {"NA", "EU", "null", "-", "", "?"},
    {"02134", "2134", "10001", "007"},
    {"2024-01-05", "2024-1-5", "Jan 5 2024", "never"},
    {"#", "#.5", "", "NA", "unknown"},
    {"#.5 kg", "# kg", "#KG", "#", "heavy", ""},
    {"#.5K", "#M", "#", "-"},
    {"$#.50", "$#", "($#)"},
    {"#%", "#.5%", "n/a"},
    {"+#", "#e-1", "#.50", "-#"},
    {"0", "1", "2+", "-1", "+1"},
    {"=A1", "@home", "'quoted'", "caf\u00e9", "a b"},
  };

  @TempDir Path folder;

  @Test
  void aRowsPredictionDependsOnThatRowAlone() throws IOException {
    int compared = 0;
    for (long seed = SEED; seed < SEED + CASES; seed++) {
      compared += compareSubsets(seed);
    }
    assertTrue(compared >= 0.95 * 8 * CASES, "only " + compared + " subsets could be read");
  }

  private int compareSubsets(long seed) throws IOException {
    Random random = new Random(seed * 7919);
    List<String> lines = lines(random);
    Table whole = Tables.read(Files.write(folder.resolve("whole.csv"), lines));
    QuantileRegression model = QuantileRegression.of(whole.first(70), "y").prepare();
    (random.nextInt(3) == 0 ? model.categorical("c0") : model).fit().save(folder.resolve("fit"));
    QuantileFit fit = QuantileFit.load(folder.resolve("fit"));
    double[] all = fit.predict(whole).asDoubleArray();
    List<Integer> unusable = fit.unusableCells(whole).intColumn("row").asList();
    int compared = 0;
    for (int trial = 0; trial < 8; trial++) {
      int[] rows = random.ints(1 + trial / 2 * trial / 3, 0, ROWS).distinct().sorted().toArray();
      Path file = folder.resolve("part.csv");
      if (trial % 2 == 0) {
        List<String> part = new ArrayList<>(lines.subList(0, 1));
        Arrays.stream(rows).forEach(row -> part.add(lines.get(row + 1)));
        Files.write(file, part);
      } else {
        Files.write(file, List.of(lines.get(0), lines.get(rows[0] + 1)));
        Tables.write(rows.length == 1 ? Tables.read(file) : whole.rows(rows), file);
      }
      Table part;
      try {
        part = Tables.read(file);
      } catch (IllegalArgumentException e) {
        continue; // The reader may ask, but the fit must not guess.
      }
      String what = "seed " + seed + ":\n" + Files.readString(file);
      assertArrayEquals(
          Arrays.stream(rows).mapToDouble(row -> all[row]).toArray(),
          fit.predict(part).asDoubleArray(),
          what);
      assertEquals(
          Arrays.stream(rows).map(row -> Collections.frequency(unusable, row)).sum(),
          fit.unusableCells(part).rowCount(),
          what);
      compared++;
    }
    return compared;
  }

  private static List<String> lines(Random random) {
    String separator = String.valueOf(",;\t".charAt(random.nextInt(3)));
    List<String[]> columns = random.ints(4, 0, COLUMNS.length).mapToObj(c -> COLUMNS[c]).toList();
    List<String> lines =
        new ArrayList<>(List.of(String.join(separator, "c0", "c1", "c2", "c3", "x", "y")));
    for (int row = 0; row < ROWS; row++) {
      String cells =
          columns.stream()
              .map(kinds -> kinds[random.nextInt(kinds.length)])
              .map(cell -> cell.replace("#", String.valueOf(random.nextInt(100))))
              .collect(Collectors.joining(separator));
      lines.add(
          cells
              + IntStream.range(0, 2)
                  .mapToObj(j -> separator + random.nextInt(1000) + ".25")
                  .collect(Collectors.joining()));
    }
    return lines;
  }
}
