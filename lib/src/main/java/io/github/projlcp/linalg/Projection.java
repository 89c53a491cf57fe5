package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.ColumnArrays;
import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Writes a projective matrix ΦU + Π₀ as I + FGᵀ. Here F = ΦT is a well-conditioned basis of Φ's
 * range, Φ = FB, and Gᵀ = BU − F†. If Φ is such a basis already, F is Φ and takes no memory.
 */
public final class Projection {
  /** With columns of equal size, singular values below this share of the largest count as zero. */
  private static final double NEGLIGIBLE = 1e-13;

  /** F† is formed from (FᵀF)⁻¹, which costs this number squared in roundings. */
  private static final double MAX_CONDITION = 16;

  /** Past this size of a column, or its inverse, (FᵀF)⁻¹ could leave the range of a double. */
  private static final double MAX_SIZE = 1e100;

  /** A few roundings. */
  private static final double CANCELLED = 4e-15;

  private final Structure structure;
  private final Tall phi;
  private final DMatrixRMaj toBasis;

  /** The matrix of Φ and Uᵀ. */
  public Projection(Tall phi, Tall transposedU) {
    Team team = Team.ofAllCores();
    this.phi = phi;
    double[] ones = Vectors.filled(phi.rows, 1);
    ThinSvd basis = ThinSvd.of(phi, ones, team);
    Tall f = phi;
    if (basis.rank() == phi.rows) {
      // Π₀ is zero, and I − FF† would leave noise that swamps a small ΦU.
      toBasis = basis.whitening();
      double[][] m = product(phi, transposedU, team);
      structure = phi.hasEntriesOf(transposedU) ? Dense.ofGram(m) : Dense.of(m);
      return;
    }
    Heap.require("the projective matrix", (basis.isGood() ? 1.0 : 2.0) * phi.rows * basis.rank());
    double[][] g = ColumnArrays.zeros(phi.rows, basis.rank(), team);
    if (basis.isGood()) {
      toBasis = CommonOps_DDRM.identity(phi.width());
      team.each(g.length, j -> transposedU.read(j, 0, phi.rows, g[j]));
    } else {
      toBasis = basis.whitening();
      double[][] columns = ColumnArrays.zeros(phi.rows, basis.rank(), team);
      addProduct(phi, toBasis, true, columns, team); // Precisely, or F would leave Φ's range.
      f = new Tall(phi.rows, columns);
      addProduct(transposedU, basis.coloring(), true, g, team);
      basis = ThinSvd.of(f, ones, team);
    }
    if (f.width() > 0) {
      addProduct(f, basis.negatedInverse(), false, g, team);
    }
    structure = LowRank.of(ones, SparseForms.compacted(f), new Tall(phi.rows, g));
  }

  /** The matrix. */
  public Structure structure() {
    return structure;
  }

  /** A w with Φw = x − Mx, from z = (x, t, …). */
  public double[] coefficients(double[] z) {
    double[] w = new double[phi.width()];
    double[] t = Arrays.copyOfRange(z, phi.rows, phi.rows + structure.auxiliaries());
    if (toBasis.numCols
        == phi.rows) { // M is dense and has no t, but ΦT is orthogonal: t = TᵀΦᵀ(Mx − x).
      Team team = Team.ofAllCores();
      double[] x = Arrays.copyOf(z, phi.rows);
      double[] image = new double[x.length];
      structure.apply(x, Arrays.stream(x).map(v -> -v).toArray(), image, x.clone(), team);
      DMatrixRMaj dots = DMatrixRMaj.wrap(w.length, 1, phi.dots(image, team));
      t = CommonOps_DDRM.multTransA(toBasis, dots, null).data;
    }
    for (int i = 0; i < w.length; i++) {
      for (int j = 0; j < t.length; j++) {
        w[i] -= toBasis.get(i, j) * t[j];
      }
    }
    return w;
  }

  /** ΦU, where an entry that cancels to the rounding of its terms is 0 and so sets no scale. */
  private static double[][] product(Tall phi, Tall transposedU, Team team) {
    int n = phi.rows;
    double[][] m = ColumnArrays.zeros(n, n, team);
    team.each(
        n,
        j -> {
          double[] factors = transposedU.row(j);
          double[] column = m[j];
          double[] sizes = new double[n];
          phi.combinePrecisely(factors, 0, n, column);
          phi.combineSizes(factors, 0, n, sizes);
          Arrays.setAll(column, i -> Math.abs(column[i]) < CANCELLED * sizes[i] ? 0 : column[i]);
        });
    return m;
  }

  /** out += A·small. */
  private static void addProduct(
      Tall a, DMatrixRMaj small, boolean precise, double[][] out, Team team) {
    double[][] factors = new double[small.numCols][small.numRows];
    for (int j = 0; j < factors.length; j++) {
      for (int i = 0; i < small.numRows; i++) {
        factors[j][i] = small.get(i, j);
      }
    }
    team.forBlocks(
        a.rows,
        a.width(),
        (from, to) -> {
          for (int j = 0; j < factors.length; j++) {
            if (precise) {
              a.combinePrecisely(factors[j], from, to, out[j]);
            } else {
              a.combine(factors[j], from, to, out[j]);
            }
          }
        });
  }

  /**
   * The singular value decomposition of a tall A, without its left factor.
   *
   * @param whitening T, such that AT is an orthonormal basis of A's range
   * @param coloring Bᵀ, such that A = ATB
   * @param isGood whether A will do as a basis as it is
   */
  private record ThinSvd(DMatrixRMaj whitening, DMatrixRMaj coloring, boolean isGood) {
    int rank() {
      return whitening.numCols;
    }

    /** −(AᵀA)⁻¹. Rounding where it has a zero would couple variables that M keeps apart. */
    DMatrixRMaj negatedInverse() {
      DMatrixRMaj inverse = new DMatrixRMaj(rank(), rank());
      CommonOps_DDRM.multTransB(-1, whitening, whitening, inverse);
      for (int i = 0; i < rank(); i++) {
        for (int j = 0; j < rank(); j++) {
          double terms = Math.sqrt(-inverse.get(i, i)) * Math.sqrt(-inverse.get(j, j));
          inverse.set(
              i, j, Math.abs(inverse.get(i, j)) < CANCELLED * terms ? 0 : inverse.get(i, j));
        }
      }
      return inverse;
    }

    static ThinSvd of(Tall a, double[] ones, Team team) {
      int k = a.width();
      if (k == 0) {
        return new ThinSvd(new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 0), true);
      }
      Heap.require("the basis of phi", 6.0 * k * k);
      double[] scales = a.inverseSizes(ones, team);
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(k, k, false, true, true);
      if (Arrays.stream(a.dots(ones, team)).anyMatch(size -> !Double.isFinite(size))
          || !svd.decompose(TallQr.triangle(a, ones, scales, team))) {
        throw new IllegalArgumentException("phi's entries are too large; divide it by a constant");
      }
      double[] values = svd.getSingularValues();
      DMatrixRMaj v = svd.getV(null, false);
      SingularOps_DDRM.descendingOrder(null, false, values, k, v, false);
      int rank = 0;
      while (rank < Math.min(k, a.rows) && values[rank] > NEGLIGIBLE * values[0]) {
        rank++;
      }
      DMatrixRMaj whitening = new DMatrixRMaj(k, rank);
      DMatrixRMaj coloring = new DMatrixRMaj(k, rank);
      for (int i = 0; i < k; i++) {
        for (int j = 0; scales[i] > 0 && j < rank; j++) {
          whitening.set(i, j, v.get(i, j) * scales[i] / values[j]);
          coloring.set(i, j, v.get(i, j) / scales[i] * values[j]);
        }
      }
      boolean inRange = Arrays.stream(scales).allMatch(s -> s < MAX_SIZE && s > 1 / MAX_SIZE);
      return new ThinSvd(
          whitening, coloring, rank == k && inRange && values[0] <= MAX_CONDITION * values[k - 1]);
    }
  }
}
