package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Paige and Saunders' MINRES, which solves a symmetric system by products with its matrix alone. On
 * a definite matrix it behaves like conjugate gradients, and it takes an indefinite one as well.
 */
final class Minres {
  private Minres() {}

  /**
   * Replaces b by about A⁻¹b, and returns the number of products that this took.
   *
   * @param times gives a new vector, A times its argument. A should be scaled already.
   * @param share it stops once the residual is this share of b, or else after {@code most} products
   */
  static int solve(UnaryOperator<double[]> times, double[] b, double share, int most) {
    int n = b.length;
    // Lanczos' vectors v make A tridiagonal, with α on the diagonal and β beside it.
    double[] v = b.clone();
    double[] before = new double[n];
    double beta = Math.sqrt(Vectors.dot(v, v, 0, n));
    // Rotations (cos, sin) make that triangular, and the directions d are v times its inverse.
    double[] d = new double[n];
    double[] older = new double[n];
    double cos = 1;
    double sin = 0;
    double olderCos = 1;
    double olderSin = 0;
    double residual = beta;
    double goal = share * beta;
    Arrays.fill(b, Double.isFinite(beta) ? 0 : Double.NaN);
    int count = 0;
    for (; count < most && Math.abs(residual) > goal; count++) {
      scale(1 / beta, v);
      double[] next = times.apply(v);
      double alpha = orthogonalize(next, beta, before, v);
      double nextBeta = Math.sqrt(orthogonalize(next, alpha, v, next));

      double far = olderSin * beta;
      double near = sin * alpha + olderCos * cos * beta;
      double unrotated = cos * alpha - olderCos * sin * beta;
      double pivot = Math.hypot(unrotated, nextBeta);
      olderCos = cos;
      olderSin = sin;
      cos = unrotated / pivot;
      sin = nextBeta / pivot;
      nextDirection(v, near, d, far, older, 1 / pivot);
      double[] newest = older;
      older = d;
      d = newest;
      Vectors.addMultiple(cos * residual, d, 0, n, b);
      residual *= -sin;
      before = v;
      v = next;
      beta = nextBeta;
    }
    return count;
  }

  /** Takes a multiple of a vector out of v, and returns the product of the rest with another. */
  private static double orthogonalize(double[] v, double multiple, double[] out, double[] other) {
    Vectors.addMultiple(-multiple, out, 0, v.length, v);
    return Vectors.dot(other, v, 0, v.length);
  }

  /** Writes the next direction over the older one. */
  private static void nextDirection(
      double[] v, double near, double[] last, double far, double[] older, double inverse) {
    for (int i = 0; i < v.length; i++) {
      older[i] = (v[i] - near * last[i] - far * older[i]) * inverse;
    }
  }

  private static void scale(double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }
}
