package io.github.projlcp;

import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/** A problem's equalities Ax = b, or its inequalities Ax ≥ b. Immutable. */
public final class Constraints {
  /** −Aᵀ, which is how the rows border M, so that no solve has to copy them. */
  final Tall border;

  private final double[] b;
  private final List<String> names;

  private Constraints(Tall rows, double[] b, List<String> names, boolean equalities) {
    this.b =
        equalities
            ? Arguments.finite("b", b, rows.width(), "row of a")
            : Arguments.vector(
                "b",
                b,
                rows.width(),
                "row of a",
                Double.NEGATIVE_INFINITY,
                Arguments.MOST,
                "finite, or −∞ for no limit");
    this.names = Arguments.names(names, rows.width(), "row of a");
    border = SparseForms.compacted(rows);
    border.scale(Vectors.filled(rows.rows, 1), Vectors.filled(rows.width(), -1));
  }

  static Constraints of(
      int variables, DMatrixRMaj a, double[] b, List<String> names, boolean equalities) {
    Arguments.shape(
        "a", a, Arguments.present("a", a).numRows, variables, "one column for each variable");
    Heap.require("a", (double) a.numRows * variables);
    return new Constraints(Tall.transposeOf("a", a), b, names, equalities);
  }

  static Constraints of(
      int variables, DMatrixSparseCSC a, double[] b, List<String> names, boolean equalities) {
    Arguments.shape(
        "a", a, Arguments.present("a", a).numRows, variables, "one column for each variable");
    Heap.require("a", GivenMatrix.SPARSE_COPY * a.nz_length);
    return new Constraints(SparseForms.transposeOf("a", a), b, names, equalities);
  }

  /** Equalities whose rows the caller writes. */
  static Constraints written(
      int variables, ObjIntConsumer<double[]> rows, double[] b, List<String> names) {
    double entries = (double) Arguments.present("b", b).length * variables;
    Heap.require("a", rows instanceof Tall ? 0 : entries);
    Tall written = Tall.written("aᵀ", variables, b.length, Arguments.present("rows", rows));
    return new Constraints(written, b, names, true);
  }

  static Constraints none(int variables) {
    return new Constraints(new Tall(variables), new double[0], List.of(), true);
  }

  /** Names such as "equality1" for the rows of a. */
  static List<String> numbered(String stem, DMatrix a) {
    return IntStream.rangeClosed(1, Arguments.present("a", a).getNumRows())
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
    Arrays.setAll(a.data, i -> 0 - a.data[i]); // Never −0.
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
