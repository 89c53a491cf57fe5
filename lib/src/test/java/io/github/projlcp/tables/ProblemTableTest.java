package io.github.projlcp.tables;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.projlcp.Constraints;
import io.github.projlcp.Lcp;
import io.github.projlcp.SharedData;
import io.github.projlcp.Solution;
import io.github.projlcp.Step;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ProblemTableTest extends Scratch {
  private final Random random = new Random(3);

  private static Path sample() throws URISyntaxException {
    return Path.of(ProblemTableTest.class.getResource("problem-v1.csv").toURI());
  }

  private Lcp lcp(String text) {
    return Tables.lcp(read(text));
  }

  @Test
  void theStoredSampleOfVersionOneMeansWhatItDid() throws URISyntaxException {
    Lcp problem = Tables.lcp(Tables.read(sample()));
    assertEquals(List.of("oil", "=SUM(A1)", "bonds, long"), problem.names().orElseThrow());
    assertArrayEquals(new double[] {0.5, -3, -0.875}, problem.q());
    assertArrayEquals(
        new double[] {2, 0.5, -1, 0.5, 2.25, -0.5, -1, -0.5, 5}, problem.toDense().data);
    assertArrayEquals(new double[] {0, 0, NEGATIVE_INFINITY}, problem.lower());
    assertArrayEquals(new double[] {POSITIVE_INFINITY, 0.5, POSITIVE_INFINITY}, problem.upper());
    assertEquals("[budget] [1.0, 1.0, 1.0] [1.0]", describe(problem.equalities()));
    assertEquals("[energy] [1.0, 0.0, 0.0] [0.25]", describe(problem.inequalities()));
  }

  @Test
  void versionOneIsStillWhatIsWritten() throws IOException, URISyntaxException {
    Path path = folder.resolve("out.csv");
    Tables.write(Tables.of(Tables.lcp(Tables.read(sample()))), path);
    assertEquals(Files.readAllLines(sample()), Files.readAllLines(path));
  }

  @Test
  void aSolutionListsItsVariablesAndTheirBounds() throws URISyntaxException {
    // At x = (1/4, 1/2, 1/4), Mx + q = (1, −15/8, −1/8); the multipliers are −1/8 and 9/8.
    Table table = Tables.of(Tables.lcp(Tables.read(sample())).solve());
    assertEquals(List.of("name", "x", "y", "bound"), table.columnNames());
    assertEquals("=SUM(A1)", table.getString(1, "name"));
    assertArrayEquals(new double[] {0.25, 0.5, 0.25}, Tables.vector(table, "x"), 1e-14);
    assertArrayEquals(new double[] {0, -1.75, 0}, Tables.vector(table, "y"), 1e-14);
    assertEquals(List.of("none", "upper", "none"), table.stringColumn("bound").asList());
  }

  @Test
  void aFailedSolveHasATraceTableButNoSolutionTable() {
    Solution failed = lcp("q,m1\n-1,0\n").solve();
    assertThrows(IllegalStateException.class, () -> Tables.of(failed));
    Tables.write(Tables.of(failed.trace()), folder.resolve("trace.csv"));
    Table back = Tables.read(folder.resolve("trace.csv"));
    assertEquals(
        List.of("iteration", "kind", "gap", "potential", "step length", "residual", "seconds"),
        back.columnNames());
    assertArrayEquals(
        failed.trace().steps().stream().mapToDouble(Step::seconds).toArray(),
        Tables.vector(back, "seconds"));
  }

  @Test
  void everyFormComesBackToTheLastBit() {
    for (int trial = 0; trial < 40; trial++) {
      int n = 1 + random.nextInt(5);
      int k = 1 + random.nextInt(3);
      double[] q = matrix(n, 1).data;
      double[] d = random.doubles(n, 0.1, 2).toArray();
      Lcp problem =
          switch (trial % 4) {
            case 0 -> Lcp.projective(matrix(n, k), matrix(k, n), q);
            case 1 -> Lcp.diagonalPlusLowRank(d, matrix(n, k), q);
            case 2 -> Lcp.diagonalPlusLowRank(d, matrix(n, k), matrix(n, k), q);
            default -> Lcp.dense(matrix(n, n), q);
          };
      if (trial % 3 > 0) {
        problem =
            problem
                .withBounds(trial % 2 == 0 ? -0.0 : NEGATIVE_INFINITY, random.nextDouble())
                .withEqualities(matrix(2, n), matrix(2, 1).data)
                .withInequalities(
                    matrix(2, n), new double[] {1.125, -0.0}, List.of("a <= b, \"c\" >", "=x"))
                .withNames(List.of("007", "NA", "1", " -x ", "Total").subList(0, n));
      }
      Path path = folder.resolve(trial % 5 == 0 ? "out.tsv" : "out.csv");
      Tables.write(Tables.of(problem), path);
      assertEquals(describe(problem), describe(Tables.lcp(Tables.read(path))));
    }
  }

  /** Mixes full-precision numbers of many sizes with whole ones and ones like 1.125. */
  private DMatrixRMaj matrix(int rows, int columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    Arrays.setAll(
        matrix.data,
        i ->
            random.nextBoolean()
                ? random.nextInt(-20, 20) / 8.0
                : Math.scalb(random.nextGaussian(), random.nextInt(-70, 70)));
    return matrix;
  }

  /** Java prints different doubles differently, so equal descriptions mean equal bits. */
  private static String describe(Lcp p) {
    List<double[]> parts = new ArrayList<>(List.of(p.q(), p.lower(), p.upper()));
    parts.addAll(
        switch (p.form()) {
          case PROJECTIVE -> List.of(p.phi().data, p.u().data);
          case DIAGONAL_PLUS_LOW_RANK -> List.of(p.d(), p.f().data, p.g().data);
          case DENSE -> List.of(p.toDense().data);
        });
    return List.of(
            p.form(),
            p.hasG(),
            p.names(),
            Arrays.deepToString(parts.toArray()),
            describe(p.equalities()),
            describe(p.inequalities()))
        .toString();
  }

  private static String describe(Constraints c) {
    return c.names() + " " + Arrays.toString(c.a().data) + " " + Arrays.toString(c.b());
  }

  @Test
  void theColumnsOfUAreItsRowsTransposed() {
    Lcp problem = lcp("U_1,note,Phi 1, Q ,empty\n3,x,1,5,\n4,y,0,6,\n");
    assertArrayEquals(new double[] {3, 4, 0, 1}, problem.toDense().data, 1e-15);
  }

  @Test
  void aCeilingIsAFloorWithItsSignsChanged() {
    assertEquals("[cap] [-2.0] [-0.5]", describe(lcp("q,m1,cap<=0.5\n1,1,2\n").inequalities()));
  }

  @Test
  void theNumberInAHeaderFollowsTheFilesDecimalMark() {
    assertEquals(1000, lcp("q;m1;b = 1.000\n0,5;1;1\n").equalities().b()[0]);
    assertEquals(1, lcp("q;m1;b = 1.000\n0.5;1;1\n").equalities().b()[0]);
    assertEquals(0.1, lcp("q;m1;b ≥ 0,1\n5;1;1\n").inequalities().b()[0]);
    assertRefused(() -> lcp("q;m1;b = 1.000\n5;1;1\n"), "decimalMark");
  }

  @Test
  void aWrongTableIsRefusedWithItsCause() {
    assertRefused(() -> lcp("d,f1\n1,1\n"), "t.csv has no column \"q\"");
    assertRefused(() -> lcp("q,f1\n1,1\n"), "exactly one way");
    assertRefused(() -> lcp("q,d,f1,m1\n1,1,1,1\n"), "exactly one way");
    assertRefused(() -> lcp("q,phi1,phi2,u1\n1,1,1,1\n"), "lacks u2");
    assertRefused(() -> lcp("q,m1,m2\n1,1,1\n"), "also has m2");
    assertRefused(() -> lcp("q,d,f1,f3\n1,1,1,1\n"), "\"f3\"");
    assertRefused(() -> lcp("q,d,f0,f1\n1,1,1,1\n"), "\"f0\"");
    assertRefused(() -> lcp("q,m1,uper\n1,1,1\n"), "\"uper\"");
    assertRefused(() -> lcp("q,m1,b > 1\n1,1,1\n"), "\"b > 1\"");
    assertRefused(() -> lcp("q,m1,b => 1\n1,1,1\n"), "\"b => 1\"");
    assertRefused(() -> lcp("q,m1,b = one\n1,1,1\n"), "\"one\" is not a finite number");
    assertRefused(() -> lcp("q,d,f1\n1,1,1\n1,-1,1\n"), "line 3, column \"d\"", "negative");
    assertRefused(() -> lcp("q,m1,upper\n1,1,-1\n"), "line 2, column \"upper\"", "below");
    assertRefused(() -> lcp("q,m1,upper\n1,1,\n"), "line 2, column \"upper\"", "missing");
    assertRefused(() -> lcp("q,m1\ninf,1\n"), "line 2, column \"q\"", "infinite");
  }

  @Test
  void constraintsThatWouldShareAHeaderAreRefused() {
    Lcp problem = lcp("q,m1\n1,1\n").withEqualities(matrix(2, 1), new double[2], List.of("a", "A"));
    assertRefused(() -> Tables.of(problem), "different names");
  }

  @Test
  void separateTablesMakeAProblem() {
    for (String q : List.of("5\n6\n", "5 6\n", "q,other\n5,0\n6,0\n")) {
      Lcp dense = Tables.lcp(read("1,2\n3,4\n"), read(q));
      assertArrayEquals(new double[] {1, 2, 3, 4}, dense.toDense().data);
      assertArrayEquals(new double[] {5, 6}, dense.q());
    }
    for (String u : List.of("3,4\n", "3\n4\n")) {
      Lcp projective = Tables.lcp(read("1\n0\n"), read(u), read("5\n6\n"));
      assertArrayEquals(new double[] {3, 4, 0, 1}, projective.toDense().data, 1e-15);
    }
  }

  @Test
  void publishedProblemsAreReadFromTheirSeparateFiles() throws IOException {
    Path index = SharedData.path("lcp/index.csv");
    for (String name : Tables.read(index).stringColumn("name")) {
      Path m = index.resolveSibling(name).resolve("M.csv");
      Path q = m.resolveSibling("q.csv");
      Lcp problem = Tables.lcp(Tables.read(m), Tables.read(q));
      assertArrayEquals(split(m), problem.toDense().data, name);
      assertArrayEquals(split(q), problem.q(), name);
    }
  }

  private static double[] split(Path path) throws IOException {
    return Arrays.stream(Files.readString(path).split("[,\\s]+"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void separateTablesMustAgree() {
    Table m = read(",a,b\na,1,2\nb,3,4\n");
    assertEquals("b", Tables.lcp(m, read("5\n6\n")).name(1));
    assertRefused(() -> Tables.lcp(m, read("name,q\nb,5\na,6\n")), "line 2", "one order");
    assertRefused(() -> Tables.lcp(m, read("5\n6\n7\n")), "3×1", "row of 2");
    assertRefused(() -> Tables.lcp(m, read("5,5\n6,5\n")), "decimalMark");
    assertRefused(() -> Tables.lcp(read("1,2\n"), read("5\n")), "square");
    assertRefused(() -> Tables.lcp(m, read("1,2\n"), read("5\n6\n")), "U must be 2×2");
  }

  @Test
  void zerosInDAndALimitThatIsSwitchedOffComeBack() {
    Lcp problem = Tables.lcp(Tables.of(lcp("q,d,f1,cap <= inf\n-1,0,1,1\n")));
    assertArrayEquals(new double[] {Double.NEGATIVE_INFINITY}, problem.inequalities().b());
    assertArrayEquals(new double[] {1}, problem.solve().x(), 1e-15);
  }
}
