package io.github.projlcp.models.prices;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One way to gather daily values into days, when each exchange has stamped them with its own hour.
 * A time is a count of days since 1970, and a series is an asset's stamps, as rising positions
 * among the times.
 *
 * @param starts the stamps at which a day begins
 * @param onWeekdays how many of the assets then trade from Monday to Friday
 */
record Days(BitSet starts, long onWeekdays) {
  /**
   * The hours to add to UTC for a stamp to fall on its own day. Every exchange closes on its date
   * in UTC. It opens at most 3 hours before that date, and its midnight is at most 13 before.
   */
  private static final double[] SHIFTS = {0, 3.5, 13.5};

  /** A change of the clocks or an early close leaves daily values at least this far apart. */
  private static final double SHORTEST_DAY = 20 / 24.0;

  /** A bit for each of Monday to Friday, in a week that begins on Thursday, as 1970 did. */
  private static final int WEEKDAYS = 0b1110011;

  /** Whether the assets have a value a day at most. A few may be closer, as a live quote is. */
  static boolean areDaily(double[] times, List<int[]> series) {
    long close = 0;
    long all = 0;
    for (int[] stamps : series) {
      for (int i = 1; i < stamps.length; i++, all++) {
        close += times[stamps[i]] - times[stamps[i - 1]] >= SHORTEST_DAY ? 0 : 1;
      }
    }
    return 4 * close < all;
  }

  /** The day of each stamp, from 0. A wrong shift puts trading on a weekend, or splits the days. */
  static int[] of(double[] times, List<int[]> series, String place, Task task) {
    Comparator<Days> fit =
        Comparator.comparingLong((Days days) -> -days.onWeekdays)
            .thenComparingInt(days -> days.starts.cardinality());
    List<Days> ways =
        DoubleStream.of(SHIFTS).mapToObj(h -> shifted(h, times, series, task)).sorted(fit).toList();
    Days best = ways.get(0);
    require(
        ways.stream().allMatch(other -> other.equals(best) || fit.compare(best, other) < 0),
        "%s: the assets have one value a day, but at hours that do not show which belong to the"
            + " same day. Write each exchange's own dates without a time, as 2024-01-31",
        place);
    int[] days = IntStream.range(0, times.length).map(t -> best.starts.get(t) ? 1 : 0).toArray();
    Arrays.parallelPrefix(days, Integer::sum);
    return days;
  }

  private static Days shifted(double hours, double[] times, List<int[]> series, Task task) {
    int[] day = Arrays.stream(times).mapToInt(t -> (int) Math.floor(t + hours / 24)).toArray();
    BitSet starts = new BitSet();
    IntStream.range(1, day.length).filter(t -> day[t] != day[t - 1]).forEach(starts::set);
    long onWeekdays = 0;
    for (int[] stamps : series) {
      task.poll();
      int week = 0;
      for (int i = 0; i < stamps.length; i++) {
        week |= 1 << Math.floorMod(day[stamps[i]], 7);
        if (i > 0 && day[stamps[i]] == day[stamps[i - 1]]) {
          starts.set(stamps[i]); // An asset's second value of a day is not lost.
        }
      }
      onWeekdays += week == WEEKDAYS ? 1 : 0;
    }
    return new Days(starts, onWeekdays);
  }
}
