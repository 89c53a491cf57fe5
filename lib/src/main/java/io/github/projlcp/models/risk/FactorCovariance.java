package io.github.projlcp.models.risk;

import static io.github.projlcp.support.Checks.error;

import io.github.projlcp.linalg.SymmetricEigen;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Checks a covariance, which may be singular, and splits it into uncorrelated factors: the columns
 * of V√Λ. It is scaled first, so that a variable in small units is not lost in the others'
 * rounding.
 */
public final class FactorCovariance {
  /** A covariance printed to six digits is this far, relatively, from one that is semidefinite. */
  private static final double ENTRY_ERROR = 1e-5;

  /** The error of a computed eigenvalue, as a share of the largest. */
  private static final double ROUNDING = 1e-14;

  /** Risks within so many powers of two are in like units, and need no scaling. */
  private static final int LIKE_UNITS = 8;

  /** The scaled matrix's eigenvalues from the largest down, with 0 for those within the noise. */
  final double[] values;

  /** Rounding spreads an eigenvalue of 0 both ways, so the most negative one shows how far. */
  final double noise;

  private final double[] units;
  private final SymmetricEigen eigen;

  /** An error calls the matrix {@code what}, and asks {@code place} where an entry is. */
  FactorCovariance(
      DMatrixRMaj matrix, double[] units, String what, BiFunction<Integer, Integer, String> place) {
    this.units = units;
    int n = units.length;
    DMatrixRMaj scaled = matrix.copy();
    CommonOps_DDRM.divideRows(units, scaled);
    CommonOps_DDRM.divideCols(scaled, units);
    double allowed = ENTRY_ERROR * CommonOps_DDRM.elementMaxAbs(scaled);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(scaled.get(i, j) - scaled.get(j, i)) > allowed) {
          throw error(
              "%s must be symmetric and given in full, but %s is %s and %s is %s",
              what, place.apply(i, j), matrix.get(i, j), place.apply(j, i), matrix.get(j, i));
        }
      }
    }
    eigen = SymmetricEigen.of(scaled, Team.ofAllCores());
    // The negative part is semidefinite too, so its largest entry is on the diagonal.
    double[] deficit = new double[n];
    for (int f = n - 1; f >= 0 && eigen.value(f) < 0; f--) {
      double value = eigen.value(f);
      double[] vector = eigen.vector(f);
      Arrays.setAll(deficit, i -> deficit[i] - value * vector[i] * vector[i]);
    }
    for (int i : Algebra.descending(deficit)) {
      if (deficit[i] > allowed) {
        throw error(
            "%s must be positive semidefinite, but gives some mixture a negative variance. It is furthest off at %s, where the variance would have to grow by about %s. Look for a wrong entry, too few digits, or entries measured over different periods",
            what, place.apply(i, i), Wording.number(deficit[i] * units[i] * units[i]));
      }
    }
    noise = n == 0 ? 0 : Math.max(ROUNDING * eigen.value(0), -2 * eigen.value(n - 1));
    values = IntStream.range(0, n).mapToDouble(eigen::value).map(v -> v > noise ? v : 0).toArray();
  }

  /** Returns BR, where RRᵀ = Ω: the loadings B on factors of covariance Ω, made uncorrelated. */
  public static DMatrixRMaj uncorrelated(DMatrixRMaj loadings, DMatrixRMaj omega, Task task) {
    int k = omega.numRows;
    double largest = CommonOps_DDRM.elementMaxAbs(omega);
    double[] units = new double[k];
    for (int i = 0; i < k; i++) {
      int powers = omega.get(i, i) > 0 ? Math.getExponent(Math.sqrt(largest / omega.get(i, i))) : 0;
      units[i] = Math.scalb(1.0, -powers / LIKE_UNITS * LIKE_UNITS);
    }
    FactorCovariance parts =
        new FactorCovariance(omega, units, "the factor covariance", "entry [%s][%s]"::formatted);
    double[][] root =
        IntStream.range(0, k).mapToObj(f -> parts.column(f, 0)).toArray(double[][]::new);
    Products products = new Products(loadings.getNumElements(), task);
    return new DMatrixRMaj(products.dots(root, loadings.get2DData()));
  }

  /** The loadings on factor f, once so much has been taken off every eigenvalue. */
  double[] column(int f, double shift) {
    double length = Math.sqrt(values[f] - shift);
    double[] vector = eigen.vector(f);
    return Vectors.of(units.length, i -> units[i] * length * vector[i]);
  }

  /** Whether the entries have fewer digits than a double holds. */
  boolean isRounded() {
    return noise > ROUNDING * values[0];
  }
}
