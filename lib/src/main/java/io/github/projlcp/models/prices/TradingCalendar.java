package io.github.projlcp.models.prices;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One set of periods for assets whose prices come on different dates. A period ends as soon as more
 * than half of the listed assets have a new price. An asset is listed from its first price to its
 * last, and keeps its price until it has a new one.
 */
final class TradingCalendar {
  /** The dates at which periods end, after that at which the first begins. */
  final int[] ends;

  private final History prices;
  private final Task task;

  TradingCalendar(History prices, Task task) {
    this.prices = prices;
    this.task = task;
    double[][] values = prices.values;
    int[] first = Arrays.stream(values).mapToInt(TradingCalendar::first).toArray();
    int[] last = Arrays.stream(values).mapToInt(TradingCalendar::last).toArray();
    BitSet kept = new BitSet();
    boolean[] fresh = new boolean[values.length];
    for (int t = 0; t < prices.rows.length; t++) {
      task.poll();
      int balance = 0;
      for (int j = 0; j < values.length; j++) {
        fresh[j] |= !Double.isNaN(values[j][t]);
        if (first[j] <= t && t <= last[j]) {
          balance += fresh[j] ? 1 : -1;
        }
      }
      if (balance > 0) {
        kept.set(t);
        Arrays.fill(fresh, false);
      }
    }
    ends = kept.stream().toArray();
    Checks.require(
        ends.length >= 2, "returns need 2 rows of prices, but there are %s", ends.length);
  }

  /** The return in each period, or NaN if the asset is listed in no part of it. */
  double[] returns(double[] series) {
    task.poll();
    int first = first(series);
    int last = last(series);
    double[] returns = Vectors.filled(ends.length - 1, Double.NaN);
    for (int p = 0, t = first; p < ends.length && t < last; p++) {
      double before = Double.NaN;
      if (ends[p] > first) {
        before = series[t];
        for (int next = Math.max(first, p == 0 ? 0 : ends[p - 1]) + 1; next <= ends[p]; next++) {
          t = Double.isNaN(series[next]) ? t : next;
        }
      }
      if (p > 0) {
        returns[p - 1] = (series[t] - before) / before;
      }
    }
    return returns;
  }

  /** Says where the assets' calendars differed. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    int skipped = prices.rows.length - ends.length;
    if (skipped > 0) {
      int example =
          IntStream.range(0, ends.length).filter(p -> ends[p] != p).findFirst().orElse(ends.length);
      notes.add(
          "On %s, such as %s, half of the assets or more have no new price. The returns run across them, which leaves %s."
              .formatted(
                  Wording.count(skipped, "date"),
                  prices.when(example),
                  Wording.count(ends.length - 1, "period")));
    }
    List<String> stale = new ArrayList<>();
    for (int j = 0; j < prices.values.length; j++) {
      task.poll();
      double[] series = prices.values[j];
      int first = first(series);
      int last = last(series);
      long count =
          Arrays.stream(ends).filter(t -> first < t && t < last && Double.isNaN(series[t])).count();
      if (count > 0) {
        stale.add(Wording.quote(prices.assets.get(j)) + " on " + Wording.count(count, "date"));
      }
    }
    if (!stale.isEmpty()) {
      notes.add(
          "The last price is carried over for %s. That keeps the risk per period, but weakens correlations."
              .formatted(Wording.list(stale, Names.SHOWN)));
    }
    return notes;
  }

  /** The date of the first price; past the end if there is none. */
  private static int first(double[] series) {
    int t = 0;
    while (t < series.length && Double.isNaN(series[t])) {
      t++;
    }
    return t;
  }

  private static int last(double[] series) {
    int t = series.length - 1;
    while (t >= 0 && Double.isNaN(series[t])) {
      t--;
    }
    return t;
  }
}
