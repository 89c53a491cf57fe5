package io.github.projlcp;

import java.math.BigDecimal;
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
 *
 * <p>What is planted has to survive the rounding to doubles:
 *
 * <ul>
 *   <li>A solution does if rounding leaves no noise in place of a 0. So a right side is summed
 *       exactly, and only then put in its units.
 *   <li>A proof needs sums that cancel exactly, since a large enough x makes use of any remainder.
 *       So the numbers that it rests on have few bits, and their units are powers of two. Its
 *       margin is at least 1e-7, far above the rounding in the right sides.
 * </ul>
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

  /**
   * A row of zeros has no units of its own, so its right side counts as noise below 2e-14 of the
   * other rows' terms. Those reach 1e7, and in this unit the least margin is still 1e-12 of them.
   */
  private static final double UNIT_OF_EMPTY_ROW = 128;

  final Lcp lcp;

  /** The planted x and multipliers: a solution, but for the margin of a family that has one. */
  final double[] point;

  /** The planted certificate, if there is no solution. */
  final double[] proof;

  private final Family family;
  private final Lcp withoutNoise;
  private final double[] x;
  private final double[] units;
  private final boolean exactProof;
  private final SplittableRandom random;
  private final int n;
  private final int rank;
  private final Lcp.Form form;
  private final boolean whole;
  private final double scale;
  private final double[] y;
  private final double[] lower;
  private final double[] upper;

  /** M is σI + FGᵀ before units. This is σ, which is 1 unless a ray has to be exact. */
  private double diagonal = 1;

  /** The columns of F and G. */
  private final List<double[]> f = new ArrayList<>();

  private final List<double[]> g = new ArrayList<>();

  /** In the families with a ray: v ≥ 0 and a ≥ 0 on other entries, with Mv = σa = −Mᵀv. */
  private final double[] v;

  private final double[] a;

  Hard(Family family, long seed) {
    this(family, seed, true);
  }

  /** A problem whose proof is rounded like any other data, and so may fail for a huge x. */
  static Hard withRoundedProof(Family family, long seed) {
    return new Hard(family, seed, false);
  }

  private Hard(Family family, long seed, boolean exact) {
    this.family = family;
    exactProof = exact && !isFeasible();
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
    scale = rescaled && !projective ? unit(40, hasExactRay()) : 1;
    double common = rescaled ? power(20) : 1;
    units = new double[n];
    Arrays.setAll(units, i -> rescaled && !projective ? unit(4, hasExactRay()) : 1);
    v = new double[n];
    a = new double[n];
    x = new double[n];
    y = new double[n];
    lower = new double[n];
    upper = new double[n];
    if (hasRay()) {
      plantRay();
    }
    Lcp matrix = matrix();
    plantSolution();
    List<Row> equalities = new ArrayList<>();
    List<Row> inequalities = new ArrayList<>();
    plantConstraints(equalities, inequalities);
    List<Row> rows = Stream.concat(equalities.stream(), inequalities.stream()).toList();
    Lcp bounded = withQAndBounds(matrix, rows, common);
    point = Arrays.copyOf(inUnits(x, common), n + rows.size());
    proof = Arrays.copyOf(inUnits(v, 1), point.length);
    double[][] lhs = new double[rows.size()][n];
    double[] b = new double[rows.size()];
    for (int r = 0; r < b.length; r++) {
      Row row = rows.get(r);
      double unit = unitOf(row);
      Arrays.setAll(lhs[r], i -> row.a[i] * unit / units[i]);
      b[r] = row.rightSide(x) * unit * common;
      point[n + r] = row.multiplier * scale * common / unit;
      proof[n + r] = row.inProof ? 1 / unit : 0;
    }
    withoutNoise = constrained(bounded, lhs, b, equalities.size());
    Arrays.setAll(b, r -> b[r] + rows.get(r).noise);
    lcp = constrained(bounded, lhs, b, equalities.size());
    Arrays.setAll(units, i -> units[i] * common);
  }

  /** The problem with what was planted in it. */
  HardCase asCase() {
    Status status = isFeasible() ? Status.SOLVED : Status.INFEASIBLE;
    return new HardCase(lcp, status, withoutNoise, Arrays.copyOf(point, isUnique() ? n : 0), units);
  }

  private boolean isFeasible() {
    return family != Family.BARELY_INFEASIBLE && family != Family.INFEASIBLE_CONSTRAINTS;
  }

  /** Whether M is definite and well enough conditioned that x must come back. */
  private boolean isUnique() {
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

  private boolean hasExactRay() {
    return hasRay() && exactProof;
  }

  /** A power of ten, or if it must round nothing, the power of two below that. */
  private double unit(double digits, boolean exact) {
    double unit = power(digits);
    return exact ? powerOfTwoBelow(unit) : unit;
  }

  private static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** Keeps so many bits after the point. */
  private static double shorten(double value, int bits) {
    return Math.scalb(Math.rint(Math.scalb(value, bits)), -bits);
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
    if (hasExactRay()) {
      Arrays.setAll(v, i -> shorten(v[i], 3));
      Arrays.setAll(a, i -> shorten(a[i], 20));
      // Dividing by vᵀv would round, so the diagonal takes all of it but a power of two.
      diagonal = dot(v, v) / powerOfTwoBelow(dot(v, v));
    }
    f.add(v);
    g.add(times(-rayWeight(), v));
    if (dot(a, a) > 0) {
      addSkew(a, v, rayWeight());
    } else if (scale != 1 && dot(v, v) == v[0] * v[0]) {
      // The first row of M is 0. A row of y has the inverse of its variable's unit.
      units[0] = Math.min(units[0], 1 / UNIT_OF_EMPTY_ROW);
    }
  }

  /** σ/vᵀv. */
  private double rayWeight() {
    return diagonal / dot(v, v);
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
    if (hasExactRay()) {
      // There is only v. With its 3 bits and these 7, an entry of a dense M fits in a double.
      Arrays.setAll(column, i -> shorten(column[i], 7));
      double share = rayWeight() * dot(v, column);
      return IntStream.range(0, n).mapToDouble(i -> diagonal * column[i] - share * v[i]).toArray();
    }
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
    double[] d = Arrays.stream(units).map(unit -> diagonal * scale / unit / unit).toArray();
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

  /** Φ is F, and U = Gᵀ + σΦ†. */
  private Lcp projective() {
    DMatrixRMaj phi = columns(f, 1);
    DMatrixRMaj u = CommonOps_DDRM.transpose(columns(g, 1), null);
    if (!f.isEmpty()) {
      var solver = new org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM();
      solver.setThreshold(1e-13);
      solver.setA(phi.copy());
      DMatrixRMaj inverse = new DMatrixRMaj(f.size(), n);
      solver.invert(inverse);
      CommonOps_DDRM.addEquals(u, diagonal, inverse);
      for (int at = 0; at < u.data.length; at++) {
        u.data[at] =
            Math.abs(u.data[at]) < 1e-14 * Math.max(1, Math.abs(inverse.data[at])) ? 0 : u.data[at];
      }
    }
    // The other columns are at right angles to v, so its copies share vᵀ/vᵀv as their rows of Φ†.
    long copies = f.stream().filter(column -> column == v).count();
    for (int j = 0; hasExactRay() && j < f.size(); j++) {
      for (int i = 0; f.get(j) == v && i < n; i++) {
        u.set(j, i, g.get(j)[i] + rayWeight() * v[i] / copies);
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

  /**
   * A constraint before units.
   *
   * @param slack how far b is below aᵀx
   * @param noise what is then added to b
   * @param inProof whether it is one of the rows whose sum contradicts itself
   */
  private record Row(double[] a, double slack, double multiplier, double noise, boolean inProof) {
    Row(double[] a, double slack, double multiplier) {
      this(a, slack, multiplier, 0, false);
    }

    double rightSide(double[] x) {
      return IntStream.range(0, x.length)
          .mapToObj(i -> Exact.big(a[i]).multiply(Exact.big(x[i])))
          .reduce(Exact.big(-slack), BigDecimal::add)
          .doubleValue();
    }
  }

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
      double noise = 1e-17 * positive() * Arrays.stream(x).map(Math::abs).max().orElseThrow();
      inequalities.add(new Row(times(-1, row), 0, 0));
      (random.nextBoolean() ? equalities : inequalities).add(new Row(row, 0, 0, noise, false));
    }
    if (family == Family.NO_INTERIOR || family == Family.INFEASIBLE_CONSTRAINTS) {
      double excess = isFeasible() ? 0 : -margin();
      double[] row = entries();
      if (random.nextBoolean()) { // Two rows that face each other.
        inequalities.add(new Row(times(-1, row), 0, 0, 0, !isFeasible()));
      } else { // A row that only the planted face of the bounds can meet.
        Arrays.setAll(row, i -> x[i] == lower[i] ? -positive() : x[i] == upper[i] ? positive() : 0);
      }
      (random.nextBoolean() ? equalities : inequalities)
          .add(new Row(row, excess, 0, 0, !isFeasible()));
    }
  }

  private double unitOf(Row row) {
    if (scale == 1) {
      return 1;
    }
    double unit = unit(4, exactProof && row.inProof);
    return dot(row.a, row.a) == 0 && row.slack < 0 ? Math.max(unit, UNIT_OF_EMPTY_ROW) : unit;
  }

  private double[] inUnits(double[] values, double common) {
    return IntStream.range(0, n).mapToDouble(i -> values[i] * (units[i] * common)).toArray();
  }

  /** Derives q from the solution. */
  private Lcp withQAndBounds(Lcp matrix, List<Row> rows, double common) {
    double shift = family == Family.UNBOUNDED_SOLUTIONS ? 0 : isFeasible() ? margin() : -margin();
    for (int i = 0; i < n; i++) {
      y[i] += shift * v[i];
      for (Row row : rows) {
        y[i] += row.multiplier * row.a[i];
      }
    }
    double[] q = new Exact(matrix).times(inUnits(x, common));
    Arrays.setAll(q, i -> y[i] * scale * common / units[i] - q[i]);
    // An entry that is 0 but for the rounding of M is meant to be 0.
    Arrays.setAll(q, i -> Math.abs(q[i]) < 1e-12 * scale * common / units[i] ? 0 : q[i]);
    return matrix.withQ(q).withBounds(inUnits(lower, common), inUnits(upper, common));
  }

  private static Lcp constrained(Lcp lcp, double[][] lhs, double[] b, int equalities) {
    return lcp.withEqualities(Arrays.copyOf(lhs, equalities), Arrays.copyOf(b, equalities))
        .withInequalities(
            Arrays.copyOfRange(lhs, equalities, b.length),
            Arrays.copyOfRange(b, equalities, b.length));
  }
}
