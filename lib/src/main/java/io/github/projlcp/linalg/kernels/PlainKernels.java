package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Vectors.column;

import java.util.Arrays;

/** The kernels in plain Java. */
final class PlainKernels implements Kernels {
  static final Kernels INSTANCE = new PlainKernels();

  private PlainKernels() {}

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void dots(double[][] columns, double[] x, int from, int to, double[] sums) {
    int k = columns.length;
    for (int j = 0; j < k; j += 2) {
      double[] a = columns[j];
      double[] b = column(columns, j + 1);
      double dotA = 0;
      double dotB = 0;
      double sizeA = 0;
      double sizeB = 0;
      for (int i = from; i < to; i++) {
        double termA = a[i] * x[i];
        double termB = b[i] * x[i];
        dotA += termA;
        dotB += termB;
        sizeA += Math.abs(termA);
        sizeB += Math.abs(termB);
      }
      sums[j] += dotA;
      sums[k + j] += sizeA;
      if (j + 1 < k) {
        sums[j + 1] += dotB;
        sums[k + j + 1] += sizeB;
      }
    }
  }

  @Override
  public void tiles(
      double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride) {
    for (int i = 0; i < left.length; i += TILE) {
      for (int j = 0; j < (lower ? i + TILE : right.length); j += 2) {
        tile(left, i, right[j], right[j + 1], rows, out, j * stride + i, stride);
      }
    }
  }

  private static void tile(
      double[][] left,
      int first,
      double[] u,
      double[] v,
      int rows,
      double[] out,
      int at,
      int stride) {
    double[] a = left[first];
    double[] b = left[first + 1];
    double[] c = left[first + 2];
    double[] d = left[first + 3];
    double au = 0;
    double bu = 0;
    double cu = 0;
    double du = 0;
    double av = 0;
    double bv = 0;
    double cv = 0;
    double dv = 0;
    for (int r = 0; r < rows; r++) {
      au += a[r] * u[r];
      av += a[r] * v[r];
      bu += b[r] * u[r];
      bv += b[r] * v[r];
      cu += c[r] * u[r];
      cv += c[r] * v[r];
      du += d[r] * u[r];
      dv += d[r] * v[r];
    }
    int next = at + stride;
    out[at] += au;
    out[at + 1] += bu;
    out[at + 2] += cu;
    out[at + 3] += du;
    out[next] += av;
    out[next + 1] += bv;
    out[next + 2] += cv;
    out[next + 3] += dv;
  }

  @Override
  public void multiply(Panel panel, double[][] factors, int j, int from, double[][] out) {
    for (int l = 0; l < TILE; l++) {
      Arrays.fill(out[l], from, panel.to, 0);
      Vectors.combine(panel.columns(), factors[j + l], from, panel.to, out[l]);
    }
  }

  @Override
  public int clip(
      double[] p,
      double[] d,
      double[] lower,
      double[] upper,
      int from,
      int to,
      double[] x,
      double[] theta) {
    int changes = 0;
    for (int i = from; i < to; i++) {
      double free = -p[i] / d[i];
      // Masks of sign bits stand in for branches, which could not be predicted.
      long above = bits(lower[i] - free + 0.0) >> 63;
      long below = bits(free - upper[i] + 0.0) >> 63;
      long held = ~(above & below);
      long bound = (bits(lower[i]) & below) | (bits(upper[i]) & ~below);
      double clipped = Double.longBitsToDouble((bound & held) | (bits(free) & ~held));
      long state = bits(Double.POSITIVE_INFINITY) & held;
      long moved = (state ^ bits(theta[i])) | (bits(clipped - x[i] + 0.0) & held);
      changes += (int) ((moved | -moved) >>> 63);
      x[i] = clipped;
      theta[i] = Double.longBitsToDouble(state);
    }
    return changes;
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  /** Dekker's product of halves, since without the instruction Math.fma computes in BigDecimal. */
  @Override
  public double productError(double a, double b, double product) {
    double highA = highHalf(a);
    double highB = highHalf(b);
    double lowA = a - highA;
    double lowB = b - highB;
    return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
  }

  /** Rounds to 26 bits, by way of the bits: the usual multiplication by 2²⁷ + 1 could overflow. */
  private static double highHalf(double value) {
    double high =
        Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 26)) & (-1L << 27));
    return Double.isInfinite(high) ? Math.copySign(0x1.ffffff8p1023, value) : high;
  }
}
