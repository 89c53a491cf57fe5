package io.github.projlcp.theory;

import static io.github.projlcp.theory.Formulas.norm;
import static io.github.projlcp.theory.Formulas.times;
import static io.github.projlcp.theory.Formulas.transposeTimes;
import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.divideRows;
import static org.ejml.dense.row.CommonOps_DDRM.identity;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multRows;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;
import static org.ejml.dense.row.CommonOps_DDRM.solve;
import static org.ejml.dense.row.CommonOps_DDRM.subtractEquals;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * The range of Φ, where x − y + q lives, and the paper's Fig. 2, which works there.
 *
 * <p>A problem with M = D + FGᵀ is projective in the variables √D·x and y/√D, with Φ = F/√D. For
 * it, read Dx − y + q and F wherever this class says x − y + q and Φ.
 */
public final class Range {
  private final Lcp problem;
  private final int n;
  private final double[] q;

  /** √d, or ones. */
  private final double[] root;

  private final Basis basis;

  /** n×r. In the scaled variables M = I + QVᵀ, with Q from the basis. */
  private final DMatrixRMaj v;

  private Range(Lcp problem) {
    this.problem = problem;
    n = problem.size();
    q = problem.q();
    boolean projective = problem.form() == Lcp.Form.PROJECTIVE;
    root =
        projective ? Vectors.of(n, i -> 1) : Arrays.stream(problem.d()).map(Math::sqrt).toArray();
    DMatrixRMaj phi = projective ? problem.phi() : problem.f();
    DMatrixRMaj right = projective ? transpose(problem.u(), null) : problem.g();
    divideRows(root, phi);
    divideRows(root, right);
    basis = new Basis(phi);
    v = mult(right, multTransA(phi, basis.q, null), null);
    if (projective) {
      subtractEquals(v, basis.q);
    }
  }

  /** Prepares the range of a low-rank problem with x ≥ 0 and no constraints, in O(nk²). */
  public static Range of(Lcp problem) {
    if (problem.form() == Lcp.Form.DENSE) {
      throw new IllegalArgumentException(
          "a dense problem has no Φ; give one of the low-rank forms");
    }
    return new Range(Lemmas.standard(problem));
  }

  /** Returns the dimension of the range: the number of independent columns of Φ. */
  public int dimension() {
    return basis.q.numCols;
  }

  /** Returns the distance from a vector to the range, over the vector's length: from 0 to 1. */
  public double distance(double[] vector) {
    double[] given = Formulas.checked("vector", vector, n);
    double[] scaled = Vectors.of(n, i -> given[i] / root[i]);
    double distance = basis.distance(scaled);
    return distance == 0 ? 0 : distance / norm(scaled);
  }

  /**
   * Returns the distance from x − y + q to the range, over ‖x‖ + ‖y‖ + ‖q‖. By Lemma 4.1 it is zero
   * at a feasible point.
   */
  public double distance(Point point) {
    double distance = basis.distance(combination(point));
    double size =
        norm(Vectors.of(n, i -> point.x[i] * root[i]))
            + norm(Vectors.of(n, i -> point.y[i] / root[i]))
            + norm(Vectors.of(n, i -> q[i] / root[i]));
    return distance == 0 ? 0 : distance / size;
  }

  /** Returns the k numbers w with x − y + q = Φw, or the nearest that there are. */
  public double[] coordinates(Point point) {
    return basis.coefficients(combination(point));
  }

  /**
   * Returns the complementary pair x = z₊, y = z₋ for z = Φw − q. If w belongs to a solution, this
   * is that solution.
   */
  public Point recover(double[] w) {
    DMatrixRMaj phi = problem.form() == Lcp.Form.PROJECTIVE ? problem.phi() : problem.f();
    double[] phiW = times(phi, Formulas.checked("w", w, phi.numCols));
    return new Point(
        Vectors.of(n, i -> Math.max(phiW[i] - q[i], 0) / (root[i] * root[i])),
        Vectors.of(n, i -> Math.max(q[i] - phiW[i], 0)));
  }

  private double[] combination(Point point) {
    point.checkSize(n);
    return Vectors.of(n, i -> point.x[i] * root[i] + (q[i] - point.y[i]) / root[i]);
  }

  /**
   * Steps 4 to 7 of Fig. 2, with Q in the place of Φ. The pair returned is (Δx, Δy), and NaN where
   * G is singular.
   */
  Point direction(Point point, double[] g, double[] r) {
    double[] x = Vectors.of(n, i -> point.x[i] * root[i]);
    double[] y = Vectors.of(n, i -> point.y[i] / root[i]);
    double[] fromG = transposeTimes(v, Vectors.of(n, i -> g[i] / (x[i] + y[i])));
    double[] fromR = transposeTimes(basis.q, Vectors.of(n, i -> r[i] / root[i]));
    double[] minusH = Vectors.of(dimension(), j -> -fromG[j] - fromR[j]);
    double[] dw = new double[dimension()];
    if (dimension() > 0 && !solve(minusG(point), Formulas.column(minusH), Formulas.column(dw))) {
      Arrays.fill(dw, Double.NaN);
    }
    double[] phiDw = times(basis.q, dw);
    // Δx = Δy + ΦΔw, with Δy substituted: as a sum it would lose the digits of a tiny Δxᵢ.
    return new Point(
        Vectors.of(n, i -> (g[i] + x[i] * phiDw[i]) / (x[i] + y[i]) / root[i]),
        Vectors.of(n, i -> (g[i] - y[i] * phiDw[i]) / (x[i] + y[i]) * root[i]));
  }

  /** Returns G's smallest singular value, over the size of the terms whose sum G is. */
  double invertibility(Point point) {
    if (dimension() == 0) {
      return 1;
    }
    DMatrixRMaj minusG = minusG(point);
    double smallest = SingularOps_DDRM.singularValues(minusG)[dimension() - 1];
    subtractEquals(minusG, identity(dimension()));
    return smallest / (1 + NormOps_DDRM.normP2(minusG));
  }

  /** For orthonormal columns, the paper's −G is I + Vᵀ(X + Y)⁻¹XQ. */
  private DMatrixRMaj minusG(Point p) {
    DMatrixRMaj weighted = basis.q.copy();
    multRows(Vectors.of(n, i -> p.x[i] / (p.x[i] + p.y[i] / (root[i] * root[i]))), weighted);
    DMatrixRMaj sum = multTransA(v, weighted, null);
    addEquals(sum, identity(dimension()));
    return sum;
  }

  @Override
  public String toString() {
    return "Range of Φ: " + dimension() + " of " + n + " dimensions";
  }
}
