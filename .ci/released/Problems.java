import io.github.projlcp.Lcp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Problems whose tables are hard to read back. */
final class Problems {
  /** Names that a reader could take for a comment, a number, a date, a gap, a note or a header. */
  private static final List<String> NAMES =
      List.of(
          "#1",
          "# a",
          "#",
          "// a",
          "% a",
          "@data",
          "1.2M",
          "850K",
          "12B",
          "007",
          "1",
          "-1",
          "1e5",
          "1,234",
          "1.5",
          "12%",
          "$3",
          "(3)",
          "inf",
          "-99.99",
          "true",
          ":",
          "..",
          "-",
          "?",
          "NA",
          "n/a",
          "NaN",
          "null",
          "#N/A",
          "",
          " ",
          " padded ",
          "Jan 1 2024",
          "2024-01-31",
          "1/2/24",
          "12:30",
          "=x",
          "+x",
          "@x",
          "'x",
          "'=x",
          "-x'",
          "'-1'",
          "20210812T000000",
          "1,293.1K",
          "Total",
          "Sum",
          "Source: a survey",
          "Note",
          "sep=;",
          "name",
          "q",
          "1:2 3:4",
          "a,b",
          "a;b",
          "a\tb",
          "a|b",
          "a  b",
          "\"a\"",
          "a\"b",
          "a\\",
          "a\nb",
          "a\n\n# b",
          "a = 1",
          "a >= b",
          "cafe\u0301",
          "caf\u00e9",
          "a\u00a0b",
          "\u6771\u4eac",
          "\ud83d\ude00",
          "<b>a</b>");

  /** The ends of the range, hard cases of rounding, and what looks like a date or a gap's code. */
  private static final double[] NUMBERS = {
    0,
    -0.0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    2.2250738585072011e-308,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    1e23,
    9007199254740993.0,
    0x1p63,
    1e15,
    123456789012345678.0,
    0.1 + 0.2,
    1.0 / 3,
    Math.nextUp(1.0),
    1.234,
    12.345,
    1234,
    -99.99,
    -999,
    2024,
    20240131,
    45322,
    1e-5
  };

  private static final List<String> FORMS = List.of("projective", "symmetric", "low-rank", "dense");

  private final Random random = new Random(1);
  private final Map<String, Lcp> all = new LinkedHashMap<>();

  /** Each problem under a name for its file. */
  static Map<String, Lcp> all() {
    Problems problems = new Problems();
    FORMS.forEach(problems::addNumbers);
    for (int i = 0; i < NAMES.size(); i++) {
      problems.addName(i);
    }
    Lcp everyName = problems.solvable("symmetric", NAMES.size());
    problems.all.put("all-names", everyName.withNames(NAMES));
    problems.all.put("long", problems.solvable("symmetric", 30_000));
    problems.all.put("wide", problems.solvable("dense", 150));
    return problems.all;
  }

  private void addNumbers(String form) {
    for (int n : new int[] {1, 2, 7}) {
      Lcp plain = solvable(form, n);
      all.put(form + "-" + n, plain);
      all.put(form + "-" + n + "-bounded", bounded(plain));
      all.put(form + "-" + n + "-constrained", constrained(bounded(plain), "budget", 1));
    }
    DoubleSupplier anyBits = () -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
    all.put(form + "-any-bits", of(form, 40, anyBits).withQ(values(40, anyBits)));
    all.put(form + "-whole", of(form, 5, () -> random.nextInt(4)));
    all.put(form + "-thousandths", of(form, 5, () -> (1001 + 2 * random.nextInt(4000)) / 1000.0));
    for (int i = 0; i < NUMBERS.length; i++) {
      double number = NUMBERS[i];
      Lcp problem = solvable(form, 3).withQ(values(3, () -> number));
      all.put(form + "-number-" + i, constrained(problem.withBounds(number, number), "c", number));
    }
    all.put(form + "-numbers", solvable(form, NUMBERS.length).withQ(NUMBERS));
    // The last row is the sum of those above it, like a row of totals.
    double[][] sums = {{1, 0, 1}, {0, 1, 1}, {1, 1, 2}};
    all.put("sums", Lcp.dense(sums, new double[] {-1, -2, -3}));
  }

  private void addName(int i) {
    String name = NAMES.get(i);
    String form = FORMS.get(i % FORMS.size());
    for (int row = 0; row < 3; row++) {
      List<String> names = new ArrayList<>(List.of("oil", "gas"));
      names.add(row, name);
      all.put("name-" + i + "-row-" + row, solvable(form, 3).withNames(names));
    }
    all.put("name-" + i + "-alone", solvable(form, 1).withNames(List.of(name)));
    all.put("name-" + i + "-always", solvable(form, 4).withNames(Collections.nCopies(4, name)));
    // The format does not keep the padding of a constraint's name.
    all.put("name-" + i + "-constraint", constrained(solvable(form, 3), name.strip(), 1));
  }

  /** Near the identity, and so monotone. */
  private Lcp solvable(String form, int n) {
    Lcp problem = of(form, n, () -> random.nextGaussian() / (4 * n));
    return problem.withQ(values(n, random::nextGaussian));
  }

  private Lcp of(String form, int n, DoubleSupplier entry) {
    int k = Math.min(n, 2);
    double[] q = values(n, entry);
    double[] d = values(n, () -> 1 + Math.abs(entry.getAsDouble()));
    DMatrixRMaj f = DMatrixRMaj.wrap(n, k, values(n * k, entry));
    return switch (form) {
      case "projective" -> Lcp.projective(f, CommonOps_DDRM.transpose(f, null), q);
      case "symmetric" -> Lcp.diagonalPlusLowRank(d, f, q);
      case "low-rank" ->
          Lcp.diagonalPlusLowRank(d, f, DMatrixRMaj.wrap(n, k, values(n * k, entry)), q);
      default -> Lcp.dense(withDiagonal(d, values(n * n, entry)), q);
    };
  }

  private static DMatrixRMaj withDiagonal(double[] d, double[] entries) {
    for (int i = 0; i < d.length; i++) {
      entries[i * d.length + i] = d[i];
    }
    return DMatrixRMaj.wrap(d.length, d.length, entries);
  }

  /** In turn: both bounds, free, fixed, only an upper bound, only a lower one. */
  private static Lcp bounded(Lcp problem) {
    double inf = Double.POSITIVE_INFINITY;
    double[][] kinds = {{-0.1, 2.5}, {-inf, inf}, {0.25, 0.25}, {-inf, 1.234}, {1e-3, inf}};
    double[] lower = new double[problem.size()];
    double[] upper = new double[problem.size()];
    for (int i = 0; i < lower.length; i++) {
      lower[i] = kinds[i % kinds.length][0];
      upper[i] = kinds[i % kinds.length][1];
    }
    return problem.withBounds(lower, upper);
  }

  private Lcp constrained(Lcp problem, String name, double side) {
    int n = problem.size();
    DMatrixRMaj ones = DMatrixRMaj.wrap(1, n, values(n, () -> 1));
    DMatrixRMaj two = DMatrixRMaj.wrap(2, n, values(2 * n, random::nextDouble));
    return problem
        .withEqualities(ones, new double[] {side}, List.of(name))
        .withInequalities(two, new double[] {-side, -1.234}, List.of(name, "floor"));
  }

  private static double[] values(int count, DoubleSupplier entry) {
    return DoubleStream.generate(entry).limit(count).toArray();
  }
}
