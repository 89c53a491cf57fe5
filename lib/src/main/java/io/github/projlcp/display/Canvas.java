package io.github.projlcp.display;

import io.github.projlcp.display.Axis.Scale;
import io.github.projlcp.display.Plot.Series;
import io.github.projlcp.display.Plot.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a {@link Plot} with XChart, and holds the one look that all pictures share. */
final class Canvas {
  /** Okabe and Ito's palette, without the yellow that is lost on white. */
  private static final Color[] COLORS =
      IntStream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .mapToObj(Color::new)
          .toArray(Color[]::new);

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private static final Color GREY = new Color(0x999999);
  private static final Color GRID = new Color(0xE8E8E8);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private static final float[] DASHES = {5, 4};

  /** Longer names would squeeze the plot out of the picture. */
  private static final int LEGEND_LENGTH = 36;

  private Canvas() {}

  /** Returns the names that get a colour, in order. */
  static List<String> legend(List<Series> all) {
    return all.stream()
        .filter(s -> s.style() != Style.LABEL && !s.name().isEmpty())
        .map(Series::name)
        .distinct()
        .toList();
  }

  /** Passing the chart on from {@link Plot} would keep that class from loading without XChart. */
  static Picture picture(XYChart chart, String text) {
    return Picture.of(chart, text);
  }

  static XYChart draw(String title, Axis xAxis, Axis yAxis, List<Series> all) {
    Scale x = xAxis.fit(all.stream().map(Series::x).toList());
    Scale y = yAxis.fit(all.stream().map(Series::y).toList());
    XYChart chart = new XYChart(xAxis.pixels(), yAxis.pixels());
    chart.setTitle(Text.cell(title));
    chart.setXAxisTitle(Text.cell(xAxis.label()));
    chart.setYAxisTitle(Text.cell(yAxis.label()));
    List<String> legend = legend(all);
    XYStyler styler = chart.getStyler();
    style(styler);
    styler.setLegendVisible(legend.size() > 1);
    styler.setXAxisMin(x.min()).setXAxisMax(x.max()).setYAxisMin(y.min()).setYAxisMax(y.max());
    styler.setxAxisTickLabelsFormattingFunction(x::tick);
    styler.setyAxisTickLabelsFormattingFunction(y::tick);
    // A series of one NaN lets a plot be empty, and keeps XChart from putting its ticks on the
    // data, as it does when they are evenly spaced.
    chart
        .addSeries("-", new double[] {Double.NaN}, new double[] {Double.NaN})
        .setShowInLegend(false);

    Set<String> listed = new HashSet<>(Set.of(""));
    for (Series series : all) {
      double[][] points = positions(series, x, y);
      if (series.style() != Style.LABEL) {
        XYSeries drawn = chart.addSeries("#" + chart.getSeriesMap().size(), points[0], points[1]);
        drawn.setShowInLegend(listed.add(series.name()));
        drawn.setLabel(Text.shorten(series.name(), LEGEND_LENGTH));
        paint(drawn, series.style(), legend.indexOf(series.name()));
      } else if (!series.name().isEmpty() && !Double.isNaN(points[1][0])) {
        chart.addAnnotation(
            new AnnotationText(Text.cell(series.name()), points[0][0], points[1][0], false));
      }
    }
    return chart;
  }

  /** Gives any chart with axes the common colours and fonts. */
  static void style(AxesChartStyler styler) {
    styler.setSeriesColors(COLORS.clone());
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setPlotBorderColor(GREY);
    styler.setLegendBorderColor(Color.WHITE);
    styler.setChartTitleFont(FONT.deriveFont(Font.BOLD, 13));
    styler.setLegendFont(FONT);
    styler.setLegendPadding(6);
    styler.setAnnotationTextFont(FONT);
    styler.setPlotContentSize(0.94);
    styler.setAxisTitleFont(FONT);
    styler.setAxisTickLabelsFont(FONT.deriveFont(11f));
    styler.setAxisTicksLineVisible(false);
    styler.setAxisTicksMarksVisible(false);
    styler.setPlotTicksMarksVisible(false);
    styler.setPlotGridLinesColor(GRID);
    styler.setPlotGridLinesStroke(new BasicStroke(1));
    styler.setMarkerSize(6);
  }

  /** Sets a series' look from its place in the legend, which is -1 for a grey one. */
  private static void paint(XYSeries drawn, Style style, int place) {
    Color color = place < 0 ? GREY : COLORS[place % COLORS.length];
    float width = place < 0 ? 0.8f : style == Style.LINE ? 2 : 1.4f;
    boolean marked = style == Style.PATH || style == Style.POINTS;
    drawn.setXYSeriesRenderStyle(
        switch (style) {
          case POINTS -> XYSeriesRenderStyle.Scatter;
          case AREA -> XYSeriesRenderStyle.PolygonArea;
          default -> XYSeriesRenderStyle.Line;
        });
    drawn.setLineColor(color);
    drawn.setLineStyle(
        style == Style.DASHED
            ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES, 0)
            : new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    if (style == Style.AREA) {
      drawn.setLineStyle(SeriesLines.NONE); // XChart would leave the last side out.
    }
    drawn.setFillColor(new Color(color.getRed(), color.getGreen(), color.getBlue(), 36));
    drawn.setMarker(marked ? MARKERS.get(Math.max(place, 0) % MARKERS.size()) : SeriesMarkers.NONE);
    drawn.setMarkerColor(color);
  }

  /** Returns a series' x and y positions, without the points that would change nothing. */
  private static double[][] positions(Series series, Scale xScale, Scale yScale) {
    // XChart starts the dashes anew at each point, so a dashed line needs its points far apart.
    int cells = series.style() == Style.DASHED ? 40 : 1000;
    int n = series.x().length;
    double[] x = new double[n + 1];
    double[] y = new double[n + 1];
    Set<List<Double>> seen = new HashSet<>();
    int kept = 0;
    for (int i = 0; i < n; i++) {
      x[kept] = xScale.position(series.x()[i]);
      y[kept] = Double.isNaN(x[kept]) ? Double.NaN : yScale.position(series.y()[i]);
      List<Double> cell = List.of(xScale.cell(x[kept], cells), yScale.cell(y[kept], cells));
      if (!seen.contains(cell) || i == n - 1) {
        if (series.style() != Style.POINTS) {
          seen.clear(); // A line must still pass through a cell that it comes back to.
        }
        seen.add(cell);
        kept++;
      }
    }
    x[kept] = Double.NaN; // XChart refuses a series with no entries.
    y[kept] = Double.NaN;
    return new double[][] {Arrays.copyOf(x, kept + 1), Arrays.copyOf(y, kept + 1)};
  }
}
