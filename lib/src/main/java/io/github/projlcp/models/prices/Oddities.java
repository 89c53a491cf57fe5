package io.github.projlcp.models.prices;

import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds numbers that are probably not the prices or returns that they stand among. */
final class Oddities {
  /** Codes for a missing value. The last is −99.99%. */
  private static final double[] CODES = {
    -99999, -9999.99, -9999, -999.99, -999.9, -999, -99.99, -99.9, -99, -0.9999
  };

  /**
   * Times an asset's median move: 20 standard deviations, or a 2-for-1 split among daily returns.
   */
  private static final double JUMP = 30;

  /**
   * A median move of this size, and of so many times the calmer assets', is more like a volume's.
   */
  private static final double VOLATILE = 0.15;

  private static final double VOLATILE_RATIO = 10;

  /** The moves that a median is taken from. */
  private static final int SAMPLE = 100;

  private Oddities() {}

  /** Replaces codes for a missing value by NaN, and says so. Takes the place of a cell. */
  static Optional<String> blankCodes(
      double[][] columns, BiFunction<Integer, Integer, String> place, Task task) {
    double lowest = 0;
    for (double[] column : columns) {
      task.poll();
      for (double value : column) {
        if (value < lowest && !isCode(value)) {
          lowest = value;
        }
      }
    }
    // Nothing loses more than all. So returns below −1 are percentages, and those below −100 are in
    // yet other units, such as dollars. A code must be out of the range of such a table.
    double ceiling = lowest < -100 ? lowest : lowest < -1 ? -1 : -0.99;
    int count = 0;
    String first = "";
    for (int j = 0; j < columns.length; j++) {
      task.poll();
      for (int row = 0; row < columns[j].length; row++) {
        double value = columns[j][row];
        if (value < ceiling && isCode(value)) {
          if (count++ == 0) {
            first = value + " at " + place.apply(j, row);
          }
          columns[j][row] = Double.NaN;
        }
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "Taken for missing: %s with a code, the first being %s."
                .formatted(Wording.count(count, "cell"), first));
  }

  private static boolean isCode(double value) {
    // A float, or a percentage divided by 100, is off in its last digits.
    return Arrays.stream(CODES).anyMatch(code -> (float) code == (float) value);
  }

  /** Whether returns are all 50% or more, as prices and ratios of prices are. */
  static boolean looksLikePrices(double[][] returns) {
    return Arrays.stream(returns).allMatch(series -> Arrays.stream(series).noneMatch(v -> v < 0.5));
  }

  /** Warns of returns that are used, but that look wrong. Takes the date of a period. */
  static List<String> warnings(
      List<String> assets, double[][] returns, IntFunction<String> when, Task task) {
    double[] typical = new double[returns.length];
    List<String> jumps = new ArrayList<>();
    for (int j = 0; j < returns.length; j++) {
      task.poll();
      double[] series = returns[j];
      typical[j] = medianSize(series.length, t -> series[t]);
      int largest = -1;
      double size = JUMP * typical[j];
      for (int t = 0; t < series.length; t++) {
        if (Math.abs(series[t]) > size) {
          size = Math.abs(series[t]);
          largest = t;
        }
      }
      if (largest >= 0) {
        jumps.add(
            "%s for %s at %s"
                .formatted(
                    Wording.number(series[largest]), quote(assets.get(j)), when.apply(largest)));
      }
    }
    List<String> warnings = new ArrayList<>();
    if (!jumps.isEmpty()) {
      warnings.add(
          "Used, though far beyond the asset's other returns: %s. Check for a split, a typing error or a code for a missing value."
              .formatted(Wording.list(jumps, Names.SHOWN)));
    }
    List<String> constant =
        IntStream.range(0, typical.length)
            .filter(j -> typical[j] == 0 && Arrays.stream(returns[j]).anyMatch(r -> r == 0))
            .mapToObj(assets::get)
            .toList();
    if (!constant.isEmpty()) {
      warnings.add("Taken for cash, since they never move: %s.".formatted(History.list(constant)));
    }
    double middle = Arrays.stream(typical).sorted().toArray()[(typical.length - 1) / 2];
    List<String> volatileAssets =
        IntStream.range(0, typical.length)
            .filter(j -> typical[j] > Math.max(VOLATILE, VOLATILE_RATIO * middle))
            .mapToObj(assets::get)
            .toList();
    if (!volatileAssets.isEmpty()) {
      warnings.add(
          "Used as assets, though they move far more than the others: %s. If they are none, or in other units, drop them with Table.rejectColumns."
              .formatted(History.list(volatileAssets)));
    }
    return warnings;
  }

  /** The median size of the numbers that are not 0 or NaN, from a sample of them. */
  static double medianSize(int count, IntToDoubleFunction number) {
    double[] sizes =
        IntStream.range(0, count).mapToDouble(number).map(Math::abs).filter(v -> v > 0).toArray();
    int step = sizes.length / SAMPLE + 1;
    double[] sample =
        IntStream.range(0, sizes.length / step)
            .mapToDouble(i -> sizes[i * step])
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sample[(sample.length - 1) / 2];
  }
}
