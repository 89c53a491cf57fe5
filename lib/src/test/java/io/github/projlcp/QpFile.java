package io.github.projlcp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** A quadratic program from a .qp file of the reference data, as a dense problem. */
record QpFile(Lcp lcp, double constant) {
  static QpFile read(Path file) {
    Map<String, double[]> vectors = new HashMap<>();
    Map<String, DMatrixRMaj> matrices = new HashMap<>();
    try (Stream<String> lines = Files.lines(file)) {
      for (String line : lines.filter(l -> !l.isBlank() && !l.startsWith("#")).toList()) {
        String[] words = line.strip().split("\\s+");
        double[] v = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
        if (words[0].equals("size")) {
          for (int j = 0; j < 3; j++) {
            matrices.put(List.of("P", "A", "G").get(j), new DMatrixRMaj((int) v[j], (int) v[0]));
          }
        } else if (matrices.containsKey(words[0])) {
          matrices.get(words[0]).set((int) v[0], (int) v[1], v[2]);
        } else {
          vectors.put(words[0], v);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new QpFile(
        Lcp.dense(matrices.get("P"), vectors.get("q"))
            .withBounds(vectors.get("lower"), vectors.get("upper"))
            .withEqualities(matrices.get("A"), vectors.get("b"))
            .withInequalities(matrices.get("G"), vectors.get("h")),
        vectors.get("const")[0]);
  }

  double objective(double[] x) {
    double[] mx = lcp.multiply(x);
    double[] q = lcp.q();
    return constant
        + IntStream.range(0, x.length).mapToDouble(i -> x[i] * (mx[i] / 2 + q[i])).sum();
  }
}
