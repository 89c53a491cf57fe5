package io.github.projlcp.display;

import static io.github.projlcp.support.Checks.require;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One axis of a plot as it was asked for. The ends are NaN where they follow the data. */
record Axis(String label, int pixels, boolean log, double min, double max) {
  /** A span below this fraction of the values is rounding noise, and is drawn as flat. */
  private static final double FLAT = 1e-9;

  Axis {
    require(!(log && min <= 0), "axis \"%s\" is logarithmic, so it cannot start at %s", label, min);
  }

  static Axis of(String label, int pixels) {
    return new Axis(label, pixels, false, Double.NaN, Double.NaN);
  }

  Axis logarithmic() {
    return new Axis(label, pixels, true, min, max);
  }

  Axis between(double low, double high) {
    if (!(low < high && Double.isFinite(low) && Double.isFinite(high))) {
      throw new IllegalArgumentException(
          "axis \"%s\" needs finite ends with min < max, not %s and %s"
              .formatted(label, low, high));
    }
    return new Axis(label, pixels, log, low, high);
  }

  Axis sized(int size) {
    require(size >= 200 && size <= 4000, "a side must be 200 to 4,000 pixels long, not %s", size);
    return new Axis(label, size, log, min, max);
  }

  /** Returns the scale that shows the given values. */
  Scale fit(List<double[]> data) {
    List<double[]> values = Double.isNaN(min) ? data : List.of(new double[] {min, max});
    DoubleSummaryStatistics range =
        values.stream()
            .flatMapToDouble(Arrays::stream)
            .map(v -> log ? Math.log10(v) : v)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    if (log) {
      // Only powers of ten are labelled, and a reader needs two labels.
      boolean narrow = Math.floor(high) - Math.ceil(low) < 1;
      low = narrow ? Math.floor(low) : low;
      high = narrow ? Math.max(low + 1, Math.ceil(high)) : high;
      return new Scale(true, true, 1, low, high);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double pad = size < Double.MIN_NORMAL ? 1 : high - low <= FLAT * size ? size / 10 : 0;
    double halfSpan = high / 2 - low / 2 + pad;
    double unit = Math.pow(10, Math.floor(Math.log10(halfSpan)));
    boolean whole =
        halfSpan >= 0.5
            && data.stream().flatMapToDouble(Arrays::stream).noneMatch(v -> Math.abs(v % 1) > 0);
    return new Scale(false, whole, unit, low / unit - pad / unit, high / unit + pad / unit);
  }

  /**
   * Maps values to positions on a linear XChart axis a few units long. XChart's own ticks fail for
   * spans under 1e-10, and its logarithmic ones pile up beyond a dozen decades.
   */
  record Scale(boolean log, boolean whole, double unit, double min, double max) {
    /** Returns NaN for a value that has no place on the axis. */
    double position(double value) {
      double position = log ? Math.log10(value) : value / unit;
      return Double.isFinite(position) ? position : Double.NaN;
    }

    /** Returns which of so many equal stretches of the axis a position lies in. */
    double cell(double position, int cells) {
      return Math.floor((position - min) / (max - min) * cells);
    }

    /** XChart spreads its ticks until the labels differ, so rounding keeps them on whole values. */
    String tick(double position) {
      if (log) {
        long power = Math.round(position);
        return Math.abs(power) <= 3 ? Text.number(Math.pow(10, (double) power)) : "1e" + power;
      }
      // The outermost ticks lie beyond the axis, perhaps beyond the doubles, and are not drawn.
      double value = position * unit;
      if (Double.isInfinite(value)) {
        return Double.toString(position);
      }
      return Text.number(whole ? Math.floor(value + 0.5) : value, 12);
    }
  }
}
