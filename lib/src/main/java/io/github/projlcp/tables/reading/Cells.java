package io.github.projlcp.tables.reading;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of a cell means, and how text is kept from meaning anything else. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "n.a.", "#na", "--", "..", "#n/a", "<na>", "nan", "-nan", "null", "none",
          "-", "–", "—", "?", ".");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum):?");
  private static final Pattern SHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

  /** A spreadsheet runs a cell that starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@";

  private Cells() {}

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean isBoolean(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  /** Whether a cell is a number or a date. */
  static boolean isValue(String cell) {
    return Numbers.isNumber(cell) || Dates.hasDateShape(cell);
  }

  /** Whether a cell could be a name: it is neither a value nor the sign of a missing one. */
  static boolean isWord(String cell) {
    return !isMissing(cell)
        && !isValue(cell)
        && !isBoolean(cell)
        && !SHEET_ERROR.matcher(cell).matches();
  }

  /** Removes padding, but not from escaped text, where it is meant. */
  public static String strip(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(cell.charAt(end - 1)) && cell.charAt(0) != '\'') {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF'));
  }

  /** Puts an apostrophe before text that a spreadsheet or our reader would take for more. */
  public static String escape(String text) {
    return needsEscape(text) ? "'" + text : text;
  }

  /** The inverse of {@link #escape}. Any other leading apostrophe is part of the text. */
  static String unescape(String cell) {
    return cell.startsWith("'") && needsEscape(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsEscape(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    String bare = text.substring(start);
    return !bare.isEmpty()
        && (FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
            || bare.startsWith("```")
            || isPadding(bare.charAt(0))
            || isPadding(bare.charAt(bare.length() - 1))
            || !isWord(bare)
            || isTotal(bare));
  }
}
