package io.github.projlcp.tables.reading;

import java.util.Map;
import java.util.regex.Pattern;

/** Knows the formats that are not read by their first bytes, so that a refusal can name them. */
final class OtherFormats {
  private static final Map<String, String> SIGNATURES =
      Map.of(
          "PAR1\u0015", "a Parquet file",
          "ARROW1\0", "an Arrow file",
          "\u0089HDF", "an HDF5 file",
          "\u0093NUMPY", "a NumPy array",
          "\u00D0\u00CF\u0011\u00E0", "an old .xls workbook, or one with a password",
          "BZh91AY", "packed with bzip2",
          "\u00FD7zXZ", "packed with xz",
          "PK\3\4", "a workbook or an archive inside an archive",
          "%PDF-", "a PDF document");

  private static final Pattern ARFF = Pattern.compile("(?i)@relation\\s.*");

  private OtherFormats() {}

  /** Takes the first bytes as Latin-1. */
  static void refuse(String name, String head, StatedFormat stated) {
    SIGNATURES.forEach(
        (start, format) -> {
          if (head.startsWith(start)) {
            throw new IllegalArgumentException(
                name + " is " + format + ", which is not read. Unpack it, or save it as CSV");
          }
        });
    if (stated.knowsLayout()) {
      return;
    }
    String first =
        head.replace("\u00EF\u00BB\u00BF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("%") && !line.startsWith("#"))
            .findFirst()
            .orElse("");
    if (ARFF.matcher(first).matches()) {
      throw new IllegalArgumentException(
          name
              + " is in Weka's ARFF format, which is not read. Save it as CSV, or read the rows"
              + " below @data with ReadOptions.firstLine and header(false)");
    }
  }
}
