package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Tall.isNonzero;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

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

  private final Compact g;
  private final Compact f;
  private final int n;

  /** The product has an entry for each two places, and so many to a column. */
  private final int padded;

  private double[] weights = new double[0];
  private double[] peaks;
  private final Queue<Pack> spare = new ConcurrentLinkedQueue<>();
  private double[] product;
  private @Nullable Saved earlier;

  /** A product and what it was made from, for a later solve to go on with. It never changes. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Saved(Compact g, Compact f, double[] weights, double[] peaks, double[] product) {}

  /** Starts at W = 0. Pass one matrix twice to halve the work. */
  public WeightedGram(Compact g, Compact f) {
    this.g = g;
    this.f = f;
    n = f.dense.rows;
    padded = inTiles(Math.max(g.count, f.count));
    peaks = new double[f.places.length];
    product = new double[padded * padded];
  }

  private static int inTiles(int columns) {
    return (columns + Kernels.TILE - 1) / Kernels.TILE * Kernels.TILE;
  }

  /** Entry (i, j) of the product. */
  public double get(int i, int j) {
    int row = g.places[i];
    int column = f.places[j];
    return g.signs[i]
        * f.signs[j]
        * product[isSymmetric() && row < column ? row * padded + column : column * padded + row];
  }

  /** The diagonal of W. */
  public double[] weights() {
    return weights;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isSymmetric() {
    return g == f;
  }

  /**
   * Ends the use of this product, and hands it over. There is none if it was never formed, or if it
   * takes more memory than a column does.
   */
  public @Nullable Saved save() {
    return product.length <= weights.length ? new Saved(g, f, weights, peaks, product) : null;
  }

  /** Lets the first update start from a saved product, if that is of the same G and F. */
  public void resume(@Nullable Saved saved) {
    earlier = saved;
  }

  @SuppressWarnings("ReferenceEquality")
  private void begin(@Nullable Saved saved) {
    if (saved != null
        && isSymmetric() == (saved.g == saved.f)
        && f.hasEntriesOf(saved.f)
        && (isSymmetric() || g.hasEntriesOf(saved.g))) {
      weights = saved.weights.clone();
      peaks = saved.peaks.clone();
      product = saved.product.clone();
    } else {
      weights = new double[n];
    }
  }

  /** Sets W = (D + Θ)⁻¹. */
  public void update(double[] d, double[] theta, Team team) {
    if (weights.length < n) {
      begin(earlier);
    }
    if (hasFewChanges(d, theta)) {
      Vectors.addMultiple(1, accumulate(d, theta, 1, team), 0, product.length, product);
      boolean accurate = true;
      for (int j = 0; j < peaks.length; j++) {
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
    for (long row = 0; row < n; row += (n / SAMPLE) | 1) {
      int i = (int) row;
      double weight = 1 / (d[i] + theta[i]);
      balance += isNonzero(weight) - isNonzero(weight - weights[i]);
    }
    return balance > 0;
  }

  /** Gᵀ(new W − kept·old W)F. */
  private double[] accumulate(double[] d, double[] theta, double kept, Team team) {
    return team.reduce(
        n,
        padded,
        padded * padded,
        0,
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
    private final int capacity = Math.min(PACK, n + f.kernels.lanes());
    private final int[] rows = new int[capacity];
    private final double[] factors = new double[capacity];
    private final double[][] left = new double[inTiles(g.dense.width())][capacity];
    private final double[][] right = new double[inTiles(f.dense.width())][capacity];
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
      Kernels kernels = f.kernels;
      int length = (count + kernels.lanes() - 1) / kernels.lanes() * kernels.lanes();
      Arrays.fill(factors, count, length, 0);
      for (int r = 0; roots && r < count; r++) {
        factors[r] = Math.sqrt(factors[r]);
      }
      gather(g.dense, left);
      if (!isSymmetric()) {
        gather(f.dense, right);
      }
      double[][] weighted = roots ? left : right;
      for (int j = 0; j < f.dense.width(); j++) {
        weigh(isSymmetric() ? left[j] : right[j], length, weighted[j]);
      }
      kernels.gram(left, weighted, length, isSymmetric(), sums, padded);
      if (g.starts.length + f.starts.length > 0) {
        for (int r = 0; r < count; r++) {
          addSparse(r, weighted, roots ? factors[r] : 1, sums);
        }
      }
    }

    /**
     * Adds the products in which a packed row's sparse entries take part.
     *
     * @param root the part of the row's weight that {@code weighted} lacks
     */
    private void addSparse(int r, double[][] weighted, double root, double[] sums) {
      int first = f.start(rows[r]);
      int end = f.start(rows[r] + 1);
      for (int e = g.start(rows[r]); e < g.start(rows[r] + 1); e++) {
        int place = g.placeOf[e];
        double value = root * g.valueOf[e];
        for (int j = 0; j < f.dense.width(); j++) {
          sums[j * padded + place] += value * weighted[j][r];
        }
        for (int other = first; other < (isSymmetric() ? e + 1 : end); other++) {
          sums[f.placeOf[other] * padded + place] += value * factors[r] * f.valueOf[other];
        }
      }
      for (int e = first; e < end && !isSymmetric(); e++) {
        for (int j = 0; j < g.dense.width(); j++) {
          sums[f.placeOf[e] * padded + j] += left[j][r] * factors[r] * f.valueOf[e];
        }
      }
    }

    private void gather(Tall from, double[][] out) {
      boolean adjacent = rows[count - 1] - rows[0] == count - 1;
      for (int j = 0; j < from.width(); j += adjacent ? 1 : 4) {
        if (adjacent) {
          System.arraycopy(from.columns[j], rows[0], out[j], 0, count);
        } else {
          from.pickFour(j, rows, count, out);
        }
      }
    }

    private void weigh(double[] column, int length, double[] out) {
      for (int r = 0; r < length; r++) {
        out[r] = column[r] * factors[r];
      }
    }
  }
}
