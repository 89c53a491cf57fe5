package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.support.Heap;
import java.util.Arrays;

/**
 * Finds the units of a full matrix. Ruiz's scaling brings each row's and column's largest entry to
 * 1, but with zeros on the diagonal its result depends on where it starts. So it starts from the
 * scaling that brings the logarithms of all entries, c's too, nearest to 0, which the user's units
 * do not affect.
 */
final class Equilibration {
  /** Both iterations converge linearly, and units need only the right magnitude. */
  private static final int MAX_ROUNDS = 60;

  /** A round that moves no scale by more than this many binary digits is the last. */
  private static final double SETTLED = 0.05;

  private Equilibration() {}

  /** See {@link Structure#stiffness}. */
  static double[] stiffness(double[][] k, double[] c, Team team) {
    int n = k.length;
    Heap.require("scaling M", n / 2.0 * n);
    float[][] logs = new float[n + 1][n + 1]; // c is the last row and column.
    logs[n][n] = Float.NEGATIVE_INFINITY;
    for (int j = 0; j < n; j++) {
      team.poll();
      for (int i = 0; i <= j; i++) {
        logs[j][i] = log2(Math.max(Math.abs(k[j][i]), Math.abs(k[i][j])));
        logs[i][j] = logs[j][i];
      }
      logs[j][n] = log2(Math.abs(c[j]));
      logs[n][j] = logs[j][n];
    }
    double[] units = new double[n + 1]; // log₂ √h
    for (boolean largest : new boolean[] {false, true}) {
      double moved = Double.POSITIVE_INFINITY;
      for (int round = 0; round < MAX_ROUNDS && moved > SETTLED; round++) {
        team.poll();
        double[] moves = new double[largest ? n : n + 1];
        Arrays.setAll(moves, j -> excess(logs[j], units, j, largest) / 2);
        for (int j = 0; j < moves.length; j++) {
          units[j] += moves[j];
        }
        moved = Arrays.stream(moves).map(Math::abs).max().orElse(0);
      }
    }
    return Arrays.stream(units, 0, n).map(unit -> Math.pow(4, unit)).toArray();
  }

  private static float log2(double size) {
    return (float) (Math.log(size) / Math.log(2));
  }

  /** The largest or the mean logarithm of a scaled row's nonzero entries; 0 if it has none. */
  private static double excess(float[] logs, double[] units, int row, boolean largest) {
    double sum = 0;
    double max = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (int i = 0; i < logs.length - (largest ? 1 : 0); i++) {
      if (logs[i] > Float.NEGATIVE_INFINITY) {
        double scaled = logs[i] - units[i] - units[row];
        sum += scaled;
        max = Math.max(max, scaled);
        count++;
      }
    }
    return count == 0 ? 0 : largest ? max : sum / count;
  }
}
