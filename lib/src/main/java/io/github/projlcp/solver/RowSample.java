package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A sample of a {@link LowRank} problem's variables, in which each stands for several. The border's
 * equations are sums over the variables, so the sample's border is close to the whole problem's.
 */
final class RowSample {
  /** Rows are taken in runs that fill at least a cache line. */
  private static final int LINE = 8;

  /** Longer runs are read faster, and so many of them still cover a sorted table well. */
  private static final int RUNS = 2000;

  private RowSample() {}

  /**
   * One row in {@code weight}, spread evenly but at no fixed period, which the data might share.
   */
  static int[] rows(int n, int weight) {
    SplittableRandom random = new SplittableRandom(n);
    int run = Math.max(LINE, n / weight / RUNS);
    int[] rows = new int[n / (weight * run) * run];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = r % run > 0 ? rows[r - 1] + 1 : r * weight + run * random.nextInt(weight);
    }
    return rows;
  }

  /** The problem of one variable in {@code weight}, which should be a power of two. */
  static LowRankLcp of(LowRankLcp problem, int weight) {
    int[] rows = rows(problem.variables, weight);
    // A sampled x is the sum of several alike, so its d is that much smaller and its bounds wider.
    Bounds bounds =
        new Bounds(
            pick(problem, problem.bounds.lower(), rows, 0, weight),
            pick(problem, problem.bounds.upper(), rows, 0, weight));
    double[] d =
        Arrays.stream(rows).mapToDouble(i -> problem.lowRank.diagonal()[i] / weight).toArray();
    double[][] none = {};
    return problem
        .lowRank
        .pick(rows, d, none, none, problem.team)
        .problem(pick(problem, problem.c, rows, 0, 1), bounds, problem.team);
  }

  /**
   * The rows' entries times the factor, some spare zeros, and then the border's entries as they
   * are.
   */
  static double[] pick(BoundedLcp problem, double[] all, int[] rows, int spare, double factor) {
    int border = problem.size - problem.variables;
    double[] picked = new double[rows.length + spare + border];
    for (int r = 0; r < rows.length; r++) {
      picked[r] = factor * all[rows[r]];
    }
    System.arraycopy(all, problem.variables, picked, rows.length + spare, border);
    return picked;
  }
}
