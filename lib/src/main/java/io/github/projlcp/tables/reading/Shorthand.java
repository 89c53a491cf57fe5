package io.github.projlcp.tables.reading;

import java.util.Collection;
import java.util.regex.Pattern;

/**
 * Values that could as well be names: 1.2M, Jan 1 2024, 20240101T0930, and a colon for a missing
 * one. They count as values only among their like, and never in a header or in the column "name".
 */
public final class Shorthand {
  private static final String SCALES = "KMBT";
  private static final Pattern SCALED =
      Pattern.compile(
          "([-+−]?[$€£¥]?(?:\\d{1,3}(?:[.,]\\d+)?|\\d[\\d.,]{3,12}[.,]\\d\\d?))([kKMBT]|bn)");
  private static final Pattern DATE =
      Pattern.compile(
          "\\p{Alpha}{3,9}([ -])\\d\\d?\\1\\d{4}( \\d\\d?:\\d\\d.*)?|\\d{8}[Tt]\\d{4}.*");

  /** Eurostat may add the reason, as in ": c" for confidential. */
  private static final Pattern MISSING = Pattern.compile(":( @?[a-zA-Z]{1,3})?");

  private Shorthand() {}

  public static boolean isMissing(String cell) {
    return cell.startsWith(":") && MISSING.matcher(cell).matches();
  }

  static boolean isDate(String cell) {
    return DATE.matcher(cell).matches();
  }

  public static boolean isScaled(String cell) {
    return Numbers.couldStartNumber(cell) && SCALED.matcher(cell).matches();
  }

  /** Returns what stands before the K, M, B or T of a scaled number. */
  public static String mantissa(String cell) {
    return cell.substring(0, cell.length() - (cell.endsWith("bn") ? 2 : 1));
  }

  static double parseScaled(String cell, boolean decimalComma) {
    String mantissa = mantissa(cell);
    int scale = SCALES.indexOf(Character.toUpperCase(cell.charAt(mantissa.length())));
    return Numbers.parse(mantissa, decimalComma, 3 * (scale + 1));
  }

  /**
   * Whether the letters in a column scale its numbers. Seats such as 12B and terms such as 3M show
   * no fraction, no currency, and not both thousands and millions; an engine's 2.0T shows only T.
   */
  public static boolean showsScales(Collection<String> cells) {
    boolean thousands = false;
    boolean millions = false;
    for (String cell : cells) {
      if (isScaled(cell) && !cell.endsWith("T")) {
        thousands |= cell.endsWith("K") || cell.endsWith("k");
        millions |= cell.endsWith("M");
        if ((thousands && millions) || !mantissa(cell).chars().allMatch(Character::isDigit)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a column of text could be read as values by its shorthand, which must then be escaped.
   * Escaping does not change the answer, so the writer and the reader agree on it.
   */
  public static boolean fills(Collection<String> cells) {
    if (cells.stream().map(Cells::bare).anyMatch(cell -> Cells.isWord(cell) && !matches(cell))) {
      return false;
    }
    var bare = cells.stream().map(Cells::bare).toList();
    return showsScales(bare) || bare.stream().anyMatch(cell -> isDate(cell) || isMissing(cell));
  }

  public static boolean matches(String cell) {
    return isMissing(cell) || isScaled(cell) || isDate(cell);
  }
}
