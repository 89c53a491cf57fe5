package io.github.projlcp.display;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;

/**
 * A plot of y against x, in colours that the colour-blind can tell apart. Immutable: each method
 * returns a new plot, so one background can carry several foregrounds.
 *
 * <p>Series are drawn in the order given. Those of one name share a colour and an entry in the
 * legend; those named {@code ""} are grey, thin and not in the legend. A point that is not finite,
 * or not positive on a logarithmic axis, is left out and breaks its line.
 */
public final class Plot {
  enum Style {
    LINE,
    DASHED,
    PATH,
    POINTS,
    AREA,
    LABEL
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed to a user.
  record Series(Style style, String name, double[] x, double[] y) {}

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> series;

  private Plot(String title, Axis xAxis, Axis yAxis, List<Series> series) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    this.series = series;
  }

  /** Returns an empty plot with a title and labelled axes. */
  public static Plot of(String title, String xLabel, String yLabel) {
    return new Plot(title, Axis.of(xLabel, 720), Axis.of(yLabel, 380), List.of());
  }

  /** Adds a line through the points. */
  public Plot line(String name, double[] x, double[] y) {
    return add(Style.LINE, name, x, y);
  }

  /** Adds a dashed line, as for a bound or a fit. */
  public Plot dashed(String name, double[] x, double[] y) {
    return add(Style.DASHED, name, x, y);
  }

  /** Adds a line with a marker at each point. */
  public Plot path(String name, double[] x, double[] y) {
    return add(Style.PATH, name, x, y);
  }

  /** Adds markers alone. */
  public Plot points(String name, double[] x, double[] y) {
    return add(Style.POINTS, name, x, y);
  }

  /** Adds a lightly shaded polygon with the given corners. */
  public Plot area(String name, double[] x, double[] y) {
    return add(Style.AREA, name, x, y);
  }

  /** Adds a few words, centred on a point. */
  public Plot label(String text, double x, double y) {
    return add(Style.LABEL, text, new double[] {x}, new double[] {y});
  }

  /** Makes the x axis logarithmic. */
  public Plot logX() {
    return new Plot(title, xAxis.logarithmic(), yAxis, series);
  }

  /** Makes the y axis logarithmic. */
  public Plot logY() {
    return new Plot(title, xAxis, yAxis.logarithmic(), series);
  }

  /** Fixes the ends of the x axis, which otherwise follow the data. */
  public Plot xRange(double min, double max) {
    return new Plot(title, xAxis.between(min, max), yAxis, series);
  }

  /** Fixes the ends of the y axis, which otherwise follow the data. */
  public Plot yRange(double min, double max) {
    return new Plot(title, xAxis, yAxis.between(min, max), series);
  }

  /** Sets the size on the page, legend included: 200 to 4,000 pixels a side, 720×380 by default. */
  public Plot size(int width, int height) {
    return new Plot(title, xAxis.sized(width), yAxis.sized(height), series);
  }

  /** Writes the plot as a PNG file, at twice its size on the page. Needs no screen. */
  public void save(Path file) {
    byte[] png = picture().png();
    try {
      Files.write(file, png);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the plot to " + file + ": " + e, e);
    }
  }

  /** Writes the plot as a PNG file of the given name. */
  public void save(String file) {
    save(Path.of(file));
  }

  /** Returns the title, the axes and the names of the series, in one line. */
  @Override
  public String toString() {
    List<String> names = Canvas.legend(series).stream().limit(12).map(Text::cell).toList();
    return "Plot: %s (%s against %s%s)"
        .formatted(
            Text.cell(title),
            Text.cell(yAxis.label()),
            Text.cell(xAxis.label()),
            names.size() < 2 ? "" : "; " + String.join(", ", names));
  }

  XYChart chart() {
    return Canvas.draw(title, xAxis, yAxis, series);
  }

  Picture picture() {
    return Canvas.picture(chart(), toString());
  }

  private Plot add(Style style, String name, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "series \"%s\": x has %s entries but y has %s".formatted(name, x.length, y.length));
    }
    List<Series> all = new ArrayList<>(series);
    all.add(new Series(style, name, x.clone(), y.clone()));
    return new Plot(title, xAxis, yAxis, all);
  }
}
