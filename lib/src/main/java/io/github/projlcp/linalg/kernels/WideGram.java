package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Kernels.TILE;
import static io.github.projlcp.linalg.kernels.Panel.HEIGHT;
import static io.github.projlcp.linalg.kernels.Panel.STRIP;

/**
 * {@link Kernels#gram} for many columns. A block of the left ones is transposed, and stays in cache
 * while all the right ones pass by. Each entry of the product then has a lane to itself.
 */
final class WideGram {
  /** From so many columns on, the product earns back the transposing. */
  static final int LEAST_COLUMNS = 256;

  private WideGram() {}

  static void add(
      Kernels kernels,
      double[][] left,
      double[][] right,
      int rows,
      boolean lower,
      double[] out,
      int stride) {
    Panel panel = new Panel(new double[0][], 0, 0);
    double[][] sums = new double[TILE][HEIGHT];
    for (int first = 0; first < left.length; first += HEIGHT) {
      int count = Math.min(HEIGHT, left.length - first);
      // The last strip may reach past the block's columns. What it finds there is dropped.
      double[][] block = new double[(count + STRIP - 1) / STRIP * STRIP][];
      for (int i = 0; i < block.length; i++) {
        block[i] = Vectors.column(left, first + i);
      }
      panel = new Panel(block, rows, panel);
      for (int j = 0; j < (lower ? first + count : right.length); j += TILE) {
        int from = lower ? Math.max(0, j - first) : 0;
        kernels.multiply(panel, right, j, from / STRIP * STRIP, sums);
        for (int l = 0; l < TILE; l++) {
          addAt(sums[l], from, count, out, (j + l) * stride + first);
        }
      }
    }
  }

  private static void addAt(double[] x, int from, int to, double[] out, int offset) {
    for (int i = from; i < to; i++) {
      out[offset + i] += x[i];
    }
  }
}
