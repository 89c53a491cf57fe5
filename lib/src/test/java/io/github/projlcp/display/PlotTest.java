package io.github.projlcp.display;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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
  private static final int BLUE = 0xFF0072B2;

  @Test
  void aPlotIsSavedAsAWholePngWithoutAScreen(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("plot.png");
    EMPTY.line("a", ENDS, ENDS).save(file);
    BufferedImage image = ImageIO.read(file.toFile());
    assertEquals(List.of(600, 400), List.of(image.getWidth(), image.getHeight()));
    assertEquals(0xFFFFFFFF, image.getRGB(0, 0));
    assertTrue(blue(image) > 100);
    Path nowhere = folder.resolve("absent/plot.png");
    assertTrue(
        assertThrows(UncheckedIOException.class, () -> EMPTY.save(nowhere))
            .getMessage()
            .contains("absent"));
  }

  @ParameterizedTest
  @CsvSource({
    "1e-300, 3e-300",
    "1e-300, 1e300",
    "1e300, 1.7e308",
    "5, 5",
    "1, 1.0000000000000002",
    "1000000, 1000000.01",
    "-1.7e308, 1.7e308",
    "0, 1",
    "0, 3",
    "4.9e-324, 1e-323",
    "1.7e308, 1.7e308",
    "NaN, 1",
    "Infinity, 1"
  })
  void dataOfAnySizeIsDrawnOnBothKindsOfAxis(double a, double b) throws IOException {
    double[] values = {a, b};
    Plot plot = EMPTY.points("a", values, values);
    assertTrue(blue(draw(plot)) > 0);
    assertTrue(blue(draw(plot.logX().logY())) > 0);
  }

  @Test
  void aPlotWithNothingToShowIsStillDrawn() throws IOException {
    assertEquals(0, blue(draw(EMPTY)));
    assertEquals(0, blue(draw(EMPTY.line("a", new double[0], new double[0]).label("", 0, 0))));
    assertEquals(0, blue(draw(EMPTY.path("a", ENDS, new double[] {0, -1}).logY())));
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
    double[] drawn = EMPTY.line("a", x, y).chart().getSeriesMap().get("#1").getYData();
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

  private static BufferedImage draw(Plot plot) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(plot.picture().png()));
  }

  private static long blue(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    return Arrays.stream(pixels).filter(pixel -> pixel == BLUE).count();
  }
}
