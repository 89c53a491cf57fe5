package io.github.projlcp.display;

import static io.github.projlcp.display.Image.BLUE;
import static io.github.projlcp.display.Image.GREEN;
import static io.github.projlcp.display.Image.GREY;
import static io.github.projlcp.display.Image.ORANGE;
import static io.github.projlcp.display.Image.PINK;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
  private static final Plot EMPTY = Plot.of("title", "x", "y").size(300, 200);
  private static final double[] ENDS = {1, 2};

  @Test
  void aPlotIsSavedAsAWholePngWithoutAScreen(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("plot.png");
    EMPTY.line("a", ENDS, ENDS).save(file);
    BufferedImage image = ImageIO.read(file.toFile());
    assertEquals(List.of(600, 400), List.of(image.getWidth(), image.getHeight()));
    assertEquals(0xFFFFFFFF, image.getRGB(0, 0));
    Image.read(Files.readAllBytes(file)).x(1, 2).y(1, 2).assertLine(BLUE, 1, 1, 2, 2);
    Path nowhere = folder.resolve("absent/plot.png");
    assertTrue(
        assertThrows(UncheckedIOException.class, () -> EMPTY.save(nowhere))
            .getMessage()
            .contains("absent"));
  }

  @Test
  void eachKindOfSeriesLiesOnItsDataInTheNextColour() {
    Plot plot =
        Plot.of("title", "x", "y")
            .points("a", new double[] {0, 1, 10}, new double[] {-4, 5, 3})
            .line("b", new double[] {2, 4, 9}, new double[] {6, 1, 0})
            .dashed("c", new double[] {2, 8}, new double[] {-3, -1})
            .path("d", new double[] {6, 7, 9}, new double[] {5, 3, 5})
            .points("", new double[] {1}, new double[] {1})
            .points("a", new double[] {9}, new double[] {-3});
    Image image = Image.of(plot).x(0, 10).y(-4, 6);
    image.assertPoints(BLUE, 0, -4, 1, 5, 10, 3, 9, -3);
    image.assertLine(ORANGE, 2, 6, 4, 1, 9, 0);
    image.assertDashes(GREEN, 2, -3, 8, -1);
    image.assertPath(PINK, 6, 5, 7, 3, 9, 5);
    image.assertPoints(GREY, 1, 1);
  }

  @Test
  void anAreaIsShadedInsideItsCornersOnly() {
    Image image = Image.of(EMPTY.area("a", new double[] {0, 4, 0}, new double[] {0, 0, 2}));
    image.x(0, 4).y(0, 2).assertShaded((x, y) -> Math.min(Math.min(x, y), 4 - x - 2 * y));
  }

  @Test
  void fixedEndsAndLogarithmsMoveThePoints() {
    Plot plot = EMPTY.points("a", new double[] {1, 10, 1000}, new double[] {2, 1, 500});
    Image.of(plot.xRange(-10, 20).yRange(0, 5)).x(-10, 20).y(0, 5).assertPoints(BLUE, 1, 2, 10, 1);
    Image.of(plot.logX()).x(0, 3).y(1, 500).assertPoints(BLUE, 0, 2, 1, 1, 3, 500);
    Image.of(plot.logY().yRange(0.1, 1000))
        .x(1, 1000)
        .y(-1, 3)
        .assertPoints(BLUE, 1, 0.301, 10, 0, 1000, 2.699);
  }

  @Test
  void aMissingValueBreaksItsLine() {
    Plot plot =
        EMPTY.line("a", new double[] {0, 1, 2, 3, 4}, new double[] {0, 1, Double.NaN, 2, 0});
    Image.of(plot).x(0, 4).y(0, 2).assertLine(BLUE, 0, 0, 1, 1, Double.NaN, Double.NaN, 3, 2, 4, 0);
  }

  /**
   * After two values come their places on a linear and on a logarithmic axis, from 0 to 1. Values
   * that differ only by rounding lie in the middle. A logarithmic axis spans at least one whole
   * decade, in which 3 is at 0.477. NaN is no place.
   */
  @ParameterizedTest
  @CsvSource({
    "1e-300, 3e-300, 0, 1, 0, 0.477",
    "1e-300, 1e300, 0, 1, 0, 1",
    "1e300, 1.7e308, 0, 1, 0, 1",
    "5, 5, 0.5, 0.5, 0.699, 0.699",
    "1, 1.0000000000000002, 0.5, 0.5, 0, 0",
    "1000000, 1000000.01, 0, 1, 0, 0",
    "-1.7e308, 1.7e308, 0, 1, NaN, 0.230",
    "0, 1, 0, 1, NaN, 0",
    "0, 3, 0, 1, NaN, 0.477",
    "4.9e-324, 1e-323, 0.5, 0.5, 0.694, 0.995",
    "1.7e308, 1.7e308, 0.5, 0.5, 0.230, 0.230",
    "NaN, 1, NaN, 0.5, NaN, 0",
    "Infinity, 1, NaN, 0.5, NaN, 0"
  })
  void dataOfAnySizeIsInItsPlaceOnBothKindsOfAxis(
      double a, double b, double linearA, double linearB, double logA, double logB) {
    double[] values = {a, b};
    Plot plot = EMPTY.points("a", values, values);
    Image.of(plot).assertPoints(BLUE, linearA, linearA, linearB, linearB);
    Image.of(plot.logX().logY()).assertPoints(BLUE, logA, logA, logB, logB);
  }

  @Test
  void aPlotWithNothingToShowIsAnEmptyFrame() {
    Image.of(EMPTY).assertAbsent(BLUE);
    Image.of(EMPTY.line("a", new double[0], new double[0]).label("", 0, 0)).assertAbsent(BLUE);
    Image.of(EMPTY.path("a", ENDS, new double[] {0, -1}).logY()).assertAbsent(BLUE);
  }

  @Test
  void aTickNamesTheValueAtItsPosition() {
    Axis.Scale linear = Axis.of("x", 400).fit(List.of(new double[] {0, 3e-200}));
    assertEquals("2.5e-200", linear.tick(linear.position(2.5e-200)));
    Axis.Scale log = Axis.of("x", 400).logarithmic().fit(List.of(new double[] {12, 23}));
    assertEquals(List.of("10", "100"), List.of(log.tick(log.min()), log.tick(log.max())));
  }

  @Test
  void aMillionPointsAreThinnedButKeepTheirSpike() {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_457] = 4;
    Plot plot = EMPTY.line("a", x, y);
    Image.of(plot)
        .x(0, 1e6)
        .y(0, 4)
        .assertLine(BLUE, 0, 0, 123_457, 0, 123_457, 4, 123_457, 0, 1e6, 0);
    double[] drawn = plot.chart().getSeriesMap().get("#1").getYData();
    assertTrue(drawn.length < 2000);
    assertArrayEquals(new double[] {4}, Arrays.stream(drawn).filter(v -> v > 0).toArray());
  }

  @Test
  void badArgumentsAreNamed() {
    assertEquals(
        "series \"a\": x has 2 entries but y has 0",
        assertThrows(IllegalArgumentException.class, () -> EMPTY.line("a", ENDS, new double[0]))
            .getMessage());
    assertThrows(IllegalArgumentException.class, () -> EMPTY.xRange(1, 1));
    assertThrows(IllegalArgumentException.class, () -> EMPTY.yRange(0, 1).logY());
    assertThrows(IllegalArgumentException.class, () -> EMPTY.size(100_000, 300));
  }
}
