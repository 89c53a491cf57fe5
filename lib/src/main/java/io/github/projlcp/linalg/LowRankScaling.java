package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the units of a {@link LowRank} matrix: see {@link Structure#scaling}. */
final class LowRankScaling {
  /** About so many rows show what is typical of all. */
  private static final int TYPICAL = 1024;

  /**
   * A column dominates if its square is so many times what the smallest one and q add to the cost.
   */
  private static final double DOMINANT = 1e8;

  private LowRankScaling() {}

  /**
   * The diagonal of D^(−1/2). Where D has zeros, the sizes of the rows of F and G are added to it.
   */
  static double[] inverseRoots(LowRank m) {
    double[] roots = m.d.clone();
    if (!m.hasPositiveDiagonal()) {
      double[] ones = Vectors.filled(m.rank, 1);
      double[] left = new double[roots.length];
      double[] right = new double[roots.length];
      m.f.slice(0, m.rank).combineSizes(ones, 0, roots.length, left);
      m.g.slice(0, m.rank).combineSizes(ones, 0, roots.length, right);
      Arrays.setAll(roots, i -> roots[i] + left[i] * right[i]);
    }
    Arrays.setAll(roots, i -> roots[i] == 0 ? 1 : 1 / Math.sqrt(roots[i]));
    return roots;
  }

  /** Factors b such that the columns bⱼFⱼ and Gⱼ/bⱼ are equally large; 0 if either is zero. */
  static double[] balance(LowRank m, Team team) {
    if (m.isSymmetric()) {
      return Vectors.filled(m.rank, 1);
    }
    double[] roots = inverseRoots(m);
    double[] ofF = m.f.inverseSizes(roots, team);
    double[] ofG = m.g.inverseSizes(roots, team);
    return Vectors.of(m.rank, j -> ofG[j] == 0 ? 0 : Math.sqrt(ofF[j]) / Math.sqrt(ofG[j]));
  }

  /** The scaling that M gives to each variable; 0 where its row and column are zero. */
  static double[] ofVariables(LowRank m, Team team) {
    double[] h = m.d.clone();
    double[] balance = balance(m, team);
    double[] ofF = Arrays.copyOf(balance, m.border());
    double[] ofG = Vectors.of(m.border(), j -> ofF[j] > 0 ? 1 / ofF[j] : 0);
    team.forBlocks(
        h.length,
        m.f.rowLength(),
        (from, to) -> {
          m.f.addHalfSquares(ofF, from, to, h);
          m.g.addHalfSquares(ofG, from, to, h);
        });
    return h;
  }

  static double[] scaling(LowRank m, double[] c, Bounds bounds, Team team) {
    int n = m.variables();
    int border = m.border();
    double[] h = Arrays.copyOf(ofVariables(m, team), n + border);
    if (!m.hasPositiveDiagonal()) {
      discountDominant(m, c, bounds, h, team);
      addLinearUnits(m, c, bounds, h, team);
    }
    double[] inverse = Vectors.of(n, i -> 1 / h[i]);
    double[] ofG = m.g.squares(inverse, team);
    double[] ofF = m.isSymmetric() ? ofG : m.f.squares(inverse, team);
    for (int j = 0; j < border; j++) {
      // A t is measured by the x that makes it, or else, like a λ, by the y that it makes.
      h[n + j] = j >= m.rank || ofG[j] == 0 ? ofF[j] : 1 / ofG[j];
    }
    fillEmptyRows(c, bounds, h, n);
    return h;
  }

  /**
   * A column of F that dwarfs both q and another column acts as a constraint: x moves only where
   * that column's sum stays 0, and so does not feel it. This takes it out of the scaling, if every
   * variable has a box to measure it by. One far wider than another stands for no bound.
   */
  private static void discountDominant(
      LowRank m, double[] c, Bounds bounds, double[] h, Team team) {
    int n = m.variables();
    if (m.rank == 0
        || !m.isSymmetric()
        || IntStream.range(0, n).mapToDouble(bounds::width).anyMatch(Double::isInfinite)) {
      return;
    }
    double[] widths = Vectors.of(n, bounds::width);
    DoubleSummaryStatistics boxes = Arrays.stream(widths).filter(w -> w > 0).summaryStatistics();
    if (!(boxes.getMax() / boxes.getMin() <= DOMINANT)) {
      return;
    }
    double smallest =
        Arrays.stream(m.f.slice(0, m.rank).dots(widths, team), m.rank, 2 * m.rank)
            .filter(size -> size > 0)
            .map(size -> size / n * (size / n))
            .min()
            .orElse(0);
    double typicalCost = smallest + median(n, n / TYPICAL + 1, i -> Math.abs(c[i]) * widths[i]);
    for (int i = 0; typicalCost > 0 && i < n; i++) {
      h[i] =
          Math.min(
              h[i], m.d[i] + DOMINANT * (Math.abs(c[i]) + typicalCost / widths[i]) / widths[i]);
    }
  }

  /**
   * A variable that M does not touch is one of a linear program. Its entries in the constraints
   * give its units relative to the others', and one common factor makes a typical x as large as a
   * typical y.
   */
  private static void addLinearUnits(LowRank m, double[] c, Bounds bounds, double[] h, Team team) {
    int n = m.variables();
    if (IntStream.range(0, n).allMatch(i -> h[i] > 0)) {
      return;
    }
    double[] scales = m.f.inverseSizes(Vectors.filled(n, 1), team);
    Arrays.fill(scales, 0, m.rank, 0);
    double[] rowSizes = new double[n];
    team.forBlocks(n, m.f.rowLength(), (from, to) -> m.f.combineSizes(scales, from, to, rowSizes));
    int step = n / TYPICAL + 1;
    double y = median(n, step, i -> Math.abs(c[i]) / rowSizes[i]);
    // A constraint's right side is what x must add up to. Bounds may be far larger: 1e20 for none.
    double side =
        median(m.border(), 1, j -> Math.abs(c[n + j]) * scales[j])
            * median(n, step, i -> rowSizes[i]);
    double bound = median(n, step, i -> bounds.largestFinite(i) * rowSizes[i]);
    double x = side > 0 && bound > 0 ? Math.min(n * side, bound) : Math.max(side, bound);
    double ofOthers = median(n, step, i -> h[i] / rowSizes[i] / rowSizes[i]);
    double factor = ofOthers > 0 ? ofOthers : y > 0 && x > 0 ? y / x : 1;
    for (int i = 0; i < n; i++) {
      h[i] = h[i] > 0 ? h[i] : factor * rowSizes[i] * rowSizes[i];
    }
    double[] variables = Arrays.copyOf(h, n);
    fillEmptyRows(c, bounds, variables, n);
    System.arraycopy(variables, 0, h, 0, n);
  }

  /** The median of those values that are positive and finite; 0 if there is none. */
  private static double median(int count, int step, IntToDoubleFunction value) {
    double[] values =
        IntStream.iterate(0, i -> i < count, i -> i + step)
            .mapToDouble(value)
            .filter(v -> v > 0 && v < Double.POSITIVE_INFINITY)
            .sorted()
            .toArray();
    return values.length == 0 ? 0 : values[values.length / 2];
  }

  /** A row of zeros has no units but its constant's, which is made as large as the variables'. */
  private static void fillEmptyRows(double[] c, Bounds bounds, double[] h, int n) {
    double data = 0;
    for (int i = 0; i < n; i++) {
      double square = h[i] > 0 ? c[i] * (c[i] / h[i]) : Math.abs(c[i] * bounds.clip(i, 0));
      data = square > data ? square : data;
    }
    for (int i = 0; i < h.length; i++) {
      if (!(h[i] > 0)) {
        h[i] = c[i] == 0 || data == 0 ? 1 : c[i] * (c[i] / data);
      }
    }
  }
}
