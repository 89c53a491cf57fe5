package io.github.projlcp.linalg.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.projlcp.Platform;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The data are small whole numbers, so every order of summation gives the exact result. */
class KernelsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private final SplittableRandom random = new SplittableRandom(1);

  private double[] whole(int n) {
    return random.ints(n, -9, 10).asDoubleStream().toArray();
  }

  private double[][] whole(int n, int k) {
    return IntStream.range(0, k).mapToObj(j -> whole(n)).toArray(double[][]::new);
  }

  @Test
  void theVectorLoopsRunExactlyWhenTheModuleIsThere() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assumeFalse(KernelChoice.REASON.startsWith("this "), KernelChoice.REASON);
    assertEquals(present, KernelChoice.BEST.lanes() > 1);
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:-UseFMA,multiply-add",
    "-XX:TieredStopAtLevel=1,compiler is off",
    "-Xint,compiler is off"
  })
  void aJvmThatCannotCompileVectorCodeGetsThePlainLoops(String flag, String reason)
      throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "--add-modules=jdk.incubator.vector",
                "--class-path=" + System.getProperty("java.class.path"),
                Describe.class.getName())
            .redirectErrorStream(true)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertTrue(said.contains("Plain loops") && said.contains(reason), said);
  }

  static final class Describe {
    private Describe() {}

    public static void main(String[] args) {
      System.out.println(Platform.describe());
    }
  }

  @Test
  void theRoundingOfAProductIsRecoveredOverTheWholeRange() {
    for (int trial = 0; trial < 2000; trial++) {
      int exponent = random.nextInt(-1000, 1023);
      double a = Math.scalb(random.nextDouble(-2, 2), exponent);
      double b = Math.scalb(random.nextDouble(-2, 2), -exponent);
      double lost =
          new BigDecimal(a)
              .multiply(new BigDecimal(b))
              .subtract(new BigDecimal(a * b))
              .doubleValue();
      for (Kernels kernels : List.of(PlainKernels.INSTANCE, KernelChoice.BEST)) {
        assertEquals(lost, kernels.productError(a, b, a * b), 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 11})
  void productsAreExactForAnyWidthAndRange(int k) {
    double[][] columns = whole(50, k);
    double[] factors = whole(k);
    double[] x = whole(50);
    double[] combined = x.clone();
    double[] sizes = x.clone();
    double[] dots = new double[2 * k];
    for (int i = 3; i < 46; i++) {
      for (int j = 0; j < k; j++) {
        combined[i] += factors[j] * columns[j][i];
        sizes[i] += Math.abs(factors[j] * columns[j][i]);
        dots[j] += x[i] * columns[j][i];
        dots[k + j] += Math.abs(x[i] * columns[j][i]);
      }
    }
    for (Kernels kernels : List.of(PlainKernels.INSTANCE, KernelChoice.BEST)) {
      double[][] out = {x.clone(), x.clone(), new double[2 * k]};
      Vectors.combine(columns, factors, 3, 46, out[0]);
      Vectors.combineSizes(columns, factors, 3, 46, out[1]);
      kernels.dots(columns, x, 3, 46, out[2]);
      assertArrayEquals(combined, out[0], 0);
      assertArrayEquals(sizes, out[1], 0);
      assertArrayEquals(dots, out[2], 0);
    }
  }

  /** Dense, sparse and empty columns, negatives of earlier ones, and near misses of those. */
  private Tall mixed(int n, int k) {
    double[][] columns = whole(n, k);
    for (int j = 1; j < k; j++) {
      double[] column = columns[j];
      double[] earlier = columns[random.nextInt(j)];
      int kind = random.nextInt(7);
      Arrays.setAll(
          column,
          i ->
              switch (kind) {
                case 0 -> column[i];
                case 1 -> i > 0 && random.nextInt(15) > 0 ? 0 : column[i];
                case 2 -> i < n / 20 ? column[i] : 0;
                case 3 -> -earlier[i] * (i == n / 21 || i == n - 1 ? 2 : 1);
                case 4 -> 0;
                default -> -earlier[i];
              });
    }
    return new Tall(n, columns);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 6, 13, 40})
  void skippingZerosChangesNoProduct(int k) {
    int n = 3001;
    Tall tall = mixed(n, k);
    Tall compact = SparseForms.compacted(tall);
    assertTrue(k < 40 || compact.isSparse());
    double[] factors = whole(k);
    double[] scales = whole(k);
    double[] x = whole(n);
    double[][] expected = {x.clone(), x.clone(), x.clone(), new double[2 * k]};
    double[][] actual = {x.clone(), x.clone(), x.clone(), new double[2 * k]};
    Vectors.combine(tall.dense.arrays, factors, 7, n, expected[0]);
    Vectors.combine(tall.dense.arrays, factors, 0, 999, expected[1]);
    Vectors.combineSizes(tall.dense.arrays, scales, 0, 999, expected[2]);
    PlainKernels.INSTANCE.dots(tall.dense.arrays, x, 7, n, expected[3]);
    compact.combine(factors, 7, n, actual[0]);
    compact.combine(factors, 0, 999, actual[1]);
    compact.combineSizes(scales, 0, 999, actual[2]);
    compact.addDots(x, 7, n, actual[3]);
    for (int at = 0; at < expected.length; at++) {
      assertArrayEquals(expected[at], actual[at], 0);
    }
  }

  @Test
  void clippingCountsTheRowsThatChangeSides() {
    double[] p = IntStream.range(0, 21).mapToDouble(i -> -2.0 * i).toArray();
    double[][] constant = new double[3][21];
    Arrays.fill(constant[0], 2);
    Arrays.fill(constant[1], 2);
    Arrays.fill(constant[2], 18);
    for (Kernels kernels : List.of(PlainKernels.INSTANCE, KernelChoice.BEST)) {
      double[] x = new double[21];
      double[] theta = new double[21];
      assertEquals(6, kernels.clip(p, constant[0], constant[1], constant[2], 0, 21, x, theta));
      for (int i = 0; i < 21; i++) {
        assertEquals(Math.max(2, Math.min(18, i)), x[i]);
        assertEquals(i > 2 && i < 18 ? 0 : INF, theta[i]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 7, 13})
  void theWeightedProductFollowsItsWeights(int k) {
    int n = 20_011;
    Tall f = mixed(n, k);
    Tall right = SparseForms.compacted(f);
    for (Tall g : List.of(f, mixed(n, k), new Tall(n, whole(n, k)))) {
      WeightedGram gram = new WeightedGram(g == f ? right : SparseForms.compacted(g), right);
      double[] d = random.ints(n, -2, 3).mapToDouble(e -> Math.scalb(1.0, 2 * e)).toArray();
      d[0] = 0x1p-70; // Taking this row out again cancels all the others' digits.
      double[] theta = new double[n];
      gram.update(d, theta, Team.ofAllCores());
      theta[0] = INF;
      for (int flips : new int[] {0, 50, n, 1}) {
        random.ints(flips, 1, n).forEach(i -> theta[i] = theta[i] == 0 ? INF : 0);
        gram.update(d, theta, Team.ofAllCores());
        for (int at = 0; at < k * k; at++) {
          double expected = 0;
          for (int i = 0; i < n; i++) {
            expected += g.dense.arrays[at / k][i] * f.dense.arrays[at % k][i] / (d[i] + theta[i]);
          }
          assertEquals(expected, gram.get(at / k, at % k), 0);
        }
      }
    }
  }

  /** A product is taken over from equal data only, and stays as it was for the next taker. */
  @Test
  void aSavedProductServesAnyLaterMatrix() {
    int n = 3001;
    Team team = Team.ofAllCores();
    Tall f = mixed(n, 13);
    double[] d = Vectors.filled(n, 4);
    double[] theta = new double[n];
    Tall first = SparseForms.compacted(f);
    WeightedGram gram = new WeightedGram(first, first);
    gram.update(d, theta, team);
    WeightedGram.Saved saved = gram.save();
    for (int changed = f.width(); changed >= -1; changed--) {
      double[][] columns =
          Arrays.stream(f.dense.arrays).map(double[]::clone).toArray(double[][]::new);
      if (changed >= 0 && changed < columns.length) {
        columns[changed][0]++;
      }
      theta[1 + random.nextInt(n - 1)] = INF;
      Tall later = SparseForms.compacted(new Tall(n, columns));
      WeightedGram next = new WeightedGram(later, later);
      next.resume(saved);
      next.update(d, theta, team);
      for (int at = 0; at < 13 * 13; at++) {
        double expected = 0;
        for (int i = 0; i < n; i++) {
          expected += columns[at / 13][i] * columns[at % 13][i] / (d[i] + theta[i]);
        }
        assertEquals(expected, next.get(at / 13, at % 13), 0);
      }
    }
  }

  @Test
  void aPassThatFailsLeavesNoChunkRunning() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger started = new AtomicInteger();
    Team team = new Team(4, () -> {});
    assertThrows(
        ArithmeticException.class,
        () ->
            team.each(
                10_000,
                chunk -> {
                  started.incrementAndGet();
                  if (chunk >= 20) {
                    throw new ArithmeticException();
                  }
                  running.incrementAndGet();
                  Thread.yield();
                  running.decrementAndGet();
                }));
    assertEquals(0, running.get());
    assertTrue(started.get() <= 24);
  }
}
