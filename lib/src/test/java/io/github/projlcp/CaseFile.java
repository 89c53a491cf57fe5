package io.github.projlcp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Reads a {@link HardCase} from text. A line is a comment after {@code #}, or a key and its values.
 * The digits of a number are enough to give its double to the last bit.
 *
 * <ul>
 *   <li>{@code status} and {@code form} name a {@link Status} and an {@link Lcp.Form}.
 *   <li>{@code m}, {@code u}, {@code equality} and {@code inequality} have a line for each row, and
 *       {@code f}, {@code g} and {@code phi} one for each column.
 *   <li>{@code d}, {@code q}, {@code lower} and {@code upper} are vectors. So are the constraints'
 *       right sides, {@code equals} and {@code at-least}.
 *   <li>{@code x} and {@code units} are there if the solution is unique.
 *   <li>A key such as {@code q-without-noise} repeats a right side with 0 for its rounding noise.
 * </ul>
 */
final class CaseFile {
  private final Map<String, List<String>> lines = new HashMap<>();

  private CaseFile(Path file) throws IOException {
    for (String line : Files.readAllLines(file)) {
      if (!line.startsWith("#")) {
        String[] parts = line.split(" ", 2);
        lines.computeIfAbsent(parts[0], key -> new ArrayList<>()).add(parts[1]);
      }
    }
  }

  static HardCase read(Path file) throws IOException {
    CaseFile text = new CaseFile(file);
    return new HardCase(
        text.problem(""),
        Status.valueOf(text.lines.get("status").get(0)),
        text.problem("-without-noise"),
        text.vector("x"),
        text.vector("units"));
  }

  private Lcp problem(String variant) {
    double[] q = side("q", variant);
    Lcp matrix =
        switch (Lcp.Form.valueOf(lines.get("form").get(0))) {
          case DENSE -> Lcp.dense(rows("m"), q);
          case PROJECTIVE -> Lcp.projective(columns("phi"), rows("u"), q);
          case DIAGONAL_PLUS_LOW_RANK ->
              lines.containsKey("g")
                  ? Lcp.diagonalPlusLowRank(vector("d"), columns("f"), columns("g"), q)
                  : Lcp.diagonalPlusLowRank(vector("d"), columns("f"), q);
        };
    return matrix
        .withBounds(vector("lower"), vector("upper"))
        .withEqualities(rows("equality"), side("equals", variant))
        .withInequalities(rows("inequality"), side("at-least", variant));
  }

  private double[] side(String key, String variant) {
    return vector(lines.containsKey(key + variant) ? key + variant : key);
  }

  /** The numbers of all the lines with this key, of which there may be none. */
  private double[] vector(String key) {
    return lines.getOrDefault(key, List.of()).stream()
        .flatMap(line -> Arrays.stream(line.split(" ")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private DMatrixRMaj rows(String key) {
    int n = vector("q").length;
    double[] entries = vector(key);
    return DMatrixRMaj.wrap(entries.length / n, n, entries);
  }

  private DMatrixRMaj columns(String key) {
    return CommonOps_DDRM.transpose(rows(key), null);
  }
}
