package io.github.projlcp;

import static io.github.projlcp.Arguments.present;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The parts of {@link Lcp#leastSquares}, with no more rows of A than it has columns. */
@SuppressWarnings("ArrayRecordComponent")
record LeastSquares(GivenMatrix matrix, double[] constants) {
  static LeastSquares of(int n, ObjIntConsumer<double[]> columns, double[] b, double penalty) {
    require(n > 0, "n is %s, but must be 1 or more", n);
    require(
        penalty >= 0 && Double.isFinite(penalty),
        "the penalty is %s, but must be finite and 0 or more",
        penalty);
    int rows = present("b", b).length;
    int kept = Math.min(rows, n);
    double[] target = Arguments.finite("b", b, rows, "row of a");
    int copied = columns instanceof Tall ? 0 : rows;
    Heap.require(
        "a problem whose a is " + rows + "×" + n, (copied + 2.0 * kept + GivenMatrix.VECTORS) * n);
    Tall a = Tall.written("a", rows, n, present("columns", columns));
    Tall f;
    if (rows > n) {
      // The triangle of [A b] is [R Qᵀb], over a last row that no x changes.
      Tall both = a.beside(new Tall(rows, target));
      DMatrixRMaj r = TallQr.triangle(both, Team.ofAllCores());
      f = Tall.transposeOf("a", CommonOps_DDRM.extract(r, 0, n, 0, n));
      target = CommonOps_DDRM.extractColumn(r, n, null).data;
    } else {
      f = Tall.written("a", n, rows, (row, i) -> Arrays.setAll(row, j -> a.get(i, j)));
    }
    double[] constants = new double[n + kept];
    System.arraycopy(target, 0, constants, n, kept);
    return new LeastSquares(GivenMatrix.leastSquares(penalty, f), constants);
  }
}
