package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.solver.methods.Iteration;
import java.util.BitSet;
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

  private final LowRankLcp whole;
  private final int weight;
  private final BitSet heavy;
  private final int[] rows;

  /**
   * Takes one row in {@code weight}, which should be a power of two, and all heavy rows, which
   * stand only for themselves.
   */
  RowSample(LowRankLcp whole, int weight, BitSet heavy) {
    this.whole = whole;
    this.weight = weight;
    this.heavy = heavy;
    BitSet taken = (BitSet) heavy.clone();
    for (int i : rows(whole.variables, weight)) {
      taken.set(i);
    }
    rows = taken.stream().toArray();
  }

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

  /** The sample's problem. Its border is the whole one's. */
  LowRankLcp problem() {
    // A sampled x is the sum of several alike, so its d is that much smaller and its bounds wider.
    double[] lower = pick(whole, whole.bounds.lower(), rows, 0);
    double[] upper = pick(whole, whole.bounds.upper(), rows, 0);
    double[] d = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      lower[r] *= weightOf(r);
      upper[r] *= weightOf(r);
      d[r] = whole.lowRank.diagonal()[rows[r]] / weightOf(r);
    }
    double[][] none = {};
    return whole
        .lowRank
        .pick(rows, d, none, none, whole.team)
        .problem(pick(whole, whole.c, rows, 0), new Bounds(lower, upper), whole.team);
  }

  private int weightOf(int r) {
    return heavy.get(rows[r]) ? 1 : weight;
  }

  /** The whole problem's x and y. A row outside the sample has x as near 0 as may be, and y = 0. */
  Iteration.Pair expand(Iteration.Pair pair) {
    double[] x = whole.bounds.clip(new double[whole.size]);
    double[] y = new double[whole.size];
    for (int r = 0; r < rows.length; r++) {
      x[rows[r]] = pair.x()[r] / weightOf(r);
      y[rows[r]] = pair.y()[r];
    }
    return new Iteration.Pair(x, y);
  }

  /** The rows' entries, some spare zeros, and then the border's entries. */
  static double[] pick(BoundedLcp problem, double[] all, int[] rows, int spare) {
    int border = problem.size - problem.variables;
    double[] picked = new double[rows.length + spare + border];
    for (int r = 0; r < rows.length; r++) {
      picked[r] = all[rows[r]];
    }
    System.arraycopy(all, problem.variables, picked, rows.length + spare, border);
    return picked;
  }
}
