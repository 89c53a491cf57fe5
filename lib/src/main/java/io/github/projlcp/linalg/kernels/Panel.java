package io.github.projlcp.linalg.kernels;

/**
 * Some rows of the left matrix of a large product, which stay in cache while all columns of the
 * right matrix pass by, as in Goto and van de Geijn's multiplication. One thread uses it.
 */
public final class Panel {
  /** The rows come in strips of so many: two of the longest vectors. */
  public static final int STRIP = 16;

  /** So many rows of a few hundred columns fit the level 2 cache. */
  public static final int HEIGHT = 12 * STRIP;

  final double[][] columns;
  final int from;
  final int to;
  private double[] packed = new double[0];

  /** These rows of the columns, which must not change while it is in use. */
  public Panel(double[][] columns, int from, int to) {
    this.columns = columns;
    this.from = from;
    this.to = to;
  }

  /** A copy in the order in which a loop reads it: each run of so many rows, column by column. */
  double[] packed(int run) {
    if (packed.length == 0) {
      packed = new double[(to - from) * columns.length];
      for (int r = 0; r < columns.length; r++) {
        for (int i = 0; i < to - from; i += run) {
          System.arraycopy(columns[r], from + i, packed, i * columns.length + r * run, run);
        }
      }
    }
    return packed;
  }
}
