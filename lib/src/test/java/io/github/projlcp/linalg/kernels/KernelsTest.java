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
      kernels.combine(columns, factors, 3, 46, out[0]);
      kernels.combineSizes(columns, factors, 3, 46, out[1]);
      kernels.dots(columns, x, 3, 46, out[2]);
      assertArrayEquals(combined, out[0], 0);
      assertArrayEquals(sizes, out[1], 0);
      assertArrayEquals(dots, out[2], 0);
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
    Tall f = new Tall(n, whole(n, k));
    for (Tall g : List.of(f, new Tall(n, whole(n, k)))) {
      WeightedGram gram = new WeightedGram(g, f);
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
            expected += g.columns[at / k][i] * f.columns[at % k][i] / (d[i] + theta[i]);
          }
          assertEquals(expected, gram.get(at / k, at % k), 0);
        }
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
