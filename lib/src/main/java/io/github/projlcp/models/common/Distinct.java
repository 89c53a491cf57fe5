package io.github.projlcp.models.common;

import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Groups the positions 0 to n − 1 by a key, so that work is done once for each different one. */
public final class Distinct {
  /** The group of each position. Groups are numbered in the order of their first positions. */
  public final int[] groupOf;

  /** The first position of each group. */
  public final List<Integer> firsts = new ArrayList<>();

  /** The size of each group. */
  public final int[] counts;

  public Distinct(int n, IntFunction<@Nullable Object> key) {
    groupOf = new int[n];
    Map<@Nullable Object, Integer> groups = new HashMap<>();
    Runnable poll = Task.poller();
    for (int i = 0; i < n; i++) {
      Object own = key.apply(i);
      Integer group = groups.get(own);
      if (group == null) {
        poll.run();
        group = firsts.size();
        groups.put(own, group);
        firsts.add(i);
      }
      groupOf[i] = group;
    }
    counts = new int[firsts.size()];
    for (int group : groupOf) {
      counts[group]++;
    }
  }

  /** Gives each position the value of its group. */
  public int[] spread(int[] ofGroup) {
    int[] result = new int[groupOf.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = ofGroup[groupOf[i]];
    }
    return result;
  }
}
