package io.github.projlcp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * A small problem in BigDecimal, to judge answers without any of the solver's arithmetic. All is
 * exact but the projection Π₀, which has 70 digits.
 */
final class Exact {
  private static final MathContext DIGITS = new MathContext(70);

  private final int n;
  private final int size;

  /** K = [M −Aᵀ; A 0], and the sizes of the terms that make up each entry. */
  private final BigDecimal[][] k;

  private final double[][] terms;
  private final double[] c;
  private final double[] lower;
  private final double[] upper;

  Exact(Lcp lcp) {
    n = lcp.size();
    size = n + lcp.equalities().count() + lcp.inequalities().count();
    k = new BigDecimal[size][size];
    terms = new double[size][size];
    Arrays.stream(k).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    c = Arrays.copyOf(lcp.q(), size);
    lower = Arrays.copyOf(lcp.lower(), size);
    upper = Arrays.copyOf(lcp.upper(), size);
    Arrays.fill(lower, n, n + lcp.equalities().count(), Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, n, size, Double.POSITIVE_INFINITY);
    addMatrix(lcp);
    int row = n;
    for (Constraints rows : List.of(lcp.equalities(), lcp.inequalities())) {
      DMatrixRMaj a = rows.a();
      for (int r = 0; r < rows.count(); r++) {
        c[row] = -rows.b()[r];
        for (int j = 0; j < n; j++) {
          add(row, j, a.get(r, j));
          add(j, row, -a.get(r, j));
        }
        row++;
      }
    }
  }

  static BigDecimal big(double value) {
    return new BigDecimal(value);
  }

  private static BigDecimal[] big(double[] values) {
    return Arrays.stream(values).mapToObj(Exact::big).toArray(BigDecimal[]::new);
  }

  private void add(int i, int j, BigDecimal term, double termSize) {
    k[i][j] = k[i][j].add(term);
    terms[i][j] += termSize;
  }

  private void add(int i, int j, double term) {
    add(i, j, big(term), Math.abs(term));
  }

  private void addOuter(BigDecimal[] left, BigDecimal[] right) {
    double[] leftSizes = Arrays.stream(left).mapToDouble(e -> e.abs().doubleValue()).toArray();
    double[] rightSizes = Arrays.stream(right).mapToDouble(e -> e.abs().doubleValue()).toArray();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        add(i, j, left[i].multiply(right[j]), leftSizes[i] * rightSizes[j]);
      }
    }
  }

  private static BigDecimal[] line(DMatrixRMaj matrix, int index, boolean column) {
    double[] values = new double[column ? matrix.numRows : matrix.numCols];
    Arrays.setAll(values, i -> column ? matrix.get(i, index) : matrix.get(index, i));
    return big(values);
  }

  private void addMatrix(Lcp lcp) {
    if (lcp.form() == Lcp.Form.DENSE) {
      double[] m = lcp.toDense().data;
      for (int at = 0; at < n * n; at++) {
        add(at / n, at % n, m[at]);
      }
      return;
    }
    boolean projective = lcp.form() == Lcp.Form.PROJECTIVE;
    DMatrixRMaj left = projective ? lcp.phi() : lcp.f();
    DMatrixRMaj right = projective ? lcp.u() : lcp.g();
    for (int i = 0; i < n; i++) {
      add(i, i, projective ? 1 : lcp.d()[i]);
    }
    for (int j = 0; j < lcp.rank(); j++) {
      addOuter(line(left, j, true), line(right, j, !projective));
    }
    if (projective) {
      subtractProjection(left);
    }
  }

  /** Gram–Schmidt. A column that only repeats others to rounding adds nothing to the range. */
  private void subtractProjection(DMatrixRMaj phi) {
    List<BigDecimal[]> basis = new ArrayList<>();
    for (int j = 0; j < phi.numCols && basis.size() < n; j++) {
      BigDecimal[] v = line(phi, j, true);
      BigDecimal before = dot(v, v);
      for (BigDecimal[] b : basis) {
        BigDecimal share = dot(b, v).divide(dot(b, b), DIGITS);
        Arrays.setAll(v, i -> v[i].subtract(share.multiply(b[i]), DIGITS));
      }
      BigDecimal length = dot(v, v);
      if (length.compareTo(before.multiply(big(1e-26))) > 0) {
        basis.add(v);
        BigDecimal factor = BigDecimal.ONE.divide(length, DIGITS).negate();
        addOuter(
            v, Arrays.stream(v).map(e -> e.multiply(factor, DIGITS)).toArray(BigDecimal[]::new));
      }
    }
    // Entries of a projection are known only relative to its norm, 1.
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        terms[i][j] += 1;
      }
    }
  }

  private static BigDecimal dot(BigDecimal[] a, BigDecimal[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  /** Kz, rounded once. */
  double[] times(double[] z) {
    BigDecimal[] exact = big(z);
    return Arrays.stream(k).mapToDouble(row -> dot(row, exact).doubleValue()).toArray();
  }

  /** The worst violation of any condition by x, y and λ, relative to that row's terms. */
  double residual(Solution solution) {
    double[] z = Arrays.copyOf(solution.x(), size);
    System.arraycopy(solution.multipliers(), 0, z, n, size - n);
    return violation(z, solution.y(), true);
  }

  /**
   * The same, but letting y push against a bound that z is not at. A monotone problem has a
   * solution if some z is feasible in this sense.
   */
  double infeasibility(double[] z) {
    return violation(z, new double[0], false);
  }

  private double violation(double[] z, double[] reported, boolean complementary) {
    BigDecimal[] exact = big(z);
    double worst = 0;
    for (int i = 0; i < size; i++) {
      if (z[i] < lower[i] || z[i] > upper[i]) {
        return Double.POSITIVE_INFINITY;
      }
      double y = dot(k[i], exact).add(big(c[i])).doubleValue();
      double scale = Math.abs(c[i]);
      for (int j = 0; j < size; j++) {
        scale += terms[i][j] * Math.abs(z[j]);
      }
      double bound = y > 0 ? lower[i] : upper[i];
      double miss = (complementary ? z[i] == bound : Double.isFinite(bound)) ? 0 : Math.abs(y);
      miss = Math.max(miss, i < reported.length ? Math.abs(y - reported[i]) : 0);
      worst = Math.max(worst, miss == 0 ? 0 : miss / scale);
    }
    return worst;
  }

  /** Whether vᵀ(Kz + c) < 0 for all z within the bounds, taking rounding in Kᵀv for 0. */
  boolean provesInfeasible(double[] v) {
    return provesInfeasible(v, 1e-12);
  }

  /** The same, but allowing only for the last digits of Π₀. */
  boolean provesInfeasibleExactly(double[] v) {
    return provesInfeasible(v, 1e-50);
  }

  private boolean provesInfeasible(double[] v, double rounding) {
    BigDecimal value = dot(big(c), big(v));
    for (int j = 0; j < size; j++) {
      if ((v[j] > 0 && Double.isFinite(upper[j])) || (v[j] < 0 && Double.isFinite(lower[j]))) {
        return false;
      }
      BigDecimal g = BigDecimal.ZERO;
      double scale = 0;
      for (int i = 0; i < size; i++) {
        g = g.add(k[i][j].multiply(big(v[i])));
        scale += terms[i][j] * Math.abs(v[i]);
      }
      double worst = g.signum() > 0 ? upper[j] : lower[j];
      if (Math.abs(g.doubleValue()) <= rounding * scale) {
        worst = Math.max(lower[j], Math.min(upper[j], 0));
      }
      if (Double.isInfinite(worst)) {
        return false;
      }
      value = value.add(g.multiply(big(worst)));
    }
    return v.length == size && value.signum() < 0;
  }

  /** The sign of vᵀKv, which is that of vᵀMv for its first n entries. */
  int curvature(double[] v) {
    BigDecimal[] exact = big(v);
    BigDecimal[] image = Arrays.stream(k).map(row -> dot(row, exact)).toArray(BigDecimal[]::new);
    return dot(image, exact).signum();
  }

  /** Whether vᵀMv < 0. */
  boolean provesNotMonotone(double[] v) {
    return v.length == n && curvature(v) < 0;
  }

  /** Whether the status is SOLVED or certified, and truly so. */
  boolean confirms(Solution solution) {
    return switch (solution.status()) {
      case SOLVED -> residual(solution) < 1e-10;
      case INFEASIBLE -> provesInfeasible(solution.certificate().orElseThrow());
      case NOT_MONOTONE -> provesNotMonotone(solution.certificate().orElseThrow());
      default -> false;
    };
  }
}
