package io.github.projlcp.bench;

import io.github.projlcp.Lcp;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.theory.Planted;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A problem as a user would hold it, before any Lcp is built.
 *
 * @param f F, or Φ if the problem is projective
 * @param d the diagonal; empty if the problem is projective
 * @param builder builds the Lcp anew
 * @param exact the planted solution, or empty
 */
record Data(
    String problem, DMatrixRMaj f, double[] d, double[] q, Supplier<Lcp> builder, double[] exact) {
  /** The doubles mapped at once; a mapping holds under 2 GB. */
  private static final int CHUNK = 1 << 24;

  /** Generates the planted problem, or reads another from the files of problems.py. */
  static Data of(String problem, int n, int k, Path folder) throws IOException {
    double[] none = {};
    if (problem.equals("planted")) {
      Planted planted = Planted.nonsymmetric(n, k, 1);
      DMatrixRMaj phi = planted.problem().phi();
      DMatrixRMaj u = planted.problem().u();
      double[] q = planted.problem().q();
      return new Data(problem, phi, none, q, () -> Lcp.projective(phi, u, q), planted.x());
    }
    if (problem.startsWith("cliff ")) { // As in "cliff heavy rows 1", where 1 is the seed.
      int last = problem.lastIndexOf(' ');
      String name = problem.substring("cliff ".length(), last);
      Supplier<Lcp> builder =
          Cliffs.builder(name, n, Integer.parseInt(problem.substring(last + 1)));
      return new Data("cliff", new DMatrixRMaj(0, k), none, none, builder, none);
    }
    if (Files.exists(folder.resolve("starts"))) {
      return sparseSvm(n, k, folder);
    }
    DMatrixRMaj f = matrix(folder.resolve("f"), n, true);
    double[] d = read(folder.resolve("d"));
    double[] q = read(folder.resolve("q"));
    Supplier<Lcp> plain = () -> Lcp.diagonalPlusLowRank(d, f, q);
    if (Files.exists(folder.resolve("bounds"))) {
      double[] bounds = read(folder.resolve("bounds"));
      DMatrixRMaj a = matrix(folder.resolve("equalities"), n, false);
      DMatrixRMaj g = matrix(folder.resolve("inequalities"), n, false);
      double[] b = read(folder.resolve("b"));
      double[] h = read(folder.resolve("h"));
      return new Data(
          problem,
          f,
          d,
          q,
          () ->
              plain
                  .get()
                  .withBounds(bounds[0], bounds[1])
                  .withEqualities(a, b)
                  .withInequalities(g, h),
          none);
    }
    if (!problem.equals("portfolio")) {
      return new Data(problem, f, d, q, plain, none);
    }
    DMatrixRMaj budget = DMatrixRMaj.wrap(1, n, Vectors.filled(n, 1));
    return new Data(
        problem, f, d, q, () -> plain.get().withEqualities(budget, Vectors.filled(1, 1)), none);
  }

  /** Reads the compressed columns that sparse_svm.py left. Its f has their number, but no rows. */
  private static Data sparseSvm(int n, int k, Path folder) throws IOException {
    DMatrixSparseCSC f = new DMatrixSparseCSC(n, k);
    f.col_idx = Arrays.stream(read(folder.resolve("starts"))).mapToInt(v -> (int) v).toArray();
    f.nz_rows = Arrays.stream(read(folder.resolve("rows"))).mapToInt(v -> (int) v).toArray();
    f.nz_values = read(folder.resolve("values"));
    f.nz_length = f.nz_values.length;
    double[] d = Vectors.filled(n, 0.5);
    double[] q = Vectors.filled(n, -1);
    return new Data(
        "svm", new DMatrixRMaj(0, k), d, q, () -> Lcp.diagonalPlusLowRank(d, f, q), new double[0]);
  }

  /** A matrix of n rows if it is tall, or else of n columns. */
  private static DMatrixRMaj matrix(Path file, int n, boolean tall) throws IOException {
    double[] values = read(file);
    return DMatrixRMaj.wrap(tall ? n : values.length / n, tall ? values.length / n : n, values);
  }

  private static double[] read(Path file) throws IOException {
    int length = (int) (Files.size(file) / Double.BYTES);
    double[] values = new double[length];
    try (FileChannel channel = FileChannel.open(file)) {
      for (int at = 0; at < length; at += CHUNK) {
        int count = Math.min(CHUNK, length - at);
        channel
            .map(FileChannel.MapMode.READ_ONLY, 8L * at, 8L * count)
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer()
            .get(values, at, count);
      }
    }
    return values;
  }

  static void write(Path file, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(values);
    Files.write(file, bytes.array());
  }
}
