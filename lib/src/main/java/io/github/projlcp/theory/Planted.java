package io.github.projlcp.theory;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;

/**
 * A generated projective problem whose solution was chosen first, so that an answer can be judged
 * without trusting any solver. Generating takes O(nk) time, and the same seed gives the same
 * problem.
 *
 * <p>Φ is the first k cosines, with a random sign on each row. Let Q be Φ with unit columns, and Q₂
 * the next k such columns. Then ΦU = Q(BQᵀ + CQ₂ᵀ), where B has a random diagonal b from 0.1 to 100
 * and a skew part, and C = diag √b. Since diag b − C²/4 is positive definite, so is M, and the
 * solution is unique. About half of its xᵢ are zero.
 */
public final class Planted {
  private final Lcp problem;
  private final double[] x;
  private final double[] y;

  private Planted(Lcp problem, double[] x, double[] y) {
    this.problem = problem;
    this.x = x;
    this.y = y;
  }

  /** Generates a problem with n variables and rank k whose M is symmetric: C = 0, and no skew. */
  public static Planted symmetric(int n, int k, long seed) {
    return generate(n, k, seed, 0);
  }

  /** Generates a problem with n variables and rank k whose M is not symmetric, if n ≥ 2. */
  public static Planted nonsymmetric(int n, int k, long seed) {
    return generate(n, k, seed, 1);
  }

  private static Planted generate(int n, int k, long seed, double asymmetry) {
    Cosines.checkShape(n, k);
    SplittableRandom random = new SplittableRandom(seed);
    double[] b = Vectors.of(k, j -> Math.pow(10, random.nextDouble(-1, 2)));
    double[] c = Vectors.of(k, j -> asymmetry * Math.sqrt(b[j]));
    double[] skew = Vectors.of(k - 1, j -> c[j] * c[j + 1] * random.nextDouble(0.5, 2));
    double[] signal = Vectors.of(k, j -> random.nextGaussian() / Math.sqrt(k));
    double[] scale = Vectors.of(2 * k, j -> 1 / Cosines.length(n, j));

    DMatrixRMaj phi = new DMatrixRMaj(n, k);
    DMatrixRMaj u = new DMatrixRMaj(k, n);
    double[] z = new double[n];
    double[] w = new double[k];
    double[] row = new double[Math.min(2 * k, n)];
    double[] unit = new double[2 * k];
    for (int i = 0; i < n; i++) {
      Cosines.fillRow(n, i, row);
      double sign = random.nextBoolean() ? 1 : -1;
      for (int j = 0; j < row.length; j++) {
        row[j] *= sign;
        unit[j] = row[j] * scale[j];
      }
      System.arraycopy(row, 0, phi.data, i * k, k);
      // Noise alone would be nearly orthogonal to Φ, and M would act on it as the identity does.
      z[i] = Formulas.dot(signal, row) + random.nextGaussian();
      for (int j = 0; j < k; j++) {
        double entry = b[j] * unit[j] + c[j] * unit[k + j];
        entry += j + 1 < k ? skew[j] * unit[j + 1] : 0;
        entry -= j > 0 ? skew[j - 1] * unit[j - 1] : 0;
        u.data[j * n + i] = entry * scale[j];
        w[j] += (unit[j] - entry) * scale[j] * Math.max(z[i], 0); // w = (Φ† − U)x
      }
    }
    double[] phiW = Formulas.times(phi, w);
    double[] q = Vectors.of(n, i -> phiW[i] - z[i]); // x − y + q = Φw
    return new Planted(
        Lcp.projective(phi, u, q),
        Vectors.of(n, i -> Math.max(z[i], 0)),
        Vectors.of(n, i -> Math.max(-z[i], 0)));
  }

  /** Returns the problem. */
  public Lcp problem() {
    return problem;
  }

  /** Returns the solution's x. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the solution's y. */
  public double[] y() {
    return y.clone();
  }

  /** Returns the largest error in a candidate for x, over the largest entry of x and y. */
  public double error(double[] candidate) {
    double[] given = Formulas.checked("candidate", candidate, x.length);
    return Formulas.maxAbs(Vectors.of(x.length, i -> given[i] - x[i]))
        / Math.max(Formulas.maxAbs(x), Formulas.maxAbs(y));
  }

  @Override
  public String toString() {
    return "Generated problem with a planted solution, n = " + x.length + ", k = " + problem.rank();
  }
}
