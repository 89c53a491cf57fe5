package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Tall.isNonzero;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The k×k product GᵀWF for a diagonal W that changes from step to step. Only rows of nonzero weight
 * are read, or only those whose weight changed if they are fewer.
 */
public final class WeightedGram {
  /** The rows packed for one call of the kernel; a multiple of every vector length. */
  private static final int PACK = 256;

  /** About this many rows decide between an update and a new product. */
  private static final int SAMPLE = 1024;

  /** Once a diagonal entry has shrunk by this factor, updates have cancelled too many digits. */
  private static final double MAX_SHRINKAGE = 1e4;

  private final Tall g;
  private final Tall f;
  private final int padded;
  private final double[] weights;
  private final double[] peaks;
  private final Queue<Pack> spare = new ConcurrentLinkedQueue<>();
  private double[] product;

  /** Starts at W = 0. Pass one matrix twice to halve the work. */
  public WeightedGram(Tall g, Tall f) {
    this.g = g;
    this.f = f;
    padded = (f.width() + Kernels.TILE - 1) / Kernels.TILE * Kernels.TILE;
    weights = new double[f.rows];
    peaks = new double[padded];
    product = new double[padded * padded];
  }

  /** Entry (i, j) of the product. */
  public double get(int i, int j) {
    return isSymmetric() && i < j ? product[i * padded + j] : product[j * padded + i];
  }

  /** The diagonal of W. */
  public double[] weights() {
    return weights;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isSymmetric() {
    return g == f;
  }

  /** Sets W = (D + Θ)⁻¹. */
  public void update(double[] d, double[] theta, Team team) {
    if (hasFewChanges(d, theta)) {
      Vectors.addMultiple(1, accumulate(d, theta, 1, team), 0, product.length, product);
      boolean accurate = true;
      for (int j = 0; j < padded; j++) {
        peaks[j] = Math.max(peaks[j], Math.abs(get(j, j)));
        accurate &= peaks[j] <= MAX_SHRINKAGE * Math.abs(get(j, j));
      }
      if (accurate) {
        return;
      }
    }
    product = accumulate(d, theta, 0, team);
    Arrays.setAll(peaks, j -> Math.abs(get(j, j)));
  }

  /** Whether, in a sample of the rows, fewer weights will change than will be nonzero. */
  private boolean hasFewChanges(double[] d, double[] theta) {
    int balance = 0;
    for (long row = 0; row < f.rows; row += (f.rows / SAMPLE) | 1) {
      int i = (int) row;
      double weight = 1 / (d[i] + theta[i]);
      balance += isNonzero(weight) - isNonzero(weight - weights[i]);
    }
    return balance > 0;
  }

  /** Gᵀ(new W − kept·old W)F. */
  private double[] accumulate(double[] d, double[] theta, double kept, Team team) {
    return team.sumChunks(
        f.rows,
        padded,
        padded * padded,
        (from, to, sums) -> {
          Pack reused = spare.poll();
          Pack pack = reused == null ? new Pack() : reused;
          for (int next = from; next < to; ) {
            team.poll();
            next = pack.select(d, theta, kept, next, to);
            pack.addTo(sums, kept == 0 && isSymmetric());
          }
          spare.add(pack);
        });
  }

  /** The next rows that matter, copied side by side. */
  private final class Pack {
    private final int capacity = Math.min(PACK, f.rows + f.kernels().lanes());
    private final int[] rows = new int[capacity];
    private final double[] factors = new double[capacity];
    private final double[][] left = new double[padded][capacity];
    private final double[][] right = new double[padded][capacity];
    private int count;

    int select(double[] d, double[] theta, double kept, int from, int to) {
      int i = from;
      int found = 0;
      for (; i < to && found < capacity; i++) {

        double weight = 1 / (d[i] + theta[i]);
        double factor = kept == 0 ? weight : weight - weights[i];
        weights[i] = weight;
        rows[found] = i;
        factors[found] = factor;
        found += isNonzero(factor);
      }
      count = found;
      return i;
    }

    /** With {@code roots}, √W·F serves on both sides, which halves what must stay in cache. */
    void addTo(double[] sums, boolean roots) {
      if (count == 0) {
        return;
      }
      Kernels kernels = f.kernels();
      int length = (count + kernels.lanes() - 1) / kernels.lanes() * kernels.lanes();
      Arrays.fill(factors, count, length, 0);
      for (int r = 0; roots && r < count; r++) {
        factors[r] = Math.sqrt(factors[r]);
      }
      double[][] weighted = roots ? left : right;
      for (int j = 0; j < f.width(); j++) {
        gather(g.columns[j], left[j]);
        if (!isSymmetric()) {
          gather(f.columns[j], right[j]);
        }
        weigh(isSymmetric() ? left[j] : right[j], length, weighted[j]);
      }
      kernels.gram(left, weighted, length, isSymmetric(), sums);
    }

    private void gather(double[] column, double[] out) {
      if (rows[count - 1] - rows[0] == count - 1) {
        System.arraycopy(column, rows[0], out, 0, count);
        return;
      }
      for (int r = 0; r < count; r++) {
        out[r] = column[rows[r]];
      }
    }

    private void weigh(double[] column, int length, double[] out) {
      for (int r = 0; r < length; r++) {
        out[r] = column[r] * factors[r];
      }
    }
  }
}
