package io.github.projlcp.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Monitor;
import io.github.projlcp.Options;
import io.github.projlcp.Step;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Large requests: their steps, and their end when memory, time or iterations run out. */
class ModelLimitsTest {
  private static RiskModel market(int n) {
    Random random = new Random(1);
    return RiskModel.of(
        IntStream.range(0, n).mapToObj(i -> "a" + i).toList(),
        random.doubles(n, 0, 0.12).toArray(),
        DMatrixRMaj.wrap(n, 3, random.doubles(3L * n, -0.05, 0.15).toArray()),
        random.doubles(n, 0.1, 0.4).toArray());
  }

  private static Portfolio grouped(RiskModel model, int groups, double min, double max) {
    List<String> names = model.names();
    Table sectors =
        Table.create(
            StringColumn.create("name", names),
            StringColumn.create(
                "sector", IntStream.range(0, names.size()).mapToObj(i -> "s" + i % groups)));
    return Portfolio.of(model).groups(sectors, "sector", min, max);
  }

  private static Table points(int rows) {
    Random random = new Random(2);
    return Table.create(
        DoubleColumn.create("x", random.doubles(rows).toArray()),
        DoubleColumn.create("y", random.doubles(rows).toArray()));
  }

  @Test
  void aStoppedModelNamesItsLimit() {
    Portfolio portfolio = Portfolio.of(market(500));
    assertStopped(portfolio.options(Options.defaults().maxIterations(1)), "maxIterations(count)");
    assertStopped(
        portfolio.options(Options.defaults().timeLimit(Duration.ofNanos(1))),
        "timeLimit(duration)");
  }

  private static void assertStopped(Portfolio portfolio, String option) {
    String message = assertThrows(UnsolvedException.class, portfolio::minimumRisk).getMessage();
    assertTrue(message.contains("limit of") && message.contains(option), message);
    assertFalse(message.contains("no answer"), message);
  }

  @Test
  void theSharpeRatioOfManyAssetsTakesFewSteps() {
    Portfolio portfolio = grouped(market(5000), 10, 0.05, 0.15).bounds(-0.01, 0.01);
    List<Step> steps = new ArrayList<>();
    Monitor.install(
        lcp ->
            new Monitor() {
              @Override
              public void onStep(Step step) {
                steps.add(step);
              }

              @Override
              public void onFinish() {}
            });
    try {
      portfolio.maximumSharpe(0.02);
    } finally {
      Monitor.install(null);
    }
    assertTrue(steps.size() <= 20, steps.size() + " steps");
  }

  @Test
  void whatCannotFitIsRefusedWithItsSize() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), said);
    List<String> expected =
        List.of(
            "A frontier of 1,000 points for 10,000 assets needs \\d+ MB.*-Xmx.*",
            ".*10,000 variables.*2,001 constraints",
            "Portfolio of \\d+ holdings.*",
            "Predicting 99 values for each of 100,000 rows needs 81 MB.*-Xmx.*",
            "Predicting 99 values .* with a copy of them, needs 82 MB.*-Xmx.*",
            "Growing needs over \\d+ MB.*-Xmx.*");
    assertLinesMatch(expected, said.lines().toList());
  }

  static final class SmallHeap {
    public static void main(String[] arguments) {
      RiskModel model = market(10_000);
      say(() -> Portfolio.of(model).frontier(1000));
      say(() -> grouped(model, 2000, 0, 0.001).problem());
      say(() -> grouped(model, 2000, 0.0001, 0.001).minimumRisk());
      double[] taus = IntStream.range(1, 100).mapToDouble(i -> i / 100.0).toArray();
      QuantilePath path = QuantileRegression.of(points(50), "y").path(taus);
      say(() -> path.predict(points(100_000)));
      say(() -> path.withPredictions(points(100_000)));
      say(() -> UnsolvedException.solving("Growing", task -> new double[100][100_000]));
    }

    private static void say(Supplier<Object> request) {
      try {
        System.out.println(request.get());
      } catch (IllegalArgumentException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
