package io.github.projlcp.linalg.kernels;

import static io.github.projlcp.linalg.kernels.Vectors.column;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, loaded by name. Rows that do not fill a vector go to the plain
 * loops. Each hot loop is a small method that no vector enters or leaves, so that none is boxed,
 * and lanes are added through an array because {@code reduceLanes} promises no order. A change to
 * the arithmetic here needs the same in {@link TwinKernels}.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(Double.SIZE * KernelChoice.LANES));
  private static final int LANES = SPECIES.length();
  private static final int STRIP = 2 * LANES;

  @Override
  public int lanes() {
    return LANES;
  }

  private static DoubleVector load(double[] array, int i) {
    return DoubleVector.fromArray(SPECIES, array, i);
  }

  private static double plusLanes(double start, double[] lanes, int vector) {
    double sum = start;
    for (int i = 0; i < LANES; i++) {
      sum += lanes[vector * LANES + i];
    }
    return sum;
  }

  @Override
  public void dots(double[][] columns, double[] x, int from, int to, double[] sums) {
    int k = columns.length;
    int end = from + SPECIES.loopBound(to - from);
    double[] lanes = new double[8 * LANES];
    for (int j = 0; j < k; j += 4) {
      dotFour(columns, j, x, from, end, lanes);
      for (int l = 0; l < Math.min(4, k - j); l++) {
        sums[j + l] += plusLanes(0, lanes, l);
        sums[k + j + l] += plusLanes(0, lanes, 4 + l);
      }
    }
    if (end < to) {
      PlainKernels.INSTANCE.dots(columns, x, end, to, sums);
    }
  }

  private static void dotFour(
      double[][] columns, int j, double[] x, int from, int to, double[] lanes) {
    double[] a = columns[j];
    double[] b = column(columns, j + 1);
    double[] c = column(columns, j + 2);
    double[] d = column(columns, j + 3);
    DoubleVector dotA = DoubleVector.zero(SPECIES);
    DoubleVector dotB = dotA;
    DoubleVector dotC = dotA;
    DoubleVector dotD = dotA;
    DoubleVector sizeA = dotA;
    DoubleVector sizeB = dotA;
    DoubleVector sizeC = dotA;
    DoubleVector sizeD = dotA;
    for (int i = from; i < to; i += LANES) {
      DoubleVector v = load(x, i);
      DoubleVector term = load(a, i).mul(v);
      dotA = dotA.add(term);
      sizeA = sizeA.add(term.abs());
      term = load(b, i).mul(v);
      dotB = dotB.add(term);
      sizeB = sizeB.add(term.abs());
      term = load(c, i).mul(v);
      dotC = dotC.add(term);
      sizeC = sizeC.add(term.abs());
      term = load(d, i).mul(v);
      dotD = dotD.add(term);
      sizeD = sizeD.add(term.abs());
    }
    dotA.intoArray(lanes, 0);
    dotB.intoArray(lanes, LANES);
    dotC.intoArray(lanes, 2 * LANES);
    dotD.intoArray(lanes, 3 * LANES);
    sizeA.intoArray(lanes, 4 * LANES);
    sizeB.intoArray(lanes, 5 * LANES);
    sizeC.intoArray(lanes, 6 * LANES);
    sizeD.intoArray(lanes, 7 * LANES);
  }

  @Override
  public void tiles(
      double[][] left, double[][] right, int rows, boolean lower, double[] out, int stride) {
    double[] lanes = new double[8 * LANES];
    for (int i = 0; i < left.length; i += TILE) {
      for (int j = 0; j < (lower ? i + TILE : right.length); j += 2) {
        tile(left, i, right[j], right[j + 1], rows, lanes);
        for (int l = 0, at = j * stride + i; l < TILE; l++, at++) {
          out[at] = plusLanes(out[at], lanes, l);
          out[at + stride] = plusLanes(out[at + stride], lanes, TILE + l);
        }
      }
    }
  }

  /** A 4×2 tile: its eight sums and their operands fit AVX2's sixteen registers. */
  private static void tile(
      double[][] left, int first, double[] u, double[] v, int rows, double[] lanes) {
    double[] a = left[first];
    double[] b = left[first + 1];
    double[] c = left[first + 2];
    double[] d = left[first + 3];
    DoubleVector au = DoubleVector.zero(SPECIES);
    DoubleVector bu = au;
    DoubleVector cu = au;
    DoubleVector du = au;
    DoubleVector av = au;
    DoubleVector bv = au;
    DoubleVector cv = au;
    DoubleVector dv = au;
    for (int r = 0; r < rows; r += LANES) {
      DoubleVector ur = load(u, r);
      DoubleVector vr = load(v, r);
      DoubleVector next = load(a, r);
      au = next.fma(ur, au);
      av = next.fma(vr, av);
      next = load(b, r);
      bu = next.fma(ur, bu);
      bv = next.fma(vr, bv);
      next = load(c, r);
      cu = next.fma(ur, cu);
      cv = next.fma(vr, cv);
      next = load(d, r);
      du = next.fma(ur, du);
      dv = next.fma(vr, dv);
    }
    au.intoArray(lanes, 0);
    bu.intoArray(lanes, LANES);
    cu.intoArray(lanes, 2 * LANES);
    du.intoArray(lanes, 3 * LANES);
    av.intoArray(lanes, 4 * LANES);
    bv.intoArray(lanes, 5 * LANES);
    cv.intoArray(lanes, 6 * LANES);
    dv.intoArray(lanes, 7 * LANES);
  }

  @Override
  public void multiply(Panel panel, double[][] factors, int j, int from, double[][] out) {
    double[] packed = panel.packed(STRIP);
    int count = panel.width;
    for (int i = from; i < panel.to; i += STRIP) {
      strip(packed, (i - panel.from) * count, count, factors, j, i, out);
    }
  }

  /** Two vectors by four factors. A third would spill out of the sixteen registers of AVX2. */
  private static void strip(
      double[] packed, int first, int count, double[][] factors, int j, int i, double[][] out) {
    double[] u = factors[j];
    double[] v = factors[j + 1];
    double[] w = factors[j + 2];
    double[] x = factors[j + 3];
    DoubleVector au = DoubleVector.zero(SPECIES);
    DoubleVector bu = au;
    DoubleVector av = au;
    DoubleVector bv = au;
    DoubleVector aw = au;
    DoubleVector bw = au;
    DoubleVector ax = au;
    DoubleVector bx = au;
    for (int r = 0; r < count; r++) {
      DoubleVector a = load(packed, first + r * STRIP);
      DoubleVector b = load(packed, first + r * STRIP + LANES);
      DoubleVector next = DoubleVector.broadcast(SPECIES, u[r]);
      au = a.fma(next, au);
      bu = b.fma(next, bu);
      next = DoubleVector.broadcast(SPECIES, v[r]);
      av = a.fma(next, av);
      bv = b.fma(next, bv);
      next = DoubleVector.broadcast(SPECIES, w[r]);
      aw = a.fma(next, aw);
      bw = b.fma(next, bw);
      next = DoubleVector.broadcast(SPECIES, x[r]);
      ax = a.fma(next, ax);
      bx = b.fma(next, bx);
    }
    au.intoArray(out[0], i);
    bu.intoArray(out[0], i + LANES);
    av.intoArray(out[1], i);
    bv.intoArray(out[1], i + LANES);
    aw.intoArray(out[2], i);
    bw.intoArray(out[2], i + LANES);
    ax.intoArray(out[3], i);
    bx.intoArray(out[3], i + LANES);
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
    int end = from + SPECIES.loopBound(to - from);
    DoubleVector held = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    int changes = 0;
    for (int i = from; i < end; i += LANES) {
      DoubleVector free = load(p, i).div(load(d, i)).neg();
      DoubleVector low = load(lower, i);
      DoubleVector high = load(upper, i);
      VectorMask<Double> above = low.lt(free);
      VectorMask<Double> below = free.lt(high);
      DoubleVector clipped = high.blend(low.blend(free, above), below);
      DoubleVector state = held.blend(held.blend(zero, above), below);
      VectorMask<Double> stayed = above.and(below).or(clipped.eq(load(x, i)));
      changes += LANES - stayed.and(state.eq(load(theta, i))).trueCount();
      clipped.intoArray(x, i);
      state.intoArray(theta, i);
    }
    return changes + PlainKernels.INSTANCE.clip(p, d, lower, upper, end, to, x, theta);
  }

  @Override
  public double productError(double a, double b, double product) {
    return Math.fma(a, b, -product);
  }
}
