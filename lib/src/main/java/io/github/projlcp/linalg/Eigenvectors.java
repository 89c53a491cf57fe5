package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The product of {@link SymmetricEigen}'s reflections and rotations, whose rows end as the
 * eigenvectors. Nearly all of the work is here. Each step only mixes rows, so strips of columns are
 * independent and go to different threads. Steps are taken several at a time, so that a row is
 * fetched from memory once for all of them.
 */
final class Eigenvectors {
  /** The most columns of a strip: long enough for a vector loop, yet a few rows fit in cache. */
  private static final int WIDTH = 512;

  private static final int REFLECTIONS = 8;
  private static final int SWEEPS = 32;

  /** The rows that {@link Vectors#combine} reads at once. */
  private static final int TILE = 4;

  /** Rotation r mixes row first + r with the next. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sweep(int first, double[] cosines, double[] sines) {}

  private final int n;
  private final Team team;
  private final double[][][] strips;
  private final List<Sweep> waiting = new ArrayList<>();

  /** Starts as the product of the reflections I − vvᵀ, where the j-th v is 0 up to entry j. */
  Eigenvectors(double[][] mirrors, Team team) {
    this.team = team;
    n = mirrors.length;
    strips = new double[(n + WIDTH - 1) / WIDTH][][];
    team.each(
        strips.length,
        s -> {
          strips[s] = new double[n][start(s + 1) - start(s)];
          for (int i = start(s); i < start(s + 1); i++) {
            strips[s][i][i - start(s)] = 1;
          }
          for (int j = 0; j < n; j += REFLECTIONS) {
            team.poll();
            reflect(Arrays.copyOfRange(mirrors, j, Math.min(n, j + REFLECTIONS)), j + 1, strips[s]);
          }
        });
  }

  private int start(int strip) {
    return (int) ((long) n * strip / strips.length);
  }

  /** Reflects the rows in each mirror in turn. The mirrors are 0 before {@code from}. */
  private void reflect(double[][] mirrors, int from, double[][] rows) {
    int width = rows[0].length;
    double[][] images = new double[mirrors.length][width];
    double[] factors = new double[Math.max(TILE, mirrors.length)];
    for (int i = from; i < n; i += TILE) {
      double[][] tile = Arrays.copyOfRange(rows, i, Math.min(n, i + TILE));
      for (int m = 0; m < mirrors.length; m++) {
        System.arraycopy(mirrors[m], i, factors, 0, tile.length);
        Vectors.combine(tile, factors, 0, width, images[m]);
      }
    }
    // Each mirror should have seen the rows as the earlier ones leave them.
    for (int m = 0; m < mirrors.length; m++) {
      for (int earlier = 0; earlier < m; earlier++) {
        double overlap = Vectors.dot(mirrors[m], mirrors[earlier], from, n);
        Vectors.addMultiple(-overlap, images[earlier], 0, width, images[m]);
      }
    }
    for (int i = from; i < n; i++) {
      for (int m = 0; m < mirrors.length; m++) {
        factors[m] = -mirrors[m][i];
      }
      Vectors.combine(images, factors, 0, width, rows[i]);
    }
  }

  /** Rotates each row from the first on with the next, now or by the next {@link #flush}. */
  void rotate(int first, double[] cosines, double[] sines) {
    waiting.add(new Sweep(first, cosines, sines));
    if (waiting.size() == SWEEPS) {
      flush();
    }
  }

  void flush() {
    team.each(strips.length, s -> sweep(strips[s]));
    waiting.clear();
  }

  /** Runs the sweeps down the rows together, each one row behind the one before. */
  private void sweep(double[][] rows) {
    for (int front = 0; front < n + waiting.size(); front++) {
      for (int behind = 0; behind < waiting.size(); behind++) {
        Sweep sweep = waiting.get(behind);
        int i = front - behind;
        int r = i - sweep.first;
        if (r >= 0 && r < sweep.sines.length) {
          mix(sweep.cosines[r], sweep.sines[r], rows[i], rows[i + 1]);
        }
      }
    }
  }

  private static void mix(double c, double s, double[] u, double[] v) {
    for (int i = 0; i < u.length; i++) {
      double ui = u[i];
      double vi = v[i];
      u[i] = c * ui + s * vi;
      v[i] = c * vi - s * ui;
    }
  }

  double[] row(int i) {
    double[] row = new double[n];
    for (int s = 0; s < strips.length; s++) {
      System.arraycopy(strips[s][i], 0, row, start(s), strips[s][i].length);
    }
    return row;
  }
}
