package io.github.projlcp;

import static io.github.projlcp.Arguments.present;
import static io.github.projlcp.Arguments.shape;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp.Form;
import io.github.projlcp.linalg.Dense;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.Projection;
import io.github.projlcp.linalg.Structure;
import io.github.projlcp.linalg.kernels.ColumnArrays;
import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A problem's M: checked copies of the factors as they were given, and the structure built on them.
 *
 * @param left Φ, F or M
 * @param right Uᵀ or G, if there is one
 * @param lowRank the structure again, if it was given as D + FGᵀ
 */
record GivenMatrix(
    Form form,
    Structure structure,
    Tall left,
    @Nullable Tall right,
    @Nullable Projection projection,
    @Nullable LowRank lowRank) {

  /** The n-vectors that a problem and the default method hold at once, for the memory check. */
  static final int VECTORS = 16;

  /** The doubles that it takes to copy an entry of a sparse matrix, at most. */
  static final double SPARSE_COPY = 3;

  static GivenMatrix projective(DMatrixRMaj phi, DMatrixRMaj u) {
    reserve("phi", phi, 3);
    shape("u", u, phi.numCols, phi.numRows, "the shape of phi, transposed");
    Tall left = Tall.copyOf("phi", phi);
    Tall right = Tall.transposeOf("u", u);
    Projection projection = new Projection(left, right);
    return new GivenMatrix(Form.PROJECTIVE, projection.structure(), left, right, projection, null);
  }

  static GivenMatrix lowRank(double[] d, DMatrixRMaj f, @Nullable DMatrixRMaj g) {
    reserve("f", f, g == null ? 1 : 2);
    double[] diagonal = diagonal(d, f.numRows);
    if (g != null) {
      shape("g", g, f.numRows, f.numCols, "the shape of f");
    }
    Tall left = SparseForms.compacted(Tall.copyOf("f", f));
    Tall right = g == null ? null : SparseForms.compacted(Tall.copyOf("g", g));
    return of(Form.DIAGONAL_PLUS_LOW_RANK, LowRank.of(diagonal, left, right), right);
  }

  static GivenMatrix lowRank(double[] d, DMatrixSparseCSC f, @Nullable DMatrixSparseCSC g) {
    double entries = present("f", f).nz_length + (g == null ? 0.0 : g.nz_length);
    reserve("f", f.numRows, f.numCols, SPARSE_COPY * entries);
    double[] diagonal = diagonal(d, f.numRows);
    if (g != null) {
      shape("g", g, f.numRows, f.numCols, "the shape of f");
    }
    Tall left = SparseForms.copyOf("f", f);
    Tall right = g == null ? null : SparseForms.copyOf("g", g);
    return of(Form.DIAGONAL_PLUS_LOW_RANK, LowRank.of(diagonal, left, right), right);
  }

  static GivenMatrix lowRank(double[] d, int k, ObjIntConsumer<double[]> writer) {
    require(k >= 0, "k is %s, but must be 0 or more", k);
    reserve("f", present("d", d).length, k, writer instanceof Tall ? 0 : (double) k * d.length);
    double[] diagonal = diagonal(d, d.length);
    Tall f = SparseForms.compacted(Tall.written("f", d.length, k, present("columns", writer)));
    return of(Form.DIAGONAL_PLUS_LOW_RANK, LowRank.of(diagonal, f, null), null);
  }

  /** λI + FFᵀ, where F = Aᵀ. If A is square, so that the rank is not low, the form is dense. */
  static GivenMatrix leastSquares(double penalty, Tall f) {
    Form form = f.width() < f.rows ? Form.DIAGONAL_PLUS_LOW_RANK : Form.DENSE;
    return of(form, LowRank.ofLeastSquares(Vectors.filled(f.rows, penalty), f), null);
  }

  private static GivenMatrix of(Form form, LowRank structure, @Nullable Tall g) {
    return new GivenMatrix(form, structure, structure.f(), g, null, structure);
  }

  static GivenMatrix dense(DMatrixRMaj m) {
    shape("m", m, present("m", m).numRows, m.numRows, "square");
    reserve("m", m, 2);
    double[][] columns = ColumnArrays.copyOf("m", m);
    return new GivenMatrix(
        Form.DENSE, Dense.of(columns), new Tall(m.numRows, columns), null, null, null);
  }

  private static void reserve(String name, DMatrixRMaj matrix, int copies) {
    int rows = present(name, matrix).numRows;
    reserve(name, rows, matrix.numCols, (double) copies * rows * matrix.numCols);
  }

  private static void reserve(String name, int rows, int columns, double entries) {
    require(rows > 0, "%s has no rows, so there is no variable", name);
    Heap.require(
        "a problem whose " + name + " is " + rows + "×" + columns,
        entries + (double) VECTORS * rows);
  }

  private static double[] diagonal(double[] d, int n) {
    return Arguments.vector("d", d, n, "row of f", 0, Arguments.MOST, "finite and ≥ 0");
  }

  GivenMatrix withDiagonal(double[] d) {
    return of(form, asLowRank("withDiagonal").withDiagonal(diagonal(d, left.rows)), right);
  }

  LowRank asLowRank(String method) {
    return Objects.requireNonNull(as(Form.DIAGONAL_PLUS_LOW_RANK, method).lowRank);
  }

  /** This matrix, if it has the form that the caller's method needs. */
  GivenMatrix as(Form needed, String method) {
    if (form != needed) {
      throw new IllegalStateException(
          "%s() needs a %s problem, but this one is %s".formatted(method, needed, form));
    }
    return this;
  }

  /** Whether M is symmetric by its form or, if dense, to the last bit. */
  boolean isSymmetric() {
    return structure.isSymmetric()
        || (form == Form.DENSE && isEverywhere((i, j) -> left.get(i, j) == left.get(j, i)));
  }

  /** Whether M is dense, and has entries on just one side of its diagonal. */
  boolean isTriangular() {
    return form == Form.DENSE
        && !structure.isSymmetric()
        && isEverywhere((i, j) -> left.get(i, j) == 0)
            != isEverywhere((i, j) -> left.get(j, i) == 0);
  }

  /** Whether a test holds at every entry above the diagonal. */
  private boolean isEverywhere(BiPredicate<Integer, Integer> test) {
    return IntStream.range(0, left.rows)
        .allMatch(j -> IntStream.range(0, j).allMatch(i -> test.test(i, j)));
  }

  /** See {@link Solution#w()}; {@code constants} are the problem's. */
  double[] coefficients(double[] z, double[] constants) {
    int n = structure.variables();
    return projection != null
        ? projection.coefficients(z)
        : IntStream.range(n, form == Form.DENSE ? n : n + structure.auxiliaries())
            .mapToDouble(i -> 0 - z[i] - (i < constants.length ? constants[i] : 0))
            .toArray();
  }
}
