package io.github.projlcp.linalg.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The product FᵀWF for a diagonal W, where it is too large to be formed. */
public final class WeightedRows {
  /** So many sparse rows are still in cache when they are read again. */
  private static final int CACHED = 128;

  private final Tall f;
  private final double[] weights;
  private final Team team;
  private final double[] space;

  /** If most weights are 0, it copies the other rows, which may then stay in cache. */
  public WeightedRows(Tall all, double[] ofAll, Team team) {
    this.team = team;
    int[] rows = IntStream.range(0, all.rows).filter(i -> ofAll[i] != 0).toArray();
    boolean few = rows.length < all.rows / 2;
    f = few ? all.pick(rows, team) : all;
    weights = few ? Vectors.of(rows.length, r -> ofAll[rows[r]]) : ofAll;
    space = new double[f.rows];
  }

  public double[] diagonal() {
    return f.squares(weights, team);
  }

  /** The product times v, in one pass. */
  public double[] times(double[] v) {
    Team.Partial pass =
        (first, last, sums) -> {
          for (int from = first; from < last; from += CACHED) {
            int to = Math.min(last, from + CACHED);
            Arrays.fill(space, from, to, 0);
            f.combine(v, weights, from, to, space);
            for (int i = from; i < to; i++) {
              space[i] *= weights[i];
            }
            f.addProducts(space, from, to, sums);
          }
        };
    return team.reduce(f.rows, f.rowLength(), v.length, 0, pass);
  }
}
