package io.github.projlcp.models.risk;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Task;
import java.util.Arrays;

/** Products of sets of vectors, on all cores, in pieces between which a task can stop. */
final class Products {
  /** So many vectors, over a block of rows, stay in the level 2 cache while they are reused. */
  private static final int TILE = 32;

  private final Kernels kernels;
  private final Team team;

  /** For work on a matrix of so many entries. */
  Products(long entries, Task task) {
    kernels = Kernels.forSize(entries);
    team = new Team(Runtime.getRuntime().availableProcessors(), task::poll);
  }

  /** out[j][i] = a[i]ᵀb[j]. */
  double[][] dots(double[][] a, double[][] b) {
    double[][] out = new double[b.length][a.length];
    team.each(
        (a.length + TILE - 1) / TILE,
        number -> {
          int first = number * TILE;
          double[][] tile = Arrays.copyOfRange(a, first, Math.min(a.length, first + TILE));
          double[][] sums = new double[b.length][2 * tile.length];
          int rows = tile[0].length;
          for (int from = 0; from < rows; from += Team.BLOCK) {
            team.poll();
            for (int j = 0; j < b.length; j++) {
              kernels.dots(tile, b[j], from, Math.min(rows, from + Team.BLOCK), sums[j]);
            }
          }
          for (int j = 0; j < b.length; j++) {
            System.arraycopy(sums[j], 0, out[j], first, tile.length);
          }
        });
    return out;
  }

  /** out[j] = Σᵢ weights[j][i]·a[i], where a has a vector at least. */
  double[][] combinations(double[][] a, double[][] weights) {
    int rows = a[0].length;
    int block = Team.BLOCK / 2; // A few years of days are then enough for two cores.
    double[][] out = new double[weights.length][rows];
    team.each(
        (rows + block - 1) / block,
        number -> {
          int from = number * block;
          for (int first = 0; first < a.length; first += TILE) {
            team.poll();
            int end = Math.min(a.length, first + TILE);
            double[][] tile = Arrays.copyOfRange(a, first, end);
            for (int j = 0; j < weights.length; j++) {
              double[] part = Arrays.copyOfRange(weights[j], first, end);
              Vectors.combine(tile, part, from, Math.min(rows, from + block), out[j]);
            }
          }
        });
    return out;
  }
}
