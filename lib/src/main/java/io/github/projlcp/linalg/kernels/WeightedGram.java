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

  private final Tall g;
  private final Tall f;
  private final int n;
  private final Places ofG;
  private final Places ofF;

  /**
   * The product has a row of this length for each of G's places. It has an entry for each of F's
   * joint places, and then one for a disjoint column's own. Of a symmetric product, only one half
   * is there: the upper for two dense columns, and else the lower.
   */
  private final int stride;

  private double[] weights = new double[0];
  private double[] peaks = new double[0];
  private double[] product = new double[0];
  private final Queue<Pack> spare = new ConcurrentLinkedQueue<>();
  private @Nullable Saved earlier;

  /** A product and what it was made from, for a later solve to go on with. It never changes. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Saved(Tall g, Tall f, double[] weights, double[] peaks, double[] product) {}

  /** Starts at W = 0. Pass one matrix twice to halve the work. */
  public WeightedGram(Tall g, Tall f) {
    this.g = g;
    this.f = f;
    n = f.rows;
    ofF = new Places(f, isSymmetric());
    ofG = isSymmetric() ? ofF : new Places(g, false);
    stride = inTiles(ofF.joint + (ofF.joint < f.width() ? 1 : 0));
  }

  private static int inTiles(int columns) {
    return (columns + Kernels.TILE - 1) / Kernels.TILE * Kernels.TILE;
  }

  /** The order of F's columns. */
  public Places places() {
    return ofF;
  }

  /** How many numbers the product takes. */
  public double length() {
    return (double) inTiles(g.width()) * stride;
  }

  /** Entry (i, j) of the product. Of two disjoint columns, they must be the same. */
  public double get(int i, int j) {
    int row = ofG.ofColumn[i];
    int column = ofF.ofColumn[j];
    if (!isSymmetric()) {
      return product[row * stride + column];
    }
    int high = Math.max(row, column);
    int low = Math.min(row, column);
    return product[high < f.dense.count ? low * stride + high : lowerAt(high, low)];
  }

  private int lowerAt(int high, int low) {
    return high * stride + Math.min(low, ofF.joint);
  }

  /** Copies the entries of column j in these rows to the start of out. */
  public void read(int[] rows, int j, double[] out) {
    for (int r = 0; r < rows.length; r++) {
      out[r] = get(rows[r], j);
    }
  }

  /** A copy of the product's diagonal. */
  public double[] diagonal() {
    return Vectors.of(f.width(), j -> get(j, j));
  }

  /** A symmetric product times v. */
  public double[] times(double[] v) {
    double[] in = new double[v.length];
    double[] out = new double[v.length];
    for (int j = 0; j < v.length; j++) {
      in[ofF.ofColumn[j]] = v[j];
    }
    double[] row = new double[stride];
    for (int place = 0; place < v.length; place++) {
      // The half that is held, without the diagonal.
      boolean dense = place < f.dense.count;
      int from = dense ? place + 1 : 0;
      int to = dense ? f.dense.count : Math.min(place, ofF.joint);
      System.arraycopy(product, place * stride + from, row, from, to - from);
      out[place] += product[lowerAt(place, place)] * in[place] + Vectors.dot(row, in, from, to);
      Vectors.addMultiple(in[place], row, from, to, out);
    }
    return Vectors.of(v.length, j -> out[ofF.ofColumn[j]]);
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
    return weights.length > 0 && product.length <= weights.length
        ? new Saved(g, f, weights, peaks, product)
        : null;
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
      peaks = new double[f.width()];
      product = new double[(int) length()];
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
        f.rowLength(),
        product.length,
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
    private final Kernels kernels = f.kernels();
    private final int capacity = Math.min(PACK, n + kernels.lanes());
    private final int[] rows = new int[capacity];
    private final double[] factors = new double[capacity];
    private final double[][] left = new double[inTiles(g.dense.count)][capacity];
    private final double[][] right = new double[inTiles(f.dense.count)][capacity];
    private final SparseRow ofLeft = new SparseRow(g, ofG);
    private final SparseRow ofRight = isSymmetric() ? ofLeft : new SparseRow(f, ofF);
    private final double[] denseRow = new double[f.dense.count];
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
      int length = (count + kernels.lanes() - 1) / kernels.lanes() * kernels.lanes();
      Arrays.fill(factors, count, length, 0);
      for (int r = 0; roots && r < count; r++) {
        factors[r] = Math.sqrt(factors[r]);
      }
      g.dense.gather(rows, count, left);
      if (!isSymmetric()) {
        f.dense.gather(rows, count, right);
      }
      double[][] weighted = roots ? left : right;
      for (int j = 0; j < f.dense.count; j++) {
        weigh(isSymmetric() ? left[j] : right[j], length, weighted[j]);
      }
      kernels.gram(weighted, left, length, isSymmetric(), sums, stride);
      for (int r = 0; (g.isSparse() || f.isSparse()) && r < count; r++) {
        addSparse(r, weighted, roots ? factors[r] : 1, sums);
      }
    }

    /**
     * Adds the products in which a packed row's sparse entries take part.
     *
     * @param root the part of the row's weight that {@code weighted} lacks
     */
    private void addSparse(int r, double[][] weighted, double root, double[] sums) {
      int entries = ofLeft.load(rows[r]);
      int others = isSymmetric() ? entries : ofRight.load(rows[r]);
      for (int j = 0; entries > 0 && j < denseRow.length; j++) {
        denseRow[j] = weighted[j][r];
      }
      for (int e = 0; e < entries; e++) {
        int place = ofLeft.places[e];
        double value = root * ofLeft.values[e];
        for (int j = 0; j < denseRow.length; j++) {
          sums[place * stride + j] += value * denseRow[j];
        }
        double factor = value * factors[r];
        for (int o = 0, end = isSymmetric() ? e + 1 : others; o < end; o++) {
          sums[lowerAt(place, ofRight.places[o])] += factor * ofRight.values[o];
        }
      }
      for (int o = 0; o < others && !isSymmetric(); o++) {
        for (int j = 0; j < g.dense.count; j++) {
          sums[j * stride + ofRight.places[o]] += left[j][r] * factors[r] * ofRight.values[o];
        }
      }
    }

    private void weigh(double[] column, int length, double[] out) {
      for (int r = 0; r < length; r++) {
        out[r] = column[r] * factors[r];
      }
    }
  }

  /** One row's sparse entries, in the order of their places. */
  private static final class SparseRow {
    private final Tall matrix;
    private final Places order;
    final int[] places;
    final double[] values;

    SparseRow(Tall matrix, Places order) {
      this.matrix = matrix;
      this.order = order;
      places = new int[matrix.width() - matrix.dense.count + 1];
      values = new double[places.length];
    }

    /** Returns how many the row has. */
    int load(int row) {
      int count = matrix.unpack(row, 0, places, values);
      for (int e = 0; e < count; e++) {
        places[e] = order.ofColumn[places[e]];
        if (e > 0 && places[e - 1] > places[e]) { // The disjoint one moves to the end.
          int place = places[e];
          double value = values[e];
          places[e] = places[e - 1];
          values[e] = values[e - 1];
          places[e - 1] = place;
          values[e - 1] = value;
        }
      }
      return count;
    }
  }
}
