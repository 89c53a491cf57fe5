package io.github.projlcp.linalg.kernels;

/**
 * Some rows of the left matrix of a large product, which stay in cache while all columns of the
 * right matrix pass by, as in Goto and van de Geijn's multiplication. Plain loops read it by its
 * columns and vector loops in a packed form, and each is made only if asked for. One thread uses
 * it.
 */
public final class Panel {
  /** The rows come in strips of so many: two of the longest vectors. */
  public static final int STRIP = 16;

  /** So many rows of a few hundred columns fit the level 2 cache. */
  public static final int HEIGHT = 12 * STRIP;

  final int width;
  final int from;
  final int to;

  /** Empty unless the panel is given by its rows. */
  private final double[][] rows;

  private double[][] columns;
  private double[] packed = {};
  private boolean isPacked;

  /** These rows of the columns, which must not change while it is in use. */
  public Panel(double[][] columns, int from, int to) {
    this.columns = columns;
    this.from = from;
    this.to = to;
    width = columns.length;
    rows = new double[0][];
  }

  /** The first entries of these rows. It takes over the memory of a panel that is used no more. */
  Panel(double[][] rows, int width, Panel spent) {
    this.rows = rows;
    this.width = width;
    from = 0;
    to = rows.length;
    columns = new double[0][];
    packed = spent.packed;
  }

  double[][] columns() {
    if (columns.length < width) {
      columns = new double[width][to];
      for (int i = 0; i < to; i += 4) {
        for (int r = 0; r < width; r++) {
          double[] column = columns[r];
          column[i] = rows[i][r];
          column[i + 1] = rows[i + 1][r];
          column[i + 2] = rows[i + 2][r];
          column[i + 3] = rows[i + 3][r];
        }
      }
    }
    return columns;
  }

  /** A copy in the order in which a loop reads it: each run of so many rows, column by column. */
  double[] packed(int run) {
    if (!isPacked) {
      int length = (to - from) * width;
      packed = packed.length < length ? new double[length] : packed;
      for (int i = 0; i < to - from; i += run) {
        if (rows.length == 0) {
          packColumns(i, run);
        } else {
          for (int l = 0; l < run; l += 4) {
            packFourRows(i + l, i * width + l, run);
          }
        }
      }
      isPacked = true;
    }
    return packed;
  }

  private void packColumns(int i, int run) {
    for (int r = 0; r < width; r++) {
      System.arraycopy(columns[r], from + i, packed, i * width + r * run, run);
    }
  }

  private void packFourRows(int i, int start, int run) {
    double[] a = rows[i];
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    double[] out = packed;
    for (int r = 0, at = start; r < width; r++, at += run) {
      out[at] = a[r];
      out[at + 1] = b[r];
      out[at + 2] = c[r];
      out[at + 3] = d[r];
    }
  }
}
