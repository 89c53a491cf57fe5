package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the units of a full matrix K, bordered by c: the scaling under which the nonzero entries of
 * each row and column have a mean of 1. That scaling is unique, so the user's units do not affect
 * it, and entries that are only noise hardly count in a mean.
 *
 * <p>Sinkhorn's iteration finds it, but crawls over many orders of magnitude. So it starts from the
 * scaling for geometric means, which is quick to find.
 *
 * <p>Entries that are rightly tiny, such as high powers of a small number, are blown up by that
 * scaling, and the data with them. Then Ruiz's scaling is better: it starts from the units of M's
 * diagonal, and only brings each row's largest entry to 1.
 */
final class Equilibration {
  /** Both iterations converge linearly, and units need only the right magnitude. */
  private static final int MAX_ROUNDS = 60;

  /** A round that moves no scale by more than this, as a logarithm, is the last. */
  private static final double SETTLED = 0.03;

  /** Ruiz's scaling is preferred if it makes the scaled c this much smaller. */
  private static final double RUIZ_ADVANTAGE = 100;

  /** The columns of K and then c. */
  private final double[][] columns;

  private final int size;
  private final int variables;

  /** What each row and column is multiplied by; c's is last. */
  private final double[] scales;

  /** The nonzero entries in each row and column together. */
  private final double[] counts;

  private Equilibration(double[][] k, double[] c, int variables) {
    size = k.length;
    this.variables = variables;
    columns = Arrays.copyOf(k, size + 1);
    columns[size] = c;
    scales = Vectors.filled(size + 1, 1);
    counts = new double[size + 1];
  }

  /** See {@link Structure#scaling}. The unknowns after the variables are multipliers. */
  static double[] scaling(double[][] k, double[] c, int variables, Team team) {
    Equilibration means = new Equilibration(k, c, variables);
    means.geometricMeans(team);
    means.arithmeticMeans(team);
    Equilibration ruiz = new Equilibration(k, c, variables);
    ruiz.startFromDiagonal(means.scales);
    ruiz.largestEntries(team);
    if (variables < k.length) { // Or a large A would set the units alone, and M would seem to be 0.
      ruiz.tradeVariablesForMultipliers();
    }
    Equilibration best = RUIZ_ADVANTAGE * ruiz.largestDatum() < means.largestDatum() ? ruiz : means;
    return Arrays.stream(best.scales, 0, k.length).map(scale -> 1 / scale / scale).toArray();
  }

  private double largestDatum() {
    return IntStream.range(0, size)
        .mapToDouble(i -> Math.abs(columns[size][i]) * scales[i])
        .max()
        .orElse(0);
  }

  /** A variable takes its diagonal entry's units if it has one, and a multiplier its variables'. */
  private void startFromDiagonal(double[] otherwise) {
    for (int j = 0; j < size; j++) {
      double entry = Math.sqrt(Math.abs(columns[j][j]));
      for (int i = 0; j >= variables && i < variables; i++) {
        entry = Math.max(entry, Math.abs(columns[j][i]) * scales[i]);
      }
      scales[j] = entry > 0 ? 1 / entry : otherwise[j];
    }
  }

  private void largestEntries(Team team) {
    double moved = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && moved > SETTLED; round++) {
      team.poll();
      double[] largest = new double[size];
      for (int j = 0; j < size; j++) {
        for (int i = 0; i < size; i++) {
          if (columns[j][i] != 0) {
            double entry = Math.abs(columns[j][i]) * scales[i] * scales[j];
            largest[i] = Math.max(largest[i], entry);
            largest[j] = Math.max(largest[j], entry);
          }
        }
      }
      moved = 0;
      for (int i = 0; i < size; i++) {
        double factor = largest[i] > 0 ? 1 / Math.sqrt(largest[i]) : 1;
        scales[i] *= factor;
        moved = Math.max(moved, Math.abs(Math.log(factor)));
      }
    }
  }

  private void geometricMeans(Team team) {
    double[] logs = new double[size + 1];
    for (int j = 0; j <= size; j++) {
      team.poll();
      for (int i = 0; i < size; i++) {
        if (columns[j][i] != 0) {
          double log = Math.log(Math.abs(columns[j][i]));
          logs[i] += log;
          logs[j] += log;
          counts[i]++;
          counts[j]++;
        }
      }
    }
    double[] own = new double[size + 1];
    double moved = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && moved > SETTLED; round++) {
      team.poll();
      double[] sums = logs.clone();
      for (int j = 0; j <= size; j++) {
        for (int i = 0; i < size; i++) {
          if (columns[j][i] != 0) {
            sums[i] += own[i] + own[j];
            sums[j] += own[i] + own[j];
          }
        }
      }
      moved = 0;
      for (int i = 0; i <= size; i++) {
        double move = counts[i] == 0 ? 0 : sums[i] / counts[i] / 2;
        own[i] -= move;
        moved = Math.max(moved, Math.abs(move));
      }
    }
    Arrays.setAll(scales, i -> Math.exp(own[i]));
  }

  private void arithmeticMeans(Team team) {
    double moved = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && moved > SETTLED; round++) {
      team.poll();
      moved = variables < size ? tradeVariablesForMultipliers() : 0;
      double[] sums = new double[size + 1];
      for (int j = 0; j <= size; j++) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
          double entry = Math.abs(columns[j][i]) * scales[i] * scales[j];
          sums[i] += entry;
          sum += entry;
        }
        sums[j] += sum;
      }
      for (int i = 0; i <= size; i++) {
        double factor =
            sums[i] > 0 && sums[i] < Double.POSITIVE_INFINITY ? Math.sqrt(counts[i] / sums[i]) : 1;
        scales[i] *= factor;
        moved = Math.max(moved, Math.abs(Math.log(factor)));
      }
    }
  }

  /**
   * Scaling the variables up and the multipliers down leaves A as it is, so only the few entries of
   * M, q and b pull that way, and the iteration would take very long. This goes there at once, and
   * returns how far that was.
   */
  private double tradeVariablesForMultipliers() {
    double[] m = block(0, variables, 0, variables);
    double[] q = block(0, variables, size, size + 1);
    double[] b = block(variables, size, size, size + 1);
    // M grows by u, q by v and b by v/u. At best, the excesses of M and b are equal, and opposite
    // to q's.
    if (m[0] > 0 && m[0] * b[0] < Tolerances.ZERO_CURVATURE * q[0]) {
      b[0] = 0; // An x as small as b would be lost in the rounding of Mx + q: b is only noise.
    }
    double u = m[0] > 0 ? m[1] / m[0] : q[0] > 0 && b[0] > 0 ? q[1] / q[0] * b[0] / b[1] : 1;
    double v = q[0] > 0 ? q[1] / q[0] : b[0] > 0 ? u * b[1] / b[0] : 1;
    if (m[0] > 0 && q[0] > 0 && b[0] > 0) {
      // That is a quadratic equation in the smaller of the sums of M and b.
      double ratio = m[0] * b[0] / q[0];
      double fewer = Math.min(m[1], b[1]);
      double half = (Math.abs(m[1] - b[1]) + ratio) / 2;
      double product = ratio * (q[1] + fewer);
      double sum = product / (half + Math.hypot(half, Math.sqrt(product)));
      u = (sum + (m[1] - fewer)) / m[0];
      v = u * (sum + (b[1] - fewer)) / b[0];
    }
    if (!(u > 0 && v > 0 && Double.isFinite(u + v))) {
      return 0;
    }
    double root = Math.sqrt(u);
    for (int i = 0; i <= size; i++) {
      scales[i] *= i < variables ? root : i < size ? 1 / root : v / root;
    }
    return Math.abs(Math.log(root));
  }

  /** The sum and the number of a block's scaled nonzero entries. */
  private double[] block(int top, int bottom, int left, int right) {
    double sum = 0;
    int count = 0;
    for (int j = left; j < right; j++) {
      for (int i = top; i < bottom; i++) {
        sum += Math.abs(columns[j][i]) * scales[i] * scales[j];
        count += columns[j][i] == 0 ? 0 : 1;
      }
    }
    return new double[] {sum, count};
  }
}
