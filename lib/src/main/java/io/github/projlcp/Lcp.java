package io.github.projlcp;

import static io.github.projlcp.Arguments.finite;
import static io.github.projlcp.Arguments.matrix;
import static io.github.projlcp.Arguments.present;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.Refinement;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.Settings;
import io.github.projlcp.solver.Solver;
import io.github.projlcp.solver.methods.Centering;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A linear complementarity problem: find x ≥ 0 with y = Mx + q ≥ 0 and xᵀy = 0.
 *
 * <p>With bounds and constraints, x keeps to them, y = Mx + q − Aᵀλ, and yᵢ is ≥ 0 at a lower
 * bound, ≤ 0 at an upper one and 0 between. For a symmetric M that minimizes ½xᵀMx + qᵀx.
 *
 * <p>A problem is immutable, and threads may solve it at once. It copies its arguments and returns
 * copies. A wrong shape, an entry that is not finite or a problem too large for the heap gets an
 * IllegalArgumentException that names the argument and the entry, counted from 0.
 *
 * <p>If its thread is interrupted, a solve ends with {@link Status#INTERRUPTED}. Any other call
 * that has run for a fifth of a second throws CancellationException.
 */
public final class Lcp {
  /** How M was given. */
  public enum Form {
    /** M = ΦU + Π₀. */
    PROJECTIVE,

    /** M = D + FGᵀ. */
    DIAGONAL_PLUS_LOW_RANK,

    /** M in full. */
    DENSE
  }

  final GivenMatrix matrix;

  /** q. For least squares, n zeros and then b, which is the constant of t = Ax − b. */
  final double[] constants;

  final Bounds bounds;
  private final Constraints equalities;
  private final Constraints inequalities;
  private final @Nullable List<String> names;

  private Lcp(
      GivenMatrix matrix,
      double[] constants,
      Bounds bounds,
      Constraints equalities,
      Constraints inequalities,
      @Nullable List<String> names) {
    this.matrix = matrix;
    this.constants = constants;
    this.bounds = bounds;
    this.equalities = equalities;
    this.inequalities = inequalities;
    this.names = names;
  }

  private static Lcp of(Supplier<GivenMatrix> builder, double[] q) {
    GivenMatrix matrix = Task.call("Building the problem", builder);
    int n = matrix.structure().variables();
    Constraints none = Constraints.none(n);
    return new Lcp(matrix, finite("q", q, n, "variable"), Bounds.standard(n), none, none, null);
  }

  /**
   * M = ΦU + Π₀, where Π₀ projects onto the null space of Φᵀ. Φ is n×k, of any rank, and U is k×n.
   * Building it and each step take O(nk²).
   */
  public static Lcp projective(DMatrixRMaj phi, DMatrixRMaj u, double[] q) {
    return of(() -> GivenMatrix.projective(phi, u), q);
  }

  /** M = ΦU + Π₀, from arrays of rows. */
  public static Lcp projective(double[][] phi, double[][] u, double[] q) {
    return projective(matrix("phi", phi, 0), matrix("u", u, phi.length), q);
  }

  /** M = D + FFᵀ, where D = diag(d), d ≥ 0 and F is n×k. A step takes O(nk²). */
  public static Lcp diagonalPlusLowRank(double[] d, DMatrixRMaj f, double[] q) {
    return of(() -> GivenMatrix.lowRank(d, f, null), q);
  }

  /**
   * M = D + FFᵀ for a sparse F, which is never expanded: memory, and a pass over the data, cost
   * what its nonzeros cost. So k may be large.
   */
  public static Lcp diagonalPlusLowRank(double[] d, DMatrixSparseCSC f, double[] q) {
    return of(() -> GivenMatrix.lowRank(d, f, null), q);
  }

  /** M = D + FFᵀ, from an array of rows. */
  public static Lcp diagonalPlusLowRank(double[] d, double[][] f, double[] q) {
    return diagonalPlusLowRank(d, matrix("f", f, 0), q);
  }

  /**
   * M = D + FFᵀ, where you write the k columns of F straight into the problem, so that no second
   * copy of F is ever held.
   *
   * @param columns gets an array of n zeros and a column's number, from 0, and fills the array.
   *     Several threads call it at once, and it must not keep the array.
   */
  public static Lcp diagonalPlusLowRank(
      double[] d, int k, ObjIntConsumer<double[]> columns, double[] q) {
    return of(() -> GivenMatrix.lowRank(d, k, columns), q);
  }

  /** M = D + FGᵀ, where D = diag(d), d ≥ 0, and F and G are n×k. A step takes O(nk²). */
  public static Lcp diagonalPlusLowRank(double[] d, DMatrixRMaj f, DMatrixRMaj g, double[] q) {
    return of(() -> GivenMatrix.lowRank(d, f, present("g", g)), q);
  }

  /** M = D + FGᵀ for a sparse F and G. Unless they are the same, a step needs k² numbers. */
  public static Lcp diagonalPlusLowRank(
      double[] d, DMatrixSparseCSC f, DMatrixSparseCSC g, double[] q) {
    return of(() -> GivenMatrix.lowRank(d, f, present("g", g)), q);
  }

  /** M = D + FGᵀ, from arrays of rows. */
  public static Lcp diagonalPlusLowRank(double[] d, double[][] f, double[][] g, double[] q) {
    return diagonalPlusLowRank(d, matrix("f", f, 0), matrix("g", g, 0), q);
  }

  /**
   * The LCP of minimizing ‖Ax − b‖² + λ‖x‖², which has M = λI + AᵀA and q = −Aᵀb. Rounding those
   * two would square A's condition number, so the solver and its check work on A and b instead: on
   * R and Qᵀb of a QR factorization if A has more rows than columns. The form is dense unless A has
   * fewer rows than columns.
   *
   * @param n the number of A's columns, which is that of the variables
   * @param columns gets an array of zeros as long as b and a column's number, from 0, and fills the
   *     array. Several threads call it at once, and it must not keep the array.
   */
  public static Lcp leastSquares(
      int n, ObjIntConsumer<double[]> columns, double[] b, double penalty) {
    LeastSquares data =
        Task.call("Building the problem", () -> LeastSquares.of(n, columns, b, penalty));
    Constraints none = Constraints.none(n);
    return new Lcp(data.matrix(), data.constants(), Bounds.standard(n), none, none, null);
  }

  /** Any square M. A step takes O(n³). */
  public static Lcp dense(DMatrixRMaj m, double[] q) {
    return of(() -> GivenMatrix.dense(m), q);
  }

  /** Any square M, from an array of rows. */
  public static Lcp dense(double[][] m, double[] q) {
    return dense(matrix("m", m, 0), q);
  }

  /** With lower ≤ x ≤ upper. Equal bounds fix a variable, and two infinite ones make it free. */
  public Lcp withBounds(double[] lower, double[] upper) {
    return new Lcp(
        matrix, constants, Arguments.bounds(lower, upper, size()), equalities, inequalities, names);
  }

  /** With the same two bounds for every variable. */
  public Lcp withBounds(double lower, double upper) {
    return withBounds(Vectors.filled(size(), lower), Vectors.filled(size(), upper));
  }

  /** With Ax = b in place of any earlier equalities. A row costs as much as a column of F. */
  public Lcp withEqualities(DMatrixRMaj a, double[] b) {
    return withEqualities(a, b, Constraints.numbered("equality", a));
  }

  /** With Ax = b, from an array of rows. */
  public Lcp withEqualities(double[][] a, double[] b) {
    return withEqualities(matrix("a", a, size()), b);
  }

  /** With Ax = b, and a name for each row. */
  public Lcp withEqualities(DMatrixRMaj a, double[] b, List<String> rowNames) {
    Constraints rows = Constraints.of(size(), a, b, rowNames, true);
    return new Lcp(matrix, constants, bounds, rows, inequalities, names);
  }

  /** With Ax = b for a sparse A, which is never expanded. */
  public Lcp withEqualities(DMatrixSparseCSC a, double[] b) {
    return withEqualities(a, b, Constraints.numbered("equality", a));
  }

  /** The same, with a name for each row. */
  public Lcp withEqualities(DMatrixSparseCSC a, double[] b, List<String> rowNames) {
    Constraints rows = Constraints.of(size(), a, b, rowNames, true);
    return new Lcp(matrix, constants, bounds, rows, inequalities, names);
  }

  /**
   * With Ax = b, where you write A's rows straight into the problem, so that no second copy of A is
   * ever held.
   *
   * @param rows gets an array of n zeros and a row's number, from 0, and fills the array. Several
   *     threads call it at once, and it must not keep the array.
   */
  public Lcp withEqualityRows(ObjIntConsumer<double[]> rows, double[] b, List<String> rowNames) {
    Constraints written = Constraints.written(size(), rows, b, rowNames);
    return new Lcp(matrix, constants, bounds, written, inequalities, names);
  }

  /**
   * With Ax ≥ b in place of any earlier inequalities. A row costs as much as a column of F, and one
   * whose b is −∞ is switched off.
   */
  public Lcp withInequalities(DMatrixRMaj a, double[] b) {
    return withInequalities(a, b, Constraints.numbered("inequality", a));
  }

  /** With Ax ≥ b, from an array of rows. */
  public Lcp withInequalities(double[][] a, double[] b) {
    return withInequalities(matrix("a", a, size()), b);
  }

  /** With Ax ≥ b, and a name for each row. */
  public Lcp withInequalities(DMatrixRMaj a, double[] b, List<String> rowNames) {
    Constraints rows = Constraints.of(size(), a, b, rowNames, false);
    return new Lcp(matrix, constants, bounds, equalities, rows, names);
  }

  /** With Ax ≥ b for a sparse A, which is never expanded. */
  public Lcp withInequalities(DMatrixSparseCSC a, double[] b) {
    return withInequalities(a, b, Constraints.numbered("inequality", a));
  }

  /** The same, with a name for each row. */
  public Lcp withInequalities(DMatrixSparseCSC a, double[] b, List<String> rowNames) {
    Constraints rows = Constraints.of(size(), a, b, rowNames, false);
    return new Lcp(matrix, constants, bounds, equalities, rows, names);
  }

  /** With another q. The matrix is shared, not copied. */
  public Lcp withQ(double[] newQ) {
    double[] copy = finite("q", newQ, size(), "variable");
    return new Lcp(matrix, copy, bounds, equalities, inequalities, names);
  }

  /** With another d, for a diagonal-plus-low-rank problem. F and G are shared, not copied. */
  public Lcp withDiagonal(double[] d) {
    return new Lcp(matrix.withDiagonal(d), constants, bounds, equalities, inequalities, names);
  }

  /** With a name for each variable, for tables and displays. */
  public Lcp withNames(List<String> variableNames) {
    List<String> copy = Arguments.names(variableNames, size(), "variable");
    return new Lcp(matrix, constants, bounds, equalities, inequalities, copy);
  }

  /** Solves with {@link Options#defaults()}. */
  public Solution solve() {
    return solve(Options.defaults());
  }

  /** Solves. A problem without a solution is no exception: see {@link Solution#status()}. */
  public Solution solve(Options options) {
    Options.Values values = present("options", options).values;
    Settings settings = values.settings(size());
    Heap.require("the solve", (double) GivenMatrix.VECTORS * size());
    try (Task task = Task.begin("Solving");
        Recorder recorder = new Recorder(this, values, task)) {
      return recorder.solution(Solver.solve(bounded(), settings, task, recorder));
    }
  }

  /** This problem in the one form that the solver knows. */
  private BoundedLcp bounded() {
    Tall border = equalities.border.beside(inequalities.border);
    double[] b =
        DoubleStream.concat(Arrays.stream(equalities.b()), Arrays.stream(inequalities.b()))
            .toArray();
    return BoundedLcp.of(matrix.structure(), constants, bounds, border, b, equalities.count());
  }

  /** Whether vᵀMv ≥ 0 for all v, up to rounding. Takes O(nk²), or O(n³) if M is dense. */
  public boolean isMonotone() {
    return Task.call(
        "Testing monotonicity",
        () -> matrix.structure().negativeCurvature(Team.ofAllCores()).isEmpty());
  }

  /** Mx, in O(nk). */
  public double[] multiply(double[] x) {
    return BoundedLcp.unconstrained(matrix.structure())
        .multiply(finite("x", x, size(), "variable"));
  }

  /**
   * Solves the Newton system (M + diag θ)Δx = b for θ ≥ 0, in O(nk²). An interior-point step has θ
   * = y/x. Throws IllegalArgumentException if the matrix is singular.
   */
  public double[] solveShifted(double[] theta, double[] b) {
    double[] shift =
        Arguments.vector("theta", theta, size(), "variable", 0, Arguments.MOST, "finite and ≥ 0");
    double[] side = finite("b", b, size(), "variable");
    return Task.call(
            "Solving the Newton system",
            () -> Refinement.solveShifted(matrix.structure(), shift, side))
        .orElseThrow(
            () -> new IllegalArgumentException("M + diag(theta) is singular, or nearly so"));
  }

  /**
   * The point of the central path where every xᵢyᵢ is t. Throws IllegalStateException if none is
   * found; a monotone problem has one exactly when it has a strictly feasible point.
   */
  public Iterate centralPoint(double t) {
    return center(t, null);
  }

  /** The same, searching from x0, such as a nearby point of the path. */
  public Iterate centralPoint(double t, double[] x0) {
    return center(t, finite("x0", x0, size(), "variable"));
  }

  private Iterate center(double t, double @Nullable [] x0) {
    require(t > 0 && Double.isFinite(t), "t is %s, but must be positive and finite", t);
    long began = System.nanoTime();
    Iteration point =
        Task.call("Finding a central point", () -> Centering.centralPoint(bounded(), t, x0))
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "No central point was found for t = %s: the problem has no strictly feasible point, or M is not monotone."
                            .formatted(t)));
    return new Iterate(point.vectors().get(), size(), Recorder.step(0, point, began));
  }

  /** How M was given. */
  public Form form() {
    return matrix.form();
  }

  /** n, the number of variables. */
  public int size() {
    return matrix.structure().variables();
  }

  /** k, the number of columns of Φ or F as given; n for a dense problem. */
  public int rank() {
    return matrix.left().width();
  }

  /** Whether the bounds are 0 and +∞ and there are no constraints, as in the paper. */
  public boolean isStandard() {
    return equalities.count() + inequalities.count() == 0
        && Arrays.stream(bounds.lower()).allMatch(v -> v == 0)
        && Arrays.stream(bounds.upper()).allMatch(Double::isInfinite);
  }

  /** A copy of q. */
  public double[] q() {
    double[] q = Arrays.copyOf(constants, size());
    for (int i = size(); i < constants.length; i++) {
      Vectors.addMultiple(-constants[i], matrix.left().column(i - size()), 0, size(), q);
    }
    return q;
  }

  /** A copy of the lower bounds. */
  public double[] lower() {
    return bounds.lower().clone();
  }

  /** A copy of the upper bounds. */
  public double[] upper() {
    return bounds.upper().clone();
  }

  /** The rows of Ax = b. */
  public Constraints equalities() {
    return equalities;
  }

  /** The rows of Ax ≥ b. */
  public Constraints inequalities() {
    return inequalities;
  }

  /** The variables' names, if they were given. */
  public Optional<List<String>> names() {
    return Optional.ofNullable(names);
  }

  /** The name of variable i, counted from 0; by default "x1", "x2" and so on. */
  public String name(int i) {
    return names == null ? "x" + (Objects.checkIndex(i, size()) + 1) : names.get(i);
  }

  /** A copy of Φ. Like the other factors, it throws IllegalStateException for another form. */
  public DMatrixRMaj phi() {
    return matrix.as(Form.PROJECTIVE, "phi").left().toMatrix();
  }

  /** A copy of U. */
  public DMatrixRMaj u() {
    return Objects.requireNonNull(matrix.as(Form.PROJECTIVE, "u").right()).toTransposedMatrix();
  }

  /** A copy of d. For least squares, of either form, it is each variable's penalty. */
  public double[] d() {
    LowRank lowRank = isLeastSquares() ? matrix.lowRank() : matrix.asLowRank("d");
    return Objects.requireNonNull(lowRank).diagonal().clone();
  }

  /** Whether this is a problem of {@link #leastSquares} that has its b, which withQ drops. */
  public boolean isLeastSquares() {
    return constants.length > size();
  }

  /**
   * A copy of the A of {@link #leastSquares}, or of its R if A has more rows than columns. Throws
   * IllegalStateException unless this {@link #isLeastSquares}.
   */
  public DMatrixRMaj a() {
    requireLeastSquares("a");
    return matrix.left().toTransposedMatrix();
  }

  /** A copy of the b that goes with {@link #a}: the one given, or else the first n of Qᵀb. */
  public double[] b() {
    requireLeastSquares("b");
    return Arrays.copyOfRange(constants, size(), constants.length);
  }

  private void requireLeastSquares(String method) {
    if (!isLeastSquares()) {
      throw new IllegalStateException(
          method + "() needs a problem from Lcp.leastSquares whose q has not been replaced");
    }
  }

  /** A copy of F. */
  public DMatrixRMaj f() {
    return matrix.as(Form.DIAGONAL_PLUS_LOW_RANK, "f").left().toMatrix();
  }

  /** A copy of G, which is F unless it was given. */
  public DMatrixRMaj g() {
    GivenMatrix lowRank = matrix.as(Form.DIAGONAL_PLUS_LOW_RANK, "g");
    return Objects.requireNonNullElse(lowRank.right(), lowRank.left()).toMatrix();
  }

  /** Whether this is D + FGᵀ with a G of its own. */
  public boolean hasG() {
    return form() == Form.DIAGONAL_PLUS_LOW_RANK && matrix.right() != null;
  }

  /** M in full, for any form: n² numbers. */
  public DMatrixRMaj toDense() {
    return Task.call("Forming M in full", matrix.structure()::toMatrix);
  }

  @Override
  public String toString() {
    return "%s LCP with %s, k = %s, %s"
        .formatted(
            form(),
            Wording.count(size(), "variable"),
            rank(),
            Wording.count(equalities.count() + inequalities.count(), "constraint"));
  }
}
