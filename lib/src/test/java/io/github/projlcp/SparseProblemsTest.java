package io.github.projlcp;

import static io.github.projlcp.SparseRecipe.sparse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SparseRecipe.Role;
import io.github.projlcp.SparseRecipe.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Solves the problems of {@link SparseRecipe}. -Dprojlcp.sparse=10 sets how many of each shape and
 * role, and -Dprojlcp.seed the first seed.
 */
class SparseProblemsTest {
  private static final int FIRST = Integer.getInteger("projlcp.seed", 0);
  private static final int EACH = Integer.getInteger("projlcp.sparse", 1);
  private static final double ERROR = 1e-9;

  static String fault(Shape shape, Role role, int seed) {
    SparseRecipe recipe = new SparseRecipe(shape, role, seed);
    Lcp lcp = recipe.problem(true);
    Solution cold = lcp.solve();
    if (cold.status() != Status.SOLVED || !(recipe.error(cold.x()) < ERROR)) {
      return "%s %s: %s".formatted(role, seed, cold);
    }
    Solution warm = lcp.solve(Options.defaults().warmStart(cold));
    return warm.status() == Status.SOLVED && recipe.error(warm.x()) < ERROR
        ? ""
        : "%s %s, warm: %s".formatted(role, seed, warm);
  }

  @ParameterizedTest
  @EnumSource
  void everyPlantedSolutionIsFoundColdAndWarm(Shape shape) {
    Role[] roles = Role.values();
    assertEquals(
        List.of(),
        IntStream.range(0, EACH * roles.length)
            .parallel()
            .mapToObj(at -> fault(shape, roles[at % roles.length], FIRST + at / roles.length))
            .filter(fault -> !fault.isEmpty())
            .toList());
  }

  /**
   * Both categories add up to the same equality, so a step can slide far along their difference.
   */
  @Test
  void redundantCategoriesWithTiesTakeNoDetour() {
    for (int seed : new int[] {1, 2}) {
      Solution solution = new SparseRecipe(Shape.TALL, Role.LINEAR, seed).problem(true).solve();
      assertTrue(solution.iterations() < 110, solution.iterations() + " steps");
    }
  }

  /** A dense matrix of so few rows is stored and factored as it is. */
  @ParameterizedTest
  @EnumSource
  void theDenseTwinIsTheSameProblemWithTheSameAnswer(Role role) {
    SparseRecipe recipe = new SparseRecipe(Shape.CATEGORY, role, FIRST + 100);
    Lcp sparse = recipe.problem(true);
    Lcp dense = recipe.problem(false);
    assertArrayEquals(dense.f().data, sparse.f().data);
    assertArrayEquals(dense.g().data, sparse.g().data);
    assertArrayEquals(dense.equalities().a().data, sparse.equalities().a().data);
    assertArrayEquals(dense.multiply(recipe.x), sparse.multiply(recipe.x));
    assertArrayEquals(dense.toDense().data, sparse.toDense().data);
    assertTrue(sparse.isMonotone());
    assertArrayEquals(dense.solve().w(), sparse.solve().w(), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(names = {"CATEGORY", "WORDS"})
  void everyMethodTakesASparseProblem(Shape shape) {
    Lcp planted = new SparseRecipe(shape, Role.DEFINITE, 1).problem(true);
    Lcp lcp = Lcp.diagonalPlusLowRank(planted.d(), sparse(planted.f()), planted.q());
    double[] expected = Lcp.dense(lcp.toDense(), lcp.q()).solve().x();
    for (Method method : List.of(Method.AUTO, Method.PREDICTOR_CORRECTOR, Method.LINE_SEARCH)) {
      Solution solution = lcp.solve(Options.defaults().method(method));
      assertArrayEquals(expected, solution.x(), 1e-8, method.name());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TALL", "WORDS"})
  void threadsChangeNoBit(Shape shape) {
    Lcp lcp = new SparseRecipe(shape, Role.DEFINITE, 2).problem(true);
    assertArrayEquals(
        lcp.solve(Options.defaults().threads(1)).x(), lcp.solve(Options.defaults().threads(3)).x());
  }

  /** No x in its box has a sum of more than the number of its rows in a group. */
  @ParameterizedTest
  @EnumSource(names = {"CATEGORY", "CROSSED", "TALL"})
  void anImpossibleConstraintGetsACertificate(Shape shape) {
    Lcp lcp = new SparseRecipe(shape, Role.LINEAR, 3).problem(true);
    double[] b = lcp.equalities().b();
    b[40] = lcp.size();
    DMatrixRMaj a = lcp.equalities().a();
    Solution solution = lcp.withEqualities(sparse(a), b).solve();
    assertEquals(Status.INFEASIBLE, solution.status());
    // Ax = b would make μᵀ(Ax − b) zero, but it is negative all over the box.
    double[] proof = solution.certificate().orElseThrow();
    double[] mu = Arrays.copyOfRange(proof, lcp.size(), proof.length);
    double[] row = CommonOps_DDRM.multTransA(a, new DMatrixRMaj(mu), null).data;
    double most = Arrays.stream(row).map(entry -> Math.max(-0.25 * entry, 0.75 * entry)).sum();
    assertTrue(most < TallRecipe.dot(mu, b) && mu[40] != 0);
  }

  /** Written out, F would take 32 GB, and its Gram matrix 320 GB. */
  @Test
  void aWideMatrixIsNeverExpanded() {
    int n = 20_000;
    int k = 200_000;
    SplittableRandom random = new SplittableRandom(1);
    DMatrixSparseCSC f = new DMatrixSparseCSC(n, k, 2 * n);
    double[] x = random.ints(n, -4, 9).mapToDouble(v -> Math.max(0, v) / 4.0).toArray();
    double[] q = Arrays.stream(x).map(v -> v > 0 ? -v : 1).toArray();
    for (int j = 0; j < k; j++) {
      if (j % (k / n) == 0) {
        int i = j / (k / n);
        int other = (i + random.nextInt(1, n)) % n;
        for (int row : new int[] {i, other}) {
          f.nz_rows[f.nz_length] = row;
          f.nz_values[f.nz_length++] = 1;
          q[row] -= x[i] + x[other];
        }
      }
      f.col_idx[j + 1] = f.nz_length;
    }
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    assertArrayEquals(x, Lcp.diagonalPlusLowRank(ones, f, q).solve().x(), 1e-12);
  }

  @Test
  void aFaultyEntryIsRefusedByItsPlace() {
    DMatrixSparseCSC f = sparse(new DMatrixRMaj(new double[][] {{1, 0}, {0, 2}, {0, 3}}));
    f.nz_values[2] = Double.NaN;
    assertRefused("f[2][1] is NaN, but must be finite", f);
    f.nz_values[2] = 3;
    f.nz_rows[2] = 1;
    assertRefused("f[1][1] is given twice; add up such entries first", f);
    f.nz_rows[2] = 3;
    assertRefused("f[3][1] lies outside its 3 rows", f);
    f.col_idx[1] = 4;
    assertRefused("f is damaged: col_idx does not fit its entries at column 0", f);
  }

  private static void assertRefused(String message, DMatrixSparseCSC f) {
    double[] zeros = new double[3];
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> Lcp.diagonalPlusLowRank(zeros, f, zeros))
            .getMessage());
  }

  @Test
  void theProblemKeepsACopy() {
    DMatrixSparseCSC f = sparse(new DMatrixRMaj(new double[][] {{1, 0}, {0, 2}, {0, 0}}));
    Lcp lcp = Lcp.diagonalPlusLowRank(new double[3], f, new double[3]);
    Arrays.fill(f.nz_values, 7);
    assertArrayEquals(new double[] {1, 4, 0}, lcp.multiply(new double[] {1, 1, 1}));
  }
}
