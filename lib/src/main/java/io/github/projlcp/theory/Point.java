package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;
import static io.github.projlcp.theory.Formulas.norm;

import io.github.projlcp.Iterate;
import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Locale;

/** A pair (x, y), feasible or not, and the quantities that the paper attaches to one. Immutable. */
public final class Point {
  /** Shared with this package, which never writes to it. */
  final double[] x;

  final double[] y;

  Point(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  /** Returns the pair as given. */
  public static Point of(double[] x, double[] y) {
    return new Point(Formulas.checked("x", x, x.length), Formulas.checked("y", y, x.length));
  }

  /** Returns a solver's iterate as a point. */
  public static Point of(Iterate iterate) {
    return new Point(iterate.x(), iterate.y());
  }

  /** Returns x with y = Mx + q. */
  public static Point at(Lcp problem, double... x) {
    double[] own = Formulas.checked("x", x, problem.size());
    double[] mx = problem.multiply(own);
    double[] q = problem.q();
    return new Point(own, Vectors.of(own.length, i -> mx[i] + q[i]));
  }

  /** Returns a copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of y. */
  public double[] y() {
    return y.clone();
  }

  /** Returns whether x > 0 and y > 0. */
  public boolean isPositive() {
    return Arrays.stream(x).allMatch(v -> v > 0) && Arrays.stream(y).allMatch(v -> v > 0);
  }

  /** Returns xᵀy. */
  public double gap() {
    return Formulas.dot(x, y);
  }

  /** Returns the potential with the paper's choice κ = √n. */
  public double potential() {
    return potential(Math.sqrt(x.length));
  }

  /** Returns (n + κ) ln xᵀy − Σ ln xᵢ − Σ ln yᵢ, or NaN unless the point is positive. */
  public double potential(double kappa) {
    return kappa * Math.log(gap()) + x.length * Math.log(x.length) + offCentre();
  }

  /**
   * Returns p₀ − n ln n, which is zero where all the products xᵢyᵢ are equal and positive
   * elsewhere; NaN unless the point is positive.
   */
  public double offCentre() {
    if (!isPositive()) {
      return Double.NaN;
    }
    // The ratios sum to n, so adding ratio − 1 changes nothing, and leaves no term negative.
    double mean = gap() / x.length;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double ratio = x[i] * y[i] / mean;
      sum += ratio - 1 - Math.log(ratio);
    }
    return sum;
  }

  /** Returns ‖Mx + q − y‖ over ‖Mx‖ + ‖q‖ + ‖y‖. A feasible point gives zero. */
  public double infeasibility(Lcp problem) {
    checkSize(problem.size());
    double[] mx = problem.multiply(x);
    double[] q = problem.q();
    double residual = norm(Vectors.of(x.length, i -> mx[i] + q[i] - y[i]));
    return residual == 0 ? 0 : residual / (norm(mx) + norm(q) + norm(y));
  }

  void checkSize(int n) {
    require(x.length == n, "the point has %s variables, and the problem has %s", x.length, n);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "x = %s, y = %s, gap %.4g", brief(x), brief(y), gap());
  }

  private static String brief(double[] v) {
    int shown = 5;
    var entries =
        Arrays.stream(v).limit(shown).mapToObj(e -> String.format(Locale.ROOT, "%.4g", e));
    return "(" + String.join(", ", entries.toList()) + (v.length > shown ? ", …)" : ")");
  }
}
