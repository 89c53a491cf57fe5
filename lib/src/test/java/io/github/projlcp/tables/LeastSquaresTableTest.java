package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A least-squares problem keeps its A and b in a table. */
class LeastSquaresTableTest extends Scratch {
  private Lcp saved(Lcp problem, String file) {
    Path path = folder.resolve(file);
    Tables.write(Tables.of(problem), path);
    return Tables.lcp(Tables.read(path));
  }

  @ParameterizedTest
  @CsvSource({"1,1,0", "1,4,0.5", "3,9,0", "4,4,0.1", "6,2,0", "6,2,1.234", "5,1,0"})
  void everyBitComesBack(int n, int rows, double penalty) {
    Random random = new Random(n + rows);
    double[] a = random.doubles((long) n * rows, -1, 1).toArray();
    double[] b = Vectors.of(rows, i -> i == 0 ? 1.234 : random.nextGaussian() * Math.pow(1e3, -i));
    DMatrixRMaj ones = DMatrixRMaj.wrap(1, n, Vectors.filled(n, 1));
    Lcp plain =
        Lcp.leastSquares(n, (c, j) -> System.arraycopy(a, j * rows, c, 0, rows), b, penalty);
    Lcp limited =
        (rows < n ? plain.withDiagonal(random.doubles(n).toArray()) : plain)
            .withBounds(-2, 3)
            .withEqualities(ones, new double[] {1}, List.of("a ~ b"))
            .withInequalities(ones, new double[] {0.5}, List.of("floor"))
            .withNames(IntStream.range(0, n).mapToObj(j -> "weight " + j).toList());
    for (Lcp problem : List.of(plain, limited)) {
      for (String file : List.of("p.csv", "p.tsv")) {
        Lcp back = saved(problem, file);
        assertEquals(problem.toString(), back.toString());
        assertEquals(problem.names(), back.names());
        assertEquals(problem.equalities().names(), back.equalities().names());
        assertArrayEquals(problem.a().data, back.a().data);
        assertArrayEquals(problem.b(), back.b());
        assertArrayEquals(problem.d(), back.d());
        assertArrayEquals(problem.q(), back.q());
        assertArrayEquals(problem.upper(), back.upper());
        assertArrayEquals(problem.solve().x(), back.solve().x());
      }
    }
  }

  /** The polynomial 1 + t + … + t⁸ at whole t, whose values are exact. AᵀA would lose them. */
  @Test
  void theSavedProblemIsAsAccurate() {
    double[] b = Vectors.of(20, t -> IntStream.range(0, 9).mapToDouble(j -> Math.pow(t, j)).sum());
    Lcp problem = Lcp.leastSquares(9, (c, j) -> Arrays.setAll(c, t -> Math.pow(t, j)), b, 0);
    assertArrayEquals(Vectors.filled(9, 1), saved(problem, "p.csv").solve().x(), 1e-4);
  }

  @Test
  void aProblemWithAnotherQIsSavedByItsMatrix() {
    Lcp problem = Tables.lcp(read("a ~ 1,b ~ 2\n1,3\n2,4\n")).withQ(new double[] {-1, -2});
    Lcp back = saved(problem, "p.csv");
    assertFalse(back.isLeastSquares());
    assertArrayEquals(new double[] {10, 14, 14, 20}, back.toDense().data);
    assertThrows(IllegalStateException.class, back::b);
  }

  @Test
  void aWrongTableIsRefusedWithItsCause() {
    assertRefused(
        () -> Tables.lcp(read("d,a ~ x\n1,2\n")), "observation \"a ~ x\"", "not a finite");
    assertRefused(
        () -> Tables.lcp(read("d,a ~ 1,b ~ 2\n1,1,3\n2,2,4\n")), "line 3", "same penalty");
    assertRefused(() -> Tables.lcp(read("q,d,a ~ 1\n1,1,3\n")), "\"a ~ 1\"", "no part");
    assertRefused(() -> Tables.lcp(read("f1,a ~ 1\n1,3\n")), "\"f1\"", "no part");
  }
}
