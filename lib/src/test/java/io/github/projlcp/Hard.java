package io.github.projlcp;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A seeded monotone problem that is hard in one named way, with a planted solution or a planted
 * proof that there is none. Its form, bounds, constraints and units are drawn at random.
 */
final class Hard {
  enum Family {
    PLAIN,
    STRONGLY_SKEW,
    DEGENERATE,
    SINGULAR,
    LINEAR_PROGRAM,
    NO_INTERIOR,
    UNBOUNDED_SOLUTIONS,
    BARELY_FEASIBLE,
    BARELY_INFEASIBLE,
    INFEASIBLE_CONSTRAINTS,
    DEPENDENT_COLUMNS,
    ONE_VARIABLE,
    RANK_ZERO,
    FULL_RANK,
    ZEROS_IN_D,
    TIES,
    NOISY_SIDES
  }

  private static final double INF = Double.POSITIVE_INFINITY;

  final Family family;
  final Lcp lcp;

  /** The planted x, and each entry's unit. */
  final double[] x;

  final double[] units;

  private final SplittableRandom random;
  private final int n;
  private final int rank;
  private final Lcp.Form form;
  private final boolean whole;
  private final double scale;
  private final double[] y;
  private final double[] lower;
  private final double[] upper;

  /** M is I + FGᵀ before units; these are the columns of F and G. */
  private final List<double[]> f = new ArrayList<>();

  private final List<double[]> g = new ArrayList<>();

  /** In the families with a ray: v ≥ 0 and a ≥ 0 on other entries, with Mv = a = −Mᵀv. */
  private final double[] v;

  private final double[] a;

  Hard(Family family, long seed) {
    this.family = family;
    random = new SplittableRandom(seed * 31 + family.ordinal());
    n = family == Family.ONE_VARIABLE ? 1 : 2 + random.nextInt(random.nextInt(8) == 0 ? 38 : 10);
    rank =
        switch (family) {
          case RANK_ZERO -> 0;
          case FULL_RANK -> n + random.nextInt(3);
          default -> 1 + random.nextInt(Math.min(n, 4));
        };
    form =
        switch (family) {
          case LINEAR_PROGRAM -> Lcp.Form.DENSE;
          case DEPENDENT_COLUMNS -> Lcp.Form.PROJECTIVE;
          case ZEROS_IN_D, TIES -> Lcp.Form.DIAGONAL_PLUS_LOW_RANK;
          default -> Lcp.Form.values()[random.nextInt(3)];
        };
    whole = random.nextBoolean();
    boolean rescaled = random.nextBoolean() && family != Family.NOISY_SIDES;
    boolean projective = form == Lcp.Form.PROJECTIVE;
    scale = rescaled && !projective ? power(40) : 1;
    double common = rescaled ? power(20) : 1;
    units = new double[n];
    Arrays.setAll(units, i -> rescaled && !projective ? power(4) : 1);
    v = new double[n];
    a = new double[n];
    x = new double[n];
    y = new double[n];
    lower = new double[n];
    upper = Vectors.filled(n, INF);
    if (hasRay()) {
      plantRay();
    }
    Lcp matrix = matrix();
    plantSolution();
    lcp = finish(matrix, common);
    Arrays.setAll(units, i -> units[i] * common);
  }

  boolean isFeasible() {
    return family != Family.BARELY_INFEASIBLE && family != Family.INFEASIBLE_CONSTRAINTS;
  }

  /** Whether M is definite and well enough conditioned that x must come back. */
  boolean isUnique() {
    return !hasRay()
        && isFeasible()
        && family != Family.SINGULAR
        && !hasZerosInD()
        && family != Family.LINEAR_PROGRAM
        && family != Family.DEPENDENT_COLUMNS;
  }

  private boolean hasZerosInD() {
    return family == Family.ZEROS_IN_D || family == Family.TIES;
  }

  private boolean hasRay() {
    return family == Family.UNBOUNDED_SOLUTIONS
        || family == Family.BARELY_FEASIBLE
        || family == Family.BARELY_INFEASIBLE;
  }

  private double power(double digits) {
    return Math.pow(10, random.nextDouble(-digits, digits));
  }

  /** Small whole numbers make ties and zeros exact; the others are rounded like real data. */
  private double entry() {
    return whole ? random.nextInt(-2, 3) : random.nextGaussian();
  }

  private double positive() {
    return whole ? random.nextInt(1, 4) : random.nextDouble(0.1, 3);
  }

  private double[] entries() {
    return IntStream.range(0, n).mapToDouble(i -> entry()).toArray();
  }

  private static double dot(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }

  private static double[] times(double factor, double[] vector) {
    return Arrays.stream(vector).map(e -> factor * e).toArray();
  }

  private void plantRay() {
    for (int i = 0; i < n; i++) {
      v[i] = i == 0 || random.nextBoolean() ? positive() : 0;
      a[i] = v[i] == 0 && random.nextBoolean() ? positive() : 0;
    }
    f.add(v);
    g.add(times(-1 / dot(v, v), v));
    if (dot(a, a) > 0) {
      addSkew(a, v, 1 / dot(v, v));
    }
  }

  private void addSkew(double[] left, double[] right, double strength) {
    f.add(left);
    g.add(times(strength, right));
    f.add(right);
    g.add(times(-strength, left));
  }

  /** Random, and at right angles to the given vectors, which are so to each other. */
  private double[] across(List<double[]> others) {
    double[] column = entries();
    for (double[] other : List.of(others, others).stream().flatMap(List::stream).toList()) {
      double share = dot(other, other) == 0 ? 0 : dot(other, column) / dot(other, other);
      Arrays.setAll(column, i -> column[i] - share * other[i]);
    }
    return Arrays.stream(column).map(e -> Math.abs(e) < 1e-9 ? 0 : e).toArray();
  }

  private Lcp matrix() {
    if (family == Family.LINEAR_PROGRAM) {
      return linearProgram();
    }
    if (family == Family.DEPENDENT_COLUMNS) {
      return dependentColumns();
    }
    List<double[]> flat = new ArrayList<>(List.of(v));
    for (int j = 0; family == Family.SINGULAR && j < rank; j++) {
      double[] column = across(flat);
      flat.add(column);
      f.add(column);
      g.add(times(dot(column, column) == 0 ? 0 : -1 / dot(column, column), column));
    }
    boolean skew = family == Family.STRONGLY_SKEW || random.nextBoolean();
    for (int j = 0; j < rank; j++) {
      if (skew && (j == 0 || random.nextBoolean())) {
        double strength = family == Family.STRONGLY_SKEW ? 300 * power(1.5) : 1;
        addSkew(across(List.of(v)), across(List.of(v)), strength);
      } else {
        f.add(across(flat));
        g.add(f.get(f.size() - 1));
      }
    }
    for (int i = 1; family == Family.TIES && i < n; i++) {
      int row = i;
      int twin = random.nextInt(i + 1);
      Stream.concat(f.stream(), g.stream()).forEach(column -> column[row] = column[twin]);
    }
    return inForm();
  }

  private DMatrixRMaj columns(List<double[]> columns, double factor) {
    DMatrixRMaj matrix = new DMatrixRMaj(n, columns.size());
    for (int at = 0; at < matrix.data.length; at++) {
      int i = at / columns.size();
      matrix.data[at] = columns.get(at % columns.size())[i] * factor / units[i];
    }
    return matrix;
  }

  private Lcp inForm() {
    double[] zero = new double[n];
    double[] d = Arrays.stream(units).map(unit -> scale / unit / unit).toArray();
    if (hasZerosInD()) {
      double share = random.nextBoolean() ? 1 : random.nextDouble();
      Arrays.setAll(d, i -> random.nextDouble() < share ? 0 : d[i]);
    }
    // With as many columns as rows, rounding in Φ† could give a planted ray curvature.
    boolean square = form == Lcp.Form.PROJECTIVE && hasRay() && f.size() >= n;
    if (form == Lcp.Form.PROJECTIVE && !square) {
      return projective();
    }
    Lcp lowRank =
        f.equals(g)
            ? Lcp.diagonalPlusLowRank(d, columns(f, Math.sqrt(scale)), zero)
            : Lcp.diagonalPlusLowRank(d, columns(f, scale), columns(g, 1), zero);
    if (square) {
      return Lcp.projective(
          CommonOps_DDRM.identity(n), dense(lowRank.toDense(), d).toDense(), zero);
    }
    return form == Lcp.Form.DENSE ? dense(lowRank.toDense(), d) : lowRank;
  }

  /** Entries that cancel to rounding are meant to be 0. */
  private Lcp dense(DMatrixRMaj m, double[] d) {
    for (int at = 0; at < n * n; at++) {
      if (Math.abs(m.data[at]) < 1e-13 * Math.sqrt(d[at / n]) * Math.sqrt(d[at % n])) {
        m.data[at] = 0;
      }
    }
    return Lcp.dense(m, new double[n]);
  }

  /** Φ is F, and U = Gᵀ + Φ†. */
  private Lcp projective() {
    DMatrixRMaj phi = columns(f, 1);
    DMatrixRMaj u = CommonOps_DDRM.transpose(columns(g, 1), null);
    if (!f.isEmpty()) {
      var solver = new org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM();
      solver.setThreshold(1e-13);
      solver.setA(phi.copy());
      DMatrixRMaj inverse = new DMatrixRMaj(f.size(), n);
      solver.invert(inverse);
      CommonOps_DDRM.addEquals(u, inverse);
      for (int at = 0; at < u.data.length; at++) {
        u.data[at] =
            Math.abs(u.data[at]) < 1e-14 * Math.max(1, Math.abs(inverse.data[at])) ? 0 : u.data[at];
      }
    }
    return Lcp.projective(phi, u, new double[n]);
  }

  /** Sparse and skew, with a little curvature at most. */
  private Lcp linearProgram() {
    DMatrixRMaj m = new DMatrixRMaj(n, n);
    int split = random.nextBoolean() ? n : random.nextInt(1, n);
    double density = random.nextDouble(0.2, 1);
    for (int i = 0; i < n; i++) {
      m.set(i, i, random.nextInt(8) == 0 ? scale / units[i] / units[i] : 0);
      for (int j = 0; j < i; j++) {
        if ((split == n || (i >= split && j < split)) && random.nextDouble() < density) {
          m.set(i, j, entry() * scale / units[i] / units[j]);
          m.set(j, i, -m.get(i, j));
        }
      }
    }
    return Lcp.dense(m, new double[n]);
  }

  /** ΦU = ΦΦᵀ, where columns of Φ repeat, vanish or nearly repeat. */
  private Lcp dependentColumns() {
    for (int j = 0; j < rank; j++) {
      double[] column = entries();
      double[] near = times(random.nextInt(-2, 3), column);
      double distance = random.nextBoolean() || f.size() + 2 > n ? 0 : 1e-5 * power(4);
      Arrays.setAll(near, i -> near[i] + distance * random.nextGaussian());
      f.add(column);
      f.add(near);
    }
    DMatrixRMaj phi = columns(f, 1);
    return Lcp.projective(phi, CommonOps_DDRM.transpose(phi, null), new double[n]);
  }

  private void plantSolution() {
    boolean general = random.nextBoolean();
    double ties = family == Family.DEGENERATE || family == Family.TIES ? 0.6 : whole ? 0.15 : 0;
    for (int i = 0; i < n; i++) {
      boolean onRay = v[i] > 0 || a[i] > 0;
      int kind = general && !onRay ? random.nextInt(6) : 0;
      lower[i] = kind == 0 ? 0 : kind >= 4 ? -INF : entry();
      upper[i] =
          kind == 2 ? lower[i] + positive() : kind == 3 ? lower[i] : kind == 4 ? entry() : INF;
      if (kind == 1 && random.nextBoolean()) {
        upper[i] = 1e20; // As people write infinity.
      }
      double push = v[i] > 0 || random.nextDouble() < ties ? 0 : positive();
      if (kind == 5) {
        x[i] = entry();
      } else if (kind != 3 && a[i] == 0 && random.nextBoolean()) {
        x[i] =
            kind == 2
                ? (lower[i] + upper[i]) / 2
                : kind == 4 ? upper[i] - positive() : lower[i] + positive();
      } else {
        boolean high = kind == 4 || (kind >= 2 && random.nextBoolean());
        x[i] = high ? upper[i] : lower[i];
        y[i] = high ? -push : push;
      }
    }
  }

  private double margin() {
    return Math.pow(10, -random.nextDouble(1, 7));
  }

  /** Rows of a, then b's distance below Ax, then the multiplier. */
  private record Row(double[] a, double slack, double multiplier) {}

  private void plantConstraints(List<Row> equalities, List<Row> inequalities) {
    if (!hasRay() && random.nextBoolean()) {
      for (int r = random.nextInt(3); r > 0; r--) {
        equalities.add(new Row(entries(), 0, entry()));
      }
      if (!equalities.isEmpty() && random.nextBoolean()) {
        equalities.add(new Row(times(2, equalities.get(0).a), 0, 0));
      }
      for (int r = random.nextInt(3); r > 0; r--) {
        int state = random.nextInt(3);
        inequalities.add(
            new Row(entries(), state == 0 ? positive() : 0, state == 1 ? positive() : 0));
      }
    }
    if (family == Family.NOISY_SIDES) {
      // Rows that x meets with a right side of 0, which then gets noise: a zero row, or two that
      // face each other.
      double[] row = entries();
      Arrays.setAll(row, i -> x[i] == 0 ? row[i] : 0);
      double noise = -1e-17 * positive() * Arrays.stream(x).map(Math::abs).max().orElseThrow();
      inequalities.add(new Row(times(-1, row), 0, 0));
      (random.nextBoolean() ? equalities : inequalities).add(new Row(row, noise, 0));
    }
    if (family == Family.NO_INTERIOR || family == Family.INFEASIBLE_CONSTRAINTS) {
      double excess = isFeasible() ? 0 : -margin();
      double[] row = entries();
      if (random.nextBoolean()) { // Two rows that face each other.
        inequalities.add(new Row(times(-1, row), 0, 0));
      } else { // A row that only the planted face of the bounds can meet.
        Arrays.setAll(row, i -> x[i] == lower[i] ? -positive() : x[i] == upper[i] ? positive() : 0);
      }
      (random.nextBoolean() ? equalities : inequalities).add(new Row(row, excess, 0));
    }
  }

  /** Puts everything in its units, and derives q and b from the solution. */
  private Lcp finish(Lcp matrix, double common) {
    List<Row> equalities = new ArrayList<>();
    List<Row> inequalities = new ArrayList<>();
    plantConstraints(equalities, inequalities);
    double shift = family == Family.UNBOUNDED_SOLUTIONS ? 0 : isFeasible() ? margin() : -margin();
    for (int i = 0; i < n; i++) {
      y[i] += shift * v[i];
      for (Row row : equalities) {
        y[i] += row.multiplier * row.a[i];
      }
      for (Row row : inequalities) {
        y[i] += row.multiplier * row.a[i];
      }
      x[i] *= units[i] * common;
      lower[i] *= units[i] * common;
      upper[i] *= units[i] * common;
    }
    double[] q = new Exact(matrix).times(x);
    boolean scaleless = Arrays.stream(q).allMatch(entry -> entry == 0);
    Arrays.setAll(q, i -> y[i] * scale * common / units[i] - q[i]);
    // An entry that is 0 but for the rounding of M is meant to be 0.
    Arrays.setAll(q, i -> Math.abs(q[i]) < 1e-12 * scale * common / units[i] ? 0 : q[i]);
    Lcp result = matrix.withQ(q).withBounds(lower, upper);
    for (List<Row> rows : List.of(equalities, inequalities)) {
      double[][] lhs = new double[rows.size()][n];
      double[] b = new double[rows.size()];
      for (int r = 0; r < b.length; r++) {
        double unit = scale == 1 ? 1 : power(4);
        Row row = rows.get(r);
        Arrays.setAll(lhs[r], i -> row.a[i] * unit / units[i]);
        b[r] = dot(lhs[r], x) - row.slack * unit * common;
        // Noise would set repeated equalities at odds, and with Mx = 0 no datum shows it for noise.
        if (scaleless
            && rows == equalities
            && b.length > 1
            && row.slack == 0
            && Math.abs(b[r]) < 1e-14 * unit * common) {
          b[r] = 0;
        }
      }
      result = rows == equalities ? result.withEqualities(lhs, b) : result.withInequalities(lhs, b);
    }
    return result;
  }
}
