package io.github.projlcp.solver.proof;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.Theta;
import java.util.Arrays;
import java.util.Optional;

/**
 * The ratio test of the simplex method. From a z and a y that fit a pattern, it goes along a line
 * until an unknown meets a bound or a held one's y reaches 0, and swaps that one.
 */
@SuppressWarnings("ArrayRecordComponent")
record Pivot(BoundedLcp problem, double[] z, double[] y, double[] dz, double[] dy) {
  /** What becomes of the unknowns that stop the step a little later than the first. */
  enum Ties {
    /** Ties are common, so all that stop it within twice the distance are swapped together. */
    TOGETHER,

    /** The first is swapped alone, or with those at exactly its distance. */
    ALONE
  }

  /**
   * Swaps in theta and returns the new z; none if nothing stops the step before its end.
   *
   * @param noise the least change that counts, as a share of the largest unknown
   */
  Optional<double[]> take(Theta theta, double end, double noise, Ties ties) {
    Bounds bounds = problem.bounds;
    double[] roots = problem.roots();
    double least = noise * Math.max(problem.norm(z), problem.norm(dz));
    double[] room = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      boolean held = theta.isHeld(i);
      boolean nears =
          held
              ? Math.abs(dy[i]) > least * roots[i] && bounds.allowed(i, z[i], dy[i]) == 0
              : Math.abs(dz[i]) * roots[i] > least;
      double distance = held ? y[i] / dy[i] : (bounds.toward(i, dz[i]) - z[i]) / dz[i];
      room[i] = nears ? Math.abs(distance) : Double.POSITIVE_INFINITY;
    }
    double length = Arrays.stream(room).min().orElse(end);
    if (!(length < end)) {
      return Optional.empty();
    }
    double reach = ties == Ties.TOGETHER ? 2 * length : length;
    double[] next = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      next[i] = bounds.clip(i, z[i] + length * dz[i]);
      if (room[i] <= reach && room[i] < end) {
        next[i] = theta.isHeld(i) ? next[i] : bounds.toward(i, dz[i]);
        theta.setHeld(i, !theta.isHeld(i));
      }
    }
    return Optional.of(next);
  }
}
