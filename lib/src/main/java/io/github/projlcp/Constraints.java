package io.github.projlcp;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** A problem's equalities Ax = b, or its inequalities Ax ≥ b. Immutable. */
public final class Constraints {
  final Tall transposedA;
  private final double[] b;
  private final List<String> names;

  Constraints(int variables, DMatrixRMaj a, double[] b, List<String> names) {
    Arguments.shape(
        "a", a, Arguments.present("a", a).numRows, variables, "one column for each variable");
    this.b = Arguments.finite("b", b, a.numRows, "row of a");
    this.names = Arguments.names(names, a.numRows, "row of a");
    Heap.require("a", 2.0 * a.numRows * variables);
    transposedA = Tall.transposeOf("a", a);
  }

  static Constraints none(int variables) {
    return new Constraints(variables, new DMatrixRMaj(0, variables), new double[0], List.of());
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
    return transposedA.toTransposedMatrix();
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
