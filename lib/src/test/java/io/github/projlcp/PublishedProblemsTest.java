package io.github.projlcp;

import static io.github.projlcp.Exact.big;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.linalg.kernels.Vectors;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other solvers' test problems, OR-Library's frontiers and UCI's Spambase. */
class PublishedProblemsTest {
  private static double[][] numbers(String name, int skip) throws IOException {
    return Files.readAllLines(SharedData.path(name)).stream()
        .skip(skip)
        .filter(line -> !line.isBlank())
        .map(
            line ->
                Arrays.stream(line.trim().split("[, ]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void everyCollectedProblemGetsATrueStatusInAnyUnits() throws IOException {
    List<String> index = Files.readAllLines(SharedData.path("lcp/index.csv"));
    assertEquals(27, index.size());
    SplittableRandom random = new SplittableRandom(1);
    for (String line : index.subList(1, index.size())) {
      String[] fields = line.split(",");
      DMatrixRMaj m = new DMatrixRMaj(numbers("lcp/" + fields[0] + "/M.csv", 0));
      double[] q = new DMatrixRMaj(numbers("lcp/" + fields[0] + "/q.csv", 0)).data;
      for (int trial = 0; trial < 12; trial++) {
        double spread = trial < 3 ? 0 : 4;
        double[] units =
            random.doubles(q.length, -1, 1).map(u -> Math.pow(10, spread * u)).toArray();
        for (Lcp lcp : rescaled(m, q, units, Math.pow(1e40, trial % 3 - 1))) {
          Solution solution = lcp.solve();
          String label = fields[0] + ", trial " + trial + ", " + lcp.form() + ": " + solution;
          assertEquals(Boolean.parseBoolean(fields[4]), lcp.isMonotone(), label);
          assertTrue(new Exact(lcp).confirms(solution), label);
          if (lcp.isMonotone()) {
            Status expected = Boolean.parseBoolean(fields[5]) ? Status.SOLVED : Status.INFEASIBLE;
            assertEquals(expected, solution.status(), label);
          }
        }
      }
    }
  }

  private static List<Lcp> rescaled(DMatrixRMaj m, double[] q, double[] units, double scale) {
    int n = q.length;
    DMatrixRMaj scaled = new DMatrixRMaj(n, n);
    Arrays.setAll(scaled.data, at -> m.data[at] * (units[at / n] * units[at % n]) * scale);
    double[] right = IntStream.range(0, n).mapToDouble(i -> q[i] * units[i] * scale).toArray();
    return List.of(
        Lcp.dense(scaled, right), Lcp.projective(CommonOps_DDRM.identity(n), scaled, right));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void thePublishedFrontierIsReproducedFromItsTopPointDown(int set) throws IOException {
    double[][] lines = numbers("orlib/port" + set + ".txt", 0);
    int n = (int) lines[0][0];
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    for (double[] line : Arrays.copyOfRange(lines, n + 1, lines.length)) {
      int i = (int) line[0];
      int j = (int) line[1];
      covariance.set(i - 1, j - 1, line[2] * lines[i][1] * lines[j][1]);
      covariance.set(j - 1, i - 1, covariance.get(i - 1, j - 1));
    }
    double[][] a = {
      Vectors.filled(n, 1), IntStream.range(0, n).mapToDouble(i -> lines[i + 1][0]).toArray()
    };
    Lcp lcp = Lcp.dense(covariance, new double[n]);
    double[][] frontier = numbers("orlib/portef" + set + ".txt", 0);
    assertEquals(2000, frontier.length);
    Options warm = Options.defaults();
    for (int point = 0; point < frontier.length; point++) {
      Lcp target = lcp.withEqualities(a, new double[] {1, frontier[point][0]});
      Solution solution = target.solve(point % 100 == 1 ? Options.defaults() : warm);
      warm = warm.warmStart(solution);
      double[] x = solution.x();
      double[] image = Planted.times(covariance, x);
      double variance = IntStream.range(0, n).mapToDouble(i -> x[i] * image[i]).sum();
      assertEquals(1, variance / frontier[point][1], 1e-6, "point " + point);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-2, 0.1, 1, 10, 100, 1e3})
  void theUnscaledSpamClassifierHasTheRightX(double c) throws IOException {
    double[][] table = numbers("tables/spambase.csv", 1);
    int n = table.length;
    DMatrixRMaj z = new DMatrixRMaj(n, 57);
    Arrays.setAll(z.data, at -> table[at / 57][at % 57] * (2 * table[at / 57][57] - 1));
    Lcp lcp = Lcp.diagonalPlusLowRank(Vectors.filled(n, 0.5 / c), z, Vectors.filled(n, -1));
    Solution solution = lcp.solve();
    double[] expected = primalNewton(z, c, solution.w());
    double largest = Arrays.stream(expected).max().orElseThrow();
    assertArrayEquals(expected, solution.x(), 1e-10 * largest);
    Options interior = Options.defaults().method(Method.PREDICTOR_CORRECTOR);
    assertArrayEquals(expected, lcp.solve(interior).x(), 1e-10 * largest);
  }

  /**
   * Newton's method on the primal problem with an exact gradient, until that is 1e-20. The problem
   * is strongly convex, so the start, −w, affects only the time that this takes.
   */
  private static double[] primalNewton(DMatrixRMaj z, double c, double[] w) {
    int k = z.numCols;
    BigDecimal[] data = Arrays.stream(z.data).mapToObj(Exact::big).toArray(BigDecimal[]::new);
    BigDecimal[] weights = Arrays.stream(w).mapToObj(v -> big(-v)).toArray(BigDecimal[]::new);
    double[] x = new double[z.numRows];
    for (int round = 0; round < 10; round++) {
      BigDecimal[] gradient = weights.clone();
      DMatrixRMaj hessian = CommonOps_DDRM.identity(k);
      for (int i = 0; i < x.length; i++) {
        BigDecimal loss = BigDecimal.ONE;
        for (int j = 0; j < k; j++) {
          loss = z.get(i, j) == 0 ? loss : loss.subtract(data[i * k + j].multiply(weights[j]));
        }
        BigDecimal dual = loss.max(BigDecimal.ZERO).multiply(big(2 * c));
        x[i] = dual.round(MathContext.DECIMAL128).doubleValue();
        for (int j = 0; x[i] > 0 && j < k; j++) {
          for (int l = 0; z.get(i, j) != 0 && l < k; l++) {
            hessian.add(j, l, 2 * c * z.get(i, j) * z.get(i, l));
          }
          gradient[j] =
              z.get(i, j) == 0 ? gradient[j] : gradient[j].subtract(dual.multiply(data[i * k + j]));
        }
      }
      double[] rounded = Arrays.stream(gradient).mapToDouble(BigDecimal::doubleValue).toArray();
      if (Arrays.stream(rounded).allMatch(v -> Math.abs(v) < 1e-20)) {
        return x;
      }
      DMatrixRMaj step = new DMatrixRMaj(k, 1);
      CommonOps_DDRM.solve(hessian, DMatrixRMaj.wrap(k, 1, rounded), step);
      Arrays.setAll(weights, j -> weights[j].subtract(BigDecimal.valueOf(step.get(j))));
    }
    throw new AssertionError("the reference solve did not converge");
  }
}
