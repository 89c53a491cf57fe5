package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Vectors.column;

import java.util.Arrays;

/**
 * The arithmetic of {@link VectorKernels} in plain Java, one lane after the other. The two get the
 * same bits.
 */
final class TwinKernels implements Kernels {
  private static final int LANES = KernelChoice.LANES;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void dots(double[][] columns, double[] x, int from, int to, double[] sums) {
    int k = columns.length;
    int end = to - (to - from) % LANES;
    double[] totals = new double[4];
    for (int j = 0; j < k; j += 2) {
      Arrays.fill(totals, 0);
      for (int lane = 0; lane < LANES; lane++) {
        dotTwo(columns[j], column(columns, j + 1), x, from + lane, end, totals);
      }
      for (int l = 0; l < Math.min(2, k - j); l++) {
        sums[j + l] += totals[l];
        sums[k + j + l] += totals[2 + l];
      }
    }
    if (end < to) {
      PlainKernels.INSTANCE.dots(columns, x, end, to, sums);
    }
  }

  private static void dotTwo(
      double[] a, double[] b, double[] x, int from, int to, double[] totals) {
    double dotA = 0;
    double dotB = 0;
    double sizeA = 0;
    double sizeB = 0;
    for (int i = from; i < to; i += LANES) {
      double termA = a[i] * x[i];
      double termB = b[i] * x[i];
      dotA += termA;
      dotB += termB;
      sizeA += Math.abs(termA);
      sizeB += Math.abs(termB);
    }
    totals[0] += dotA;
    totals[1] += dotB;
    totals[2] += sizeA;
    totals[3] += sizeB;
  }

  @Override
  public void tiles(
      double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride) {
    for (int i = 0; i < left.length; i += TILE) {
      for (int j = 0; j < (lower ? i + TILE : right.length); j += 2) {
        for (int lane = 0; lane < LANES; lane++) {
          tile(left, i, right[j], right[j + 1], lane, rows, out, j * stride + i, stride);
        }
      }
    }
  }

  private static void tile(
      double[][] left,
      int first,
      double[] u,
      double[] v,
      int from,
      int to,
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
    for (int r = from; r < to; r += LANES) {
      au = Math.fma(a[r], u[r], au);
      av = Math.fma(a[r], v[r], av);
      bu = Math.fma(b[r], u[r], bu);
      bv = Math.fma(b[r], v[r], bv);
      cu = Math.fma(c[r], u[r], cu);
      cv = Math.fma(c[r], v[r], cv);
      du = Math.fma(d[r], u[r], du);
      dv = Math.fma(d[r], v[r], dv);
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
    double[][] columns = panel.columns();
    int whole = columns.length / 4 * 4;
    for (int l = 0; l < TILE; l++) {
      Arrays.fill(out[l], from, panel.to, 0);
      for (int r = 0; r < whole; r += 4) {
        addFour(columns, factors[j + l], r, from, panel.to, out[l]);
      }
      for (int r = whole; r < columns.length; r++) {
        for (int i = from; i < panel.to; i++) {
          out[l][i] = Math.fma(columns[r][i], factors[j + l][r], out[l][i]);
        }
      }
    }
  }

  /** The JIT compiler vectorizes this. */
  private static void addFour(
      double[][] columns, double[] factors, int r, int from, int to, double[] out) {
    double[] a = columns[r];
    double[] b = columns[r + 1];
    double[] c = columns[r + 2];
    double[] d = columns[r + 3];
    double fa = factors[r];
    double fb = factors[r + 1];
    double fc = factors[r + 2];
    double fd = factors[r + 3];
    for (int i = from; i < to; i++) {
      double sum = Math.fma(b[i], fb, Math.fma(a[i], fa, out[i]));
      out[i] = Math.fma(d[i], fd, Math.fma(c[i], fc, sum));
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
    return PlainKernels.INSTANCE.clip(p, d, lower, upper, from, to, x, theta);
  }

  @Override
  public double productError(double a, double b, double product) {
    return Math.fma(a, b, -product);
  }
}
