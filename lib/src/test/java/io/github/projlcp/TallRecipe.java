package io.github.projlcp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Seeded problems that are tall enough for the working set, with heavy tails, rare columns, ties
 * and sorted rows. Each has a planted solution.
 *
 * <p>The recipe is frozen. A problem takes up to half a megabyte, so the rare ones in {@link
 * TallProblemsTest} are kept as a seed and a checksum. For other problems, add a family at the end
 * of the list, and leave the random draws of these as they are.
 */
final class TallRecipe {
  enum Family {
    DEFINITE,
    NONSYMMETRIC,
    NEARLY_LINEAR,
    ZEROS_IN_D,
    SOME_ZEROS,
    LINEAR,
    TIES
  }

  private TallRecipe() {}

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
      addMultiple(j < k ? -b[j] : slack ? 0 : random.nextInt(1, 4), columns[j], q);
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
  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  static void addMultiple(double factor, double[] vector, double[] sum) {
    Arrays.setAll(sum, i -> sum[i] + factor * vector[i]);
  }

  /** The CRC-32 of every bit of a problem's data. */
  static String checksum(Lcp lcp) {
    CRC32 crc = new CRC32();
    for (double[] values :
        List.of(
            lcp.d(),
            lcp.f().data,
            lcp.g().data,
            lcp.q(),
            lcp.lower(),
            lcp.upper(),
            lcp.equalities().a().data,
            lcp.equalities().b(),
            lcp.inequalities().a().data,
            lcp.inequalities().b())) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
      bytes.asDoubleBuffer().put(values);
      crc.update(bytes);
    }
    return Long.toHexString(crc.getValue());
  }
}
