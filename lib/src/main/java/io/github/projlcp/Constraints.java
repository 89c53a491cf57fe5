package io.github.projlcp;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A problem's equalities Ax = b, or its inequalities Ax ≥ b. Immutable. */
public final class Constraints {
  /** −Aᵀ, which is how the rows border M, so that no solve has to copy them. */
  final Tall border;

  private final double[] b;
  private final List<String> names;

  Constraints(int variables, DMatrixRMaj a, double[] b, List<String> names, boolean equalities) {
    Arguments.shape(
        "a", a, Arguments.present("a", a).numRows, variables, "one column for each variable");
    this.b =
        equalities
            ? Arguments.finite("b", b, a.numRows, "row of a")
            : Arguments.vector(
                "b",
                b,
                a.numRows,
                "row of a",
                v -> v < Double.POSITIVE_INFINITY,
                "finite, or −∞ for no limit");
    this.names = Arguments.names(names, a.numRows, "row of a");
    Heap.require("a", (double) a.numRows * variables);
    border = Tall.transposeOf("a", a);
    border.negate();
  }

  static Constraints none(int variables) {
    return new Constraints(
        variables, new DMatrixRMaj(0, variables), new double[0], List.of(), true);
  }

  /** Names such as "equality1" for the rows of a. */
  static List<String> numbered(String stem, DMatrixRMaj a) {
    return IntStream.rangeClosed(1, Arguments.present("a", a).numRows)
        .mapToObj(i -> stem + i)
        .toList();
  }

  /** The number of rows. */
  public int count() {
    return b.length;
  }

  /** A copy of A. */
  public DMatrixRMaj a() {
    DMatrixRMaj a = border.toTransposedMatrix();
    CommonOps_DDRM.changeSign(a);
    return a;
  }

  /** A copy of b. */
  public double[] b() {
    return b.clone();
  }

  /** A name for each row; "equality1" or "inequality1" and so on, unless names were given. */
  public List<String> names() {
    return names;
  }

  @Override
  public String toString() {
    return Wording.count(count(), "constraint") + " " + names;
  }
}
