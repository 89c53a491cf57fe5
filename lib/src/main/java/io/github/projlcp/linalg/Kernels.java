package io.github.projlcp.linalg;

/**
 * The loops that take nearly all of the time. A matrix is an array of columns, and each loop covers
 * the rows {@code from} (inclusive) to {@code to}. Results depend on the arguments alone, not on
 * what the JIT compiler has done so far.
 */
public interface Kernels {
  /** The loops in plain Java. */
  Kernels PLAIN = new PlainKernels();

  /** The loops on the Vector API if this JVM has it, else the plain ones. */
  Kernels BEST = load();

  /** The columns of {@link #gram} come in multiples of this, and its rows in {@link #lanes}. */
  int TILE = 4;

  /**
   * The loops for a matrix of so many entries. Vector code crawls until it is compiled, which a
   * small problem would never earn back.
   */
  static Kernels forSize(long entries) {
    return entries < 1 << 14 ? PLAIN : BEST;
  }

  /** The doubles in a vector register; 1 for plain loops. */
  int lanes();

  /** out += Σⱼ factors[j]·columns[j]. */
  void combine(double[][] columns, double[] factors, int from, int to, double[] out);

  /** out += Σⱼ |factors[j]·columns[j]|. */
  void combineSizes(double[][] columns, double[] factors, int from, int to, double[] out);

  /** For k columns, sums[j] += columns[j]ᵀx and sums[k + j] += |columns[j]|ᵀ|x|. */
  void dots(double[][] columns, double[] x, int from, int to, double[] sums);

  /**
   * out[j·left.length + i] += left[i]ᵀright[j] over the first rows; if {@code lower}, entries with
   * i &lt; j may be left out.
   */
  void gram(double[][] left, double[][] right, int rows, boolean lower, double[] out);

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

  private static Kernels load() {
    if ("false".equals(System.getProperty("projlcp.vector"))
        || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return PLAIN;
    }
    try {
      Kernels vector =
          Class.forName("io.github.projlcp.linalg.VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance();
      return vector.lanes() > 1 ? vector : PLAIN;
    } catch (ReflectiveOperationException | LinkageError e) {
      return PLAIN; // The API is incubating, so a later JDK may have changed it.
    }
  }
}
