package io.github.projlcp.linalg.kernels;

/**
 * The hot loops that the JIT compiler does not vectorize by itself. A matrix is an array of
 * columns, and each loop covers the rows {@code from} (inclusive) to {@code to}. Results depend on
 * the arguments alone, not on what the JIT compiler has done so far.
 */
public interface Kernels {
  /** The columns of {@link #gram} come in multiples of this, and its rows in {@link #lanes}. */
  int TILE = 4;

  /**
   * The loops for a matrix of so many entries. Asking the JVM for its best takes a moment, which a
   * small problem would never earn back.
   */
  static Kernels forSize(long entries) {
    return entries < 1 << 14 ? PlainKernels.INSTANCE : KernelChoice.BEST;
  }

  /** The doubles in a vector register, each with a running sum of its own; 1 without vectors. */
  int lanes();

  /**
   * {@link Vectors#combine} as if in twice the precision: the rounding error of each product and
   * sum is recovered and added at the end (Ogita, Rump and Oishi's Dot2).
   */
  default void combinePrecisely(
      double[][] columns, double[] factors, int from, int to, double[] out) {
    double[] errors = new double[to - from];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double factor = factors[j];
      for (int i = from; factor != 0 && i < to; i++) {
        double product = factor * column[i];
        double sum = out[i] + product;
        double part = sum - out[i];
        errors[i - from] +=
            (out[i] - (sum - part)) + (product - part) + productError(factor, column[i], product);
        out[i] = sum;
      }
    }
    for (int i = from; i < to; i++) {
      out[i] += errors[i - from];
    }
  }

  /** What rounding took from a·b to make {@code product}. */
  double productError(double a, double b, double product);

  /** For k columns, sums[j] += columns[j]ᵀx and sums[k + j] += |columns[j]|ᵀ|x|. */
  void dots(double[][] columns, double[] x, int from, int to, double[] sums);

  /**
   * out[j·stride + i] += left[i]ᵀright[j] over the first rows; if {@code lower}, entries with i
   * &lt; j may be left out.
   */
  default void gram(
      double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride) {
    if (left.length < WideGram.LEAST_COLUMNS) {
      tiles(left, right, rows, lower, out, stride);
    } else {
      WideGram.add(this, left, right, rows, lower, out, stride);
    }
  }

  /** {@link #gram} straight from the columns, as one dot product for each entry. */
  void tiles(double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride);

  /**
   * out[l] = panel·factors[j + l] for l &lt; {@link #TILE}, in the panel's rows from a strip on. It
   * is the inner loop of a product of large matrices.
   */
  void multiply(Panel panel, double[][] factors, int j, int from, double[][] out);

  /**
   * x = clip(−p/d, lower, upper), and theta = 0 where x is strictly inside and ∞ elsewhere.
   *
   * @return how many rows met a bound, left one or went over to the other
   */
  int clip(
      double[] p,
      double[] d,
      double[] lower,
      double[] upper,
      int from,
      int to,
      double[] x,
      double[] theta);
}
