package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Seeded problems that are tall enough for the working set, with heavy tails, rare columns, ties
 * and sorted rows. Each has a planted solution, and each answer is checked here, row by row.
 * -Dprojlcp.tall=1000 sets how many in all, and -Dprojlcp.seed the first seed.
 */
class TallProblemsTest {
  enum Family {
    DEFINITE,
    NONSYMMETRIC,
    NEARLY_LINEAR,
    ZEROS_IN_D,
    SOME_ZEROS,
    LINEAR,
    TIES
  }

  private static final int FIRST = Integer.getInteger("projlcp.seed", 0);
  private static final int EACH =
      (Integer.getInteger("projlcp.tall", 42) - 1) / Family.values().length + 1;

  /** Plants a border, from which x and y follow. Most variables end on a bound. */
  static Lcp planted(Family family, int seed) {
    SplittableRandom random = new SplittableRandom(31L * seed + family.ordinal());
    int n = 2100 + random.nextInt(4000);
    boolean ties = family == Family.TIES;
    int k = family == Family.LINEAR || (ties && random.nextBoolean()) ? 0 : 1 + random.nextInt(5);
    int equalities = (k == 0 ? 1 : 0) + random.nextInt(4);
    int inequalities = random.nextInt(3);
    int width = k + equalities + inequalities;
    double[][] columns = new double[width][];
    Arrays.setAll(columns, j -> column(random, n, ties));
    double[][] g = Arrays.copyOf(columns, k);
    for (int j = 0; family == Family.NONSYMMETRIC && j < k; j++) {
      int own = j;
      double skew = j + 1 == k && k % 2 == 1 ? 0 : j % 2 == 0 ? 2 : -2;
      g[j] =
          IntStream.range(0, n)
              .mapToDouble(i -> columns[own][i] + skew * columns[Math.min(k - 1, own ^ 1)][i])
              .toArray();
    }
    double[] d = new double[n];
    double[] x = new double[n];
    double[] q = new double[n];
    double[] lower = new double[n];
    double[] upper = new double[n];
    boolean boxed = random.nextBoolean();
    double between = ties ? 0.1 : 20.0 / n;
    double high = boxed ? random.nextDouble(0.5) : 0;
    for (int i = 0; i < n; i++) {
      d[i] =
          switch (family) {
            case DEFINITE, NONSYMMETRIC -> random.nextDouble(0.1, 2);
            case NEARLY_LINEAR -> 1e-7;
            case SOME_ZEROS -> random.nextInt(2);
            default -> 0;
          };
      lower[i] = boxed ? -0.25 : 0;
      upper[i] = boxed ? 0.75 : Double.POSITIVE_INFINITY;
      double push = ties ? random.nextInt(4) : -Math.log(random.nextDouble());
      boolean free = random.nextDouble() < between;
      boolean up = random.nextDouble() < high;
      x[i] = free ? 0.125 * random.nextInt(1, 6) : up ? upper[i] : lower[i];
      q[i] = (free ? 0 : up ? -push : push) - d[i] * x[i];
    }
    double[] b = new double[width];
    for (int j = 0; j < width; j++) {
      boolean slack = j >= k + equalities && random.nextBoolean();
      b[j] = dot(j < k ? g[j] : columns[j], x) - (slack ? 1 : 0);
      Vectors.addMultiple(j < k ? -b[j] : slack ? 0 : random.nextInt(1, 4), columns[j], 0, n, q);
    }
    DMatrixRMaj f = CommonOps_DDRM.transpose(rows(columns, 0, k, n), null);
    Lcp matrix =
        family == Family.NONSYMMETRIC
            ? Lcp.diagonalPlusLowRank(d, f, CommonOps_DDRM.transpose(rows(g, 0, k, n), null), q)
            : Lcp.diagonalPlusLowRank(d, f, q);
    return matrix
        .withBounds(lower, upper)
        .withEqualities(
            rows(columns, k, k + equalities, n), Arrays.copyOfRange(b, k, k + equalities))
        .withInequalities(
            rows(columns, k + equalities, width, n), Arrays.copyOfRange(b, k + equalities, width));
  }

  private static double[] column(SplittableRandom random, int n, boolean whole) {
    int kind = random.nextInt(5);
    double unit = whole ? 1 : Math.pow(10, random.nextDouble(-2, 2));
    double[] column = new double[n];
    for (int i = 0; i < n; i++) {
      double value =
          switch (kind) {
            case 0 -> random.nextInt(1000) == 0 ? 1 : 0;
            case 1 -> 3 * i / n;
            case 2 -> random.nextGaussian() / Math.sqrt(random.nextDouble());
            default -> random.nextGaussian();
          };
      column[i] = whole ? Math.rint(value) : unit * value;
    }
    return column;
  }

  private static DMatrixRMaj rows(double[][] all, int from, int to, int n) {
    return from == to ? new DMatrixRMaj(0, n) : new DMatrixRMaj(Arrays.copyOfRange(all, from, to));
  }

  /** The JDK's sum is compensated. */
  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] abs(double[] v) {
    return Arrays.stream(v).map(Math::abs).toArray();
  }

  /** The worst violation of a condition, as a share of its terms. */
  private static double violation(Solution solution) {
    Lcp lcp = solution.problem();
    int n = lcp.size();
    double[] x = solution.x();
    double[] y = lcp.q();
    double[] terms = abs(y);
    double[] d = lcp.d();
    Arrays.setAll(y, i -> y[i] + d[i] * x[i]);
    Arrays.setAll(terms, i -> terms[i] + Math.abs(d[i] * x[i]));
    double worst = 0;
    double[] w = solution.w();
    for (int j = 0; j < w.length; j++) {
      double[] f = CommonOps_DDRM.extractColumn(lcp.f(), j, null).data;
      double[] g = CommonOps_DDRM.extractColumn(lcp.g(), j, null).data;
      worst = Math.max(worst, share(w[j] + dot(g, x), Math.abs(w[j]) + dot(abs(g), abs(x))));
      Vectors.addMultiple(-w[j], f, 0, n, y);
      Vectors.addMultiple(Math.abs(w[j]), abs(f), 0, n, terms);
    }
    int row = 0;
    for (Constraints rows : List.of(lcp.equalities(), lcp.inequalities())) {
      for (int r = 0; r < rows.count(); r++) {
        double[] a = CommonOps_DDRM.extractRow(rows.a(), r, null).data;
        double multiplier = solution.multipliers()[row++];
        double slack = dot(a, x) - rows.b()[r];
        boolean inequality = rows == lcp.inequalities();
        worst = Math.max(worst, inequality && multiplier < 0 ? 1 : 0);
        worst =
            Math.max(
                worst,
                inequality && multiplier == 0 && slack > 0
                    ? 0
                    : share(slack, Math.abs(rows.b()[r]) + dot(abs(a), abs(x))));
        Vectors.addMultiple(-multiplier, a, 0, n, y);
        Vectors.addMultiple(Math.abs(multiplier), abs(a), 0, n, terms);
      }
    }
    double[] lower = lcp.lower();
    double[] upper = lcp.upper();
    for (int i = 0; i < n; i++) {
      boolean allowed = x[i] == (y[i] > 0 ? lower[i] : upper[i]);
      worst =
          Math.max(
              worst, x[i] < lower[i] || x[i] > upper[i] ? 1 : allowed ? 0 : share(y[i], terms[i]));
    }
    return worst;
  }

  private static double share(double miss, double terms) {
    return miss == 0 ? 0 : Math.abs(miss) / terms;
  }

  static String fault(Family family, int seed) {
    Lcp lcp = planted(family, seed);
    Solution cold = lcp.solve();
    if (cold.status() != Status.SOLVED || !(violation(cold) < 1e-10)) {
      return "%s %s: %s".formatted(family, seed, cold);
    }
    Solution warm = lcp.solve(Options.defaults().warmStart(cold));
    return warm.status() == Status.SOLVED && violation(warm) < 1e-10
        ? ""
        : "%s %s, warm: %s".formatted(family, seed, warm);
  }

  @ParameterizedTest
  @EnumSource
  void everyProblemIsSolvedColdAndWarm(Family family) {
    assertEquals(
        List.of(),
        IntStream.range(FIRST, FIRST + EACH)
            .parallel()
            .mapToObj(seed -> fault(family, seed))
            .filter(fault -> !fault.isEmpty())
            .toList());
  }

  /**
   * In these, an equality's multiplier must come back from far away, or equalities repeat each
   * other.
   */
  @ParameterizedTest
  @CsvSource({
    "NEARLY_LINEAR, 97",
    "NEARLY_LINEAR, 151",
    "DEFINITE, 200090",
    "NONSYMMETRIC, 300046",
    "NEARLY_LINEAR, 300204",
    "TIES, 200206",
    "NONSYMMETRIC, 400109",
    "NONSYMMETRIC, 600047",
    "SOME_ZEROS, 600140",
    "SOME_ZEROS, 2000162"
  })
  void rareCasesAreSolvedToo(Family family, int seed) {
    assertEquals("", fault(family, seed));
  }

  @Test
  void aWarmStartFromAnotherProblemChangesNoAnswer() {
    Lcp lcp = planted(Family.DEFINITE, 3);
    Solution other = lcp.withQ(Arrays.stream(lcp.q()).map(Math::abs).toArray()).solve();
    assertArrayEquals(lcp.solve().x(), lcp.solve(Options.defaults().warmStart(other)).x(), 1e-9);
  }

  /**
   * From the least risk, where all assets are held, to a return that only a few assets offer and no
   * sample can reach. Each point starts from the last, and again from nothing.
   */
  @Test
  void everyPointOfAFrontierIsRightWarmAndCold() {
    int n = 20_000;
    SplittableRandom random = new SplittableRandom(5);
    double[][] rows = {Vectors.filled(n, 1), new double[n]};
    Arrays.setAll(rows[1], i -> random.nextGaussian());
    double top = Arrays.stream(rows[1]).max().orElseThrow();
    Lcp risk =
        Lcp.diagonalPlusLowRank(
            random.doubles(n, 0.1, 2).toArray(),
            3,
            (column, j) -> Arrays.setAll(column, i -> Math.sin(i * (j + 1.5))),
            new double[n]);
    Options options = Options.defaults();
    for (int point = 0; point < 25; point++) {
      Lcp lcp = risk.withEqualities(rows, new double[] {1, top * point / 24.1});
      Solution warm = lcp.solve(options);
      assertTrue(violation(warm) < 1e-12, point + ": " + warm);
      assertArrayEquals(lcp.solve().x(), warm.x(), 1e-12);
      assertArrayEquals(lcp.solve(options).x(), warm.x());
      options = Options.defaults().warmStart(warm);
    }
  }

  @Test
  void iteratesAndLimitsAreThoseOfTheWholeProblem() {
    Lcp lcp = planted(Family.ZEROS_IN_D, 1);
    Solution stopped =
        lcp.solve(
            Options.defaults()
                .maxIterations(3)
                .onIteration(point -> assertEquals(lcp.size(), point.y().length)));
    assertEquals(Status.ITERATION_LIMIT, stopped.status());
    assertEquals(3, stopped.iterations());
    assertEquals(lcp.size(), stopped.lastIterate().x().length);
    assertArrayEquals(
        lcp.solve(Options.defaults().threads(1)).x(), lcp.solve(Options.defaults().threads(3)).x());
  }

  @Test
  void aConflictAmongManyVariablesNamesItsTwoConstraints() {
    Lcp lcp = planted(Family.DEFINITE, 2);
    double[][] rows = {
      Vectors.filled(lcp.size(), 1), Vectors.filled(lcp.size(), 1), Vectors.filled(lcp.size(), -1)
    };
    Solution solution =
        lcp.withEqualities(new double[0][], new double[0])
            .withInequalities(rows, new double[] {1, 3, -2})
            .solve();
    assertTrue(
        solution.message().endsWith("combines: \"inequality2\", \"inequality3\"."),
        solution.toString());
  }
}
