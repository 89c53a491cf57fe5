package io.github.projlcp.linalg.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.projlcp.linalg.kernels.TieredKernels.Loop;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TieredKernelsTest {
  /** Each width of a vector needs a JVM of its own. A processor that lacks one takes its widest. */
  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64})
  void theVectorLoopsTakeOverAndChangeNoBit(int bytes) throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:MaxVectorSize=" + bytes,
                "-Xbatch",
                "--add-modules=jdk.incubator.vector",
                "--class-path=" + System.getProperty("java.class.path"),
                Handover.class.getName())
            .redirectErrorStream(true)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assumeTrue(!said.contains("no vectors"), said);
    assertEquals(0, child.waitFor(), said);
  }

  static final class Handover {
    private Handover() {}

    public static void main(String[] args) {
      if (!(KernelChoice.BEST instanceof TieredKernels kernels)) {
        System.out.println("no vectors: " + KernelChoice.REASON);
        return;
      }
      double[][] before = results(kernels);
      assertTrue(Stream.of(Loop.values()).noneMatch(kernels::isCompiled));
      // Some JVMs cannot compile the masks of short vectors, which the clip needs.
      List<Loop> needed = List.of(Loop.DOTS, Loop.TILES, Loop.MULTIPLY);
      for (int round = 0; round < 100 && !needed.stream().allMatch(kernels::isCompiled); round++) {
        kernels.rehearse();
      }
      assertEquals(needed, needed.stream().filter(kernels::isCompiled).toList());
      assertArrayEquals(before, results(kernels));
      assertArrayEquals(before, results(new VectorKernels()));
    }

    /** The data are fractions, so any other order of summation would round otherwise. */
    private static double[][] results(Kernels kernels) {
      SplittableRandom random = new SplittableRandom(1);
      double[][] a = new double[12][];
      Arrays.setAll(a, j -> random.doubles(203, -1, 1).toArray());
      List<double[]> results = new ArrayList<>();

      double[] sums = a[0].clone();
      kernels.dots(Arrays.copyOf(a, 7), a[8], 3, 202, sums);
      double[] gram = a[1].clone();
      kernels.tiles(a, Arrays.copyOfRange(a, 4, 12), 200, false, gram, 12);
      double[][] product = new double[Kernels.TILE][203];
      Panel panel = new Panel(Arrays.copyOf(a, 11), 5, 5 + 3 * Panel.STRIP);
      kernels.multiply(panel, a, 2, 5 + Panel.STRIP, product);
      double[] wide = new double[12 * 12];
      WideGram.add(kernels, a, a, 200, false, wide, 12);
      double[] x = new double[203];
      double[] theta = new double[203];
      double[] upper = Vectors.of(203, i -> a[4][i] + 1);
      double[] changes = {kernels.clip(a[2], a[3], a[4], upper, 3, 202, x, theta)};

      results.addAll(List.of(sums, gram, wide, x, theta, changes));
      results.addAll(List.of(product));
      return results.toArray(double[][]::new);
    }
  }

  /** The data are small whole numbers, so every order of summation gives the exact result. */
  @ParameterizedTest
  @CsvSource({"256,256,true", "404,404,true", "260,12,false", "12,260,false"})
  void aWideGramProductIsExact(int lefts, int rights, boolean lower) {
    SplittableRandom random = new SplittableRandom(2);
    double[][] left = new double[lefts][];
    double[][] right = new double[rights][];
    Arrays.setAll(left, j -> random.ints(30, -9, 10).asDoubleStream().toArray());
    Arrays.setAll(right, j -> random.ints(30, -9, 10).asDoubleStream().toArray());
    int stride = lefts + 3;
    for (Kernels kernels : List.of(PlainKernels.INSTANCE, KernelChoice.BEST)) {
      double[] out = Vectors.filled(rights * stride, 7);
      kernels.gram(left, right, 24, lower, out, stride);
      for (int j = 0; j < rights; j++) {
        for (int i = lower ? j : 0; i < stride; i++) {
          double expected = 7;
          for (int r = 0; i < lefts && r < 24; r++) {
            expected += left[i][r] * right[j][r];
          }
          assertEquals(expected, out[j * stride + i], 0);
        }
      }
    }
  }
}
