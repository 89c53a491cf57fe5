package io.github.projlcp.display;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * A decoded picture, which asserts that a colour is where the data put it, and nowhere else.
 *
 * <p>Fonts decide how much room the labels take, so places are measured from the plot's frame,
 * which is found in the pixels. They are given as x₀, y₀, x₁, y₁, …, on axes that run from 0 to 1
 * unless {@link #x} and {@link #y} say otherwise. A NaN is no place, and breaks a line.
 */
final class Image {
  // Okabe and Ito's colours, in the order in which series get them.
  static final Color BLUE = new Color(0x0072B2);
  static final Color ORANGE = new Color(0xD55E00);
  static final Color GREEN = new Color(0x009E73);
  static final Color PINK = new Color(0xCC79A7);

  /** The frame, and series without a name. */
  static final Color GREY = new Color(0x999999);

  /** The share of the frame that lies between the ends of an axis. */
  private static final double SPAN = 0.94;

  /** In pixels: half of a line's width, and one more for rounding. */
  private static final double LINE = 3.5;

  /** In pixels: from the centre of a square marker to its corner, and one more for rounding. */
  private static final double MARKER = 10;

  /** The pixels of a marker that show if a line crosses it. */
  private static final int MARKER_AREA = 40;

  private final int[] pixels;
  private final int width;
  private final Rectangle frame;
  private double left = 0;
  private double right = 1;
  private double bottom = 0;
  private double top = 1;

  private Image(BufferedImage image) {
    width = image.getWidth();
    int height = image.getHeight();
    pixels = image.getRGB(0, 0, width, height, null, 0, width);
    int[] columns = sides(width, x -> 4 * count(height, y -> has(GREY, x, y)) > height);
    int[] rows = sides(height, y -> 4 * count(width, x -> has(GREY, x, y)) > width);
    frame = new Rectangle(columns[0], rows[0], columns[1] - columns[0] + 1, rows[1] - rows[0] + 1);
  }

  /** The one picture in the HTML that a notebook would show for a value. */
  static Image of(Object value) {
    String html = (value instanceof View view ? view : Views.of(value)).html();
    List<String> pictures =
        Pattern.compile("src=\"data:image/png;base64,([^\"]*)\"")
            .matcher(html)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertEquals(1, pictures.size(), "the number of pictures");
    return read(Base64.getDecoder().decode(pictures.get(0)));
  }

  static Image read(byte[] png) {
    try {
      return new Image(ImageIO.read(new ByteArrayInputStream(png)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says what the ends of the x axis should be. For a logarithmic one, give logarithms. */
  Image x(double min, double max) {
    left = min;
    right = max;
    return this;
  }

  Image y(double min, double max) {
    bottom = min;
    top = max;
    return this;
  }

  void assertAbsent(Color colour) {
    assertOnly(colour, pixel -> false);
  }

  void assertPoints(Color colour, double... places) {
    assertMarkers(colour, places);
    List<Point2D> centres = points(places);
    assertOnly(colour, pixel -> isNear(centres, pixel));
  }

  /** A line with a marker at each corner. */
  void assertPath(Color colour, double... corners) {
    assertMarkers(colour, corners);
    assertLine(colour, corners);
  }

  void assertDashedPath(Color colour, double... corners) {
    assertMarkers(colour, corners);
    assertDashes(colour, corners);
  }

  /** Other series may cross the line, and so hide a little of it. */
  void assertLine(Color colour, double... corners) {
    assertStroke(colour, corners, 0.85, 1);
  }

  void assertDashes(Color colour, double... corners) {
    assertStroke(colour, corners, 0.4, 0.85);
  }

  /** Asserts a light blue wherever the function is positive, and none where it is negative. */
  void assertShaded(DoubleBinaryOperator inside) {
    int steps = 30;
    for (int i = 0; i < steps * steps; i++) {
      double x = left + (right - left) * (i / steps + 0.5) / steps;
      double y = bottom + (top - bottom) * (i % steps + 0.5) / steps;
      double depth = inside.applyAsDouble(x, y);
      Point2D at = point(x, y);
      Color seen = colourAt((int) at.getX(), (int) at.getY());
      // Dark pixels belong to lines and markers, and those on an edge are blended.
      if (seen.getRed() > 190
          && seen.getBlue() >= seen.getRed()
          && Math.abs(depth) > (right - left) / 50) {
        assertEquals(depth > 0, seen.getBlue() > seen.getRed(), "shade at " + x + ", " + y);
      }
    }
  }

  private void assertMarkers(Color colour, double[] places) {
    List<Point> coloured = all(colour).toList();
    for (Point2D centre : points(places)) {
      long area = coloured.stream().filter(pixel -> pixel.distance(centre) <= MARKER).count();
      assertTrue(area >= MARKER_AREA, "no marker in " + colour + " at " + place(centre));
    }
  }

  private void assertStroke(Color colour, double[] corners, double least, double most) {
    List<Line2D> segments = new ArrayList<>();
    for (int i = 2; i < corners.length; i += 2) {
      Line2D segment =
          new Line2D.Double(
              point(corners[i - 2], corners[i - 1]), point(corners[i], corners[i + 1]));
      if (!Double.isNaN(segment.getP1().distance(segment.getP2()))) {
        segments.add(segment);
      }
    }
    List<Point2D> along = segments.stream().flatMap(Image::walk).filter(frame::contains).toList();
    double share = (double) along.stream().filter(at -> touches(colour, at)).count() / along.size();
    assertTrue(least <= share && share <= most, colour + " covers " + share + " of its line");
    List<Point2D> centres = points(corners);
    assertOnly(
        colour,
        pixel ->
            isNear(centres, pixel) || segments.stream().anyMatch(s -> s.ptSegDist(pixel) <= LINE));
  }

  private void assertOnly(Color colour, Predicate<Point> expected) {
    List<String> strays = all(colour).filter(expected.negate()).limit(3).map(this::place).toList();
    assertEquals(List.of(), strays, "stray pixels in " + colour);
  }

  /** A point for each pixel of a segment's length. */
  private static Stream<Point2D> walk(Line2D line) {
    double length = line.getP1().distance(line.getP2());
    return IntStream.range(0, (int) length)
        .mapToObj(
            i ->
                new Point2D.Double(
                    line.getX1() + (line.getX2() - line.getX1()) * i / length,
                    line.getY1() + (line.getY2() - line.getY1()) * i / length));
  }

  private static boolean isNear(List<Point2D> centres, Point pixel) {
    return centres.stream().anyMatch(centre -> centre.distance(pixel) <= MARKER);
  }

  private boolean touches(Color colour, Point2D at) {
    return IntStream.range(0, 9)
        .anyMatch(i -> has(colour, (int) at.getX() + i / 3 - 1, (int) at.getY() + i % 3 - 1));
  }

  /** The pixels of a colour inside the frame, which leaves out the frame itself and the legend. */
  private Stream<Point> all(Color colour) {
    int border = 4;
    return IntStream.range(frame.x + border, frame.x + frame.width - border)
        .boxed()
        .flatMap(
            x ->
                IntStream.range(frame.y + border, frame.y + frame.height - border)
                    .filter(y -> has(colour, x, y))
                    .mapToObj(y -> new Point(x, y)));
  }

  private Color colourAt(int x, int y) {
    return new Color(pixels[y * width + x]);
  }

  /** A shade of the same colour on top may round each channel. */
  private boolean has(Color colour, int x, int y) {
    Color seen = colourAt(x, y);
    return Math.abs(seen.getRed() - colour.getRed())
            + Math.abs(seen.getGreen() - colour.getGreen())
            + Math.abs(seen.getBlue() - colour.getBlue())
        <= 6;
  }

  private List<Point2D> points(double[] places) {
    return IntStream.range(0, places.length / 2)
        .filter(i -> !Double.isNaN(places[2 * i] + places[2 * i + 1]))
        .mapToObj(i -> point(places[2 * i], places[2 * i + 1]))
        .toList();
  }

  private Point2D point(double x, double y) {
    return new Point2D.Double(
        frame.getCenterX() + SPAN * frame.width * ((x - left) / (right - left) - 0.5),
        frame.getCenterY() - SPAN * frame.height * ((y - bottom) / (top - bottom) - 0.5));
  }

  private String place(Point2D pixel) {
    double x = (pixel.getX() - frame.getCenterX()) / (SPAN * frame.width) + 0.5;
    double y = (frame.getCenterY() - pixel.getY()) / (SPAN * frame.height) + 0.5;
    return "(%.4g, %.4g)".formatted(left + x * (right - left), bottom + y * (top - bottom));
  }

  /** The first and last of the rows or columns that are a side of the frame. */
  private static int[] sides(int size, IntPredicate isSide) {
    int[] found = IntStream.range(0, size).filter(isSide).toArray();
    assertTrue(found.length > 0 && found[found.length - 1] - found[0] > size / 4, "no frame");
    return new int[] {found[0], found[found.length - 1]};
  }

  private static long count(int size, IntPredicate test) {
    return IntStream.range(0, size).filter(test).count();
  }
}
