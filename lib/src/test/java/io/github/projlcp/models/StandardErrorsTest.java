package io.github.projlcp.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.display.Views;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The rent is 2 for each unit of floor, 30 more in branch "a" than elsewhere, and normal noise. */
class StandardErrorsTest {
  /** A table with so many rows in the branches a, b, c and so on. */
  private static Table rents(int seed, int... rows) {
    Random random = new Random(seed);
    List<String> branches =
        IntStream.range(0, rows.length)
            .mapToObj(b -> Collections.nCopies(rows[b], String.valueOf((char) ('a' + b))))
            .flatMap(List::stream)
            .toList();
    double[] floor = random.doubles(branches.size(), 20, 90).toArray();
    return Table.create(
        StringColumn.create("branch", branches),
        DoubleColumn.create("floor", floor),
        DoubleColumn.create(
            "rent",
            IntStream.range(0, floor.length)
                .mapToDouble(i -> 2 * floor[i] + (i < rows[0] ? 30 : 0) + random.nextGaussian())));
  }

  private static QuantileFit fit(Table table, double tau) {
    return QuantileRegression.of(table, "rent").prepare().fit(tau);
  }

  private static double error(QuantileFit fit, String name) {
    return fit.standardErrors()[fit.names().indexOf(name)];
  }

  /** A lone row is fitted exactly, so the others' errors are those of the table without it. */
  @Test
  void aValueOfOneRowCostsNoOtherWeightItsError() {
    QuantileFit with = fit(rents(1, 101, 101, 1), 0.5);
    QuantileFit without = fit(rents(1, 101, 101, 1).first(202), 0.5);
    assertEquals(Set.of("branch = b", "branch = (other)"), with.missingErrors().keySet());
    // The bandwidth differs by a row in 600.
    assertEquals(1, with.interceptError() / without.interceptError(), 0.02);
    for (String name : List.of("floor", "branch = a")) {
      assertEquals(without.weight(name), with.weight(name), 1e-10);
      assertEquals(1, error(with, name) / error(without, name), 0.02);
    }
    // For the median, h = 0.9716 / ∛n. Five rows between the fits take 5 / 2h = 15.1.
    assertTrue(Views.of(with).toString().contains("rests on only 1 row, and this fit needs 16"));
  }

  @Test
  void everyIntervalThatIsGivenCoversTheTruthAboutAsOftenAsItShould() {
    Map<String, Double> truth = Map.of("floor", 2.0, "branch = a", 30.0, "branch = c", 0.0);
    int trials = 200;
    List<QuantileFit> fits =
        IntStream.range(0, trials)
            .mapToObj(seed -> fit(rents(seed, 100, 3, 24, 100), 0.5))
            .toList();
    assertTrue(fits.stream().allMatch(fit -> Double.isNaN(error(fit, "branch = b"))));
    truth.forEach(
        (name, weight) -> {
          long misses =
              fits.stream()
                  .filter(f -> Math.abs(f.weight(name) - weight) > 1.96 * error(f, name))
                  .count();
          long given = fits.stream().filter(f -> error(f, name) > 0).count();
          assertTrue(
              given > 0.9 * trials && misses < 0.12 * given, name + ": " + misses + " of " + given);
        });
  }

  @Test
  void aFarQuantileNeedsMoreRowsOnBothSidesOfAComparison() {
    Table table = rents(2, 600, 600, 40);
    assertEquals(Set.of("branch = c"), fit(table, 0.5).missingErrors().keySet());
    // For τ = 0.95, h = 0.2122 / ∛n, so that 5 / 2h = 126.6.
    QuantileFit far = fit(table, 0.95);
    assertEquals(
        "it is measured against \"branch = c\", which has only 40 rows, and this fit needs 127",
        far.missingErrors().get("branch = a"));
    assertTrue(Double.isNaN(far.interceptError()) && error(far, "floor") > 0);
  }

  /** The two further fits close in as the table grows, and then hold fewer of a group's rows. */
  @Test
  void aLargerTableNeedsLargerGroups() {
    assertTrue(error(fit(rents(4, 25, 150, 150), 0.5), "branch = a") > 0);
    assertTrue(Double.isNaN(error(fit(rents(4, 25, 1500, 1500), 0.5), "branch = a")));
  }

  @Test
  void aSmallTableHasNoErrorsAtAFarQuantile() {
    Table table = rents(5, 20).removeColumns("branch");
    assertEquals(Set.of(), fit(table, 0.5).missingErrors().keySet());
    assertEquals(Set.of("(intercept)", "floor"), fit(table, 0.9).missingErrors().keySet());
  }

  @Test
  void theInterceptHasNoErrorIfOnlyAFewRowsHaveAZero() {
    Table table = rents(6, 200).removeColumns("branch");
    table.addColumns(
        DoubleColumn.create("let", IntStream.range(0, 200).mapToDouble(i -> i < 3 ? 0 : 1)));
    assertEquals(Set.of("(intercept)", "let"), fit(table, 0.5).missingErrors().keySet());
  }

  @Test
  void aGroupWhoseTargetsAreAllEqualHasNoErrorAndSparesTheOthers() {
    Table table = rents(3, 30, 100, 100).removeColumns("floor");
    IntStream.range(0, 30).forEach(i -> table.doubleColumn("rent").set(i, 50.0));
    QuantileFit fit = fit(table, 0.5);
    assertTrue(fit.missingErrors().get("branch = a").contains("too alike"));
    assertTrue(fit.interceptError() > 0 && error(fit, "branch = b") > 0);
  }
}
