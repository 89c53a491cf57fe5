package io.github.projlcp.models.prices;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the assets whose prices stop before the table does, or pause for weeks. */
final class Lapses {
  /** In days beyond an asset's usual step. No exchange's holidays last so long. */
  private static final double PAUSE = 14;

  /** In days before the table's end. An asset that may be gone is worth a rare false alarm. */
  private static final double STOP = 7;

  /** A price that stays the same for so many dates has been filled in, or is not traded. */
  private static final int FROZEN = 10;

  private Lapses() {}

  /**
   * Words such as {@code "Gone" has no new price after 2024-02-09}, under each such asset's name.
   */
  static Map<String, String> of(History history, Task task) {
    Map<String, String> lapses = new LinkedHashMap<>();
    for (int j = 0; j < history.values.length; j++) {
      task.poll();
      List<String> spans = spans(history, history.values[j]);
      if (!spans.isEmpty()) {
        String asset = history.assets.get(j);
        String lacks = history.prices ? " has no new price " : " has no new return ";
        lapses.put(asset, Wording.quote(asset) + lacks + String.join(" and ", spans));
      }
    }
    return lapses;
  }

  /** The longest pause and the stop, as far as there are any. */
  private static List<String> spans(History history, double[] series) {
    double[] times = history.times;
    int[] known = History.present(series);
    if (known.length < 2) {
      return List.of();
    }
    double step = Oddities.medianSize(known.length - 1, i -> times[known[i + 1]] - times[known[i]]);
    List<String> spans = new ArrayList<>();
    double longest = step + PAUSE;
    int[] fresh = withoutFrozen(history.prices, series, known);
    for (int i = 1; i < fresh.length; i++) {
      double pause = times[fresh[i]] - times[fresh[i - 1]];
      if (fresh[i] > fresh[i - 1] + 1 && pause >= longest) {
        longest = pause;
        spans.clear();
        spans.add("between " + history.when(fresh[i - 1]) + " and " + history.when(fresh[i]));
      }
    }
    int last = fresh[fresh.length - 1];
    if (times[times.length - 1] - times[last] >= STOP) {
      spans.add("after " + history.when(last));
    }
    return spans;
  }

  /** The dates without the long runs that bring no change. Cash, which is one run, keeps all. */
  private static int[] withoutFrozen(boolean prices, double[] series, int[] known) {
    IntStream.Builder fresh = IntStream.builder().add(known[0]);
    int from = 1;
    for (int i = 1; i <= known.length; i++) {
      if (i == known.length || series[known[i]] != (prices ? series[known[i - 1]] : 0)) {
        boolean frozen = i - from >= FROZEN && i - from < known.length - 1;
        Arrays.stream(known, frozen ? i : from, Math.min(i + 1, known.length)).forEach(fresh);
        from = i + 1;
      }
    }
    return fresh.build().toArray();
  }
}
