package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Wording;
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

  /** Such as '-1'. No spreadsheet can run what follows its first apostrophe. */
  private static final Pattern IN_APOSTROPHES = Pattern.compile("'[-+=@][\\p{L}\\p{N}.,%<> ]*'");

  /** A spreadsheet runs a cell that starts with one of these. */
  private static final String FORMULA_STARTS = "=+-@";

  /** Follows a formula that has no value, in place of one. */
  static final String NEVER_CALCULATED = " (never calculated)";

  private Cells() {}

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a cell is missing if it stands among values, where a colon counts as well. */
  static boolean isMissingAmongValues(String cell) {
    return isMissing(cell) || Shorthand.isMissing(cell);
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
  public static boolean isWord(String cell) {
    return !isMissing(cell) && !isValue(cell) && !isBoolean(cell) && !isFailure(cell);
  }

  /** Whether a cell is a formula that gave no value: #DIV/0!, or one that was never calculated. */
  public static boolean isFailure(String cell) {
    return isNeverCalculated(cell) || (cell.startsWith("#") && SHEET_ERROR.matcher(cell).matches());
  }

  public static boolean isNeverCalculated(String cell) {
    return cell.startsWith("=") && cell.endsWith(NEVER_CALCULATED);
  }

  /** Says that such a formula is not what was wanted, and what to do. */
  public static String neverCalculated(String cell, String wanted) {
    return Wording.quote(cell.substring(0, cell.length() - NEVER_CALCULATED.length()))
        + " is not a "
        + wanted
        + ": the formula was never calculated, and was saved as 0 or with no value. Open the"
        + " workbook in a spreadsheet, recalculate it and save it";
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

  /**
   * Puts an apostrophe before text that a spreadsheet or our reader would take for more. That
   * includes shorthand in a column that it {@linkplain Shorthand#fills fills}.
   */
  public static String escape(String text, boolean shorthand) {
    return needsEscape(text, shorthand) ? "'" + text : text;
  }

  /**
   * Whether a spreadsheet would take a text for a formula. It shows a number or a dash as it is.
   */
  public static boolean wouldRun(String text) {
    String cell = strip(text);
    return !cell.isEmpty()
        && FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
        && !(Numbers.isNumber(cell) || Shorthand.isScaled(cell) || isMissing(cell));
  }

  /** The inverse of {@link #escape}. Any other leading apostrophe is part of the text. */
  static String unescape(String cell, boolean shorthand) {
    return cell.startsWith("'") && needsEscape(cell, shorthand) ? cell.substring(1) : cell;
  }

  /**
   * Whether a cell's first apostrophe is one of a pair, and so no guard. In the column "name" and
   * in a header it is a guard all the same, since stored problems have names such as -x' there.
   */
  public static boolean isInApostrophes(String cell) {
    return cell.startsWith("'") && IN_APOSTROPHES.matcher(cell).matches();
  }

  /** Returns a text without its leading apostrophes. */
  static String bare(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\'') {
      start++;
    }
    return text.substring(start);
  }

  /** Stored tables depend on this rule: it decides which of their apostrophes are text. */
  private static boolean needsEscape(String text, boolean shorthand) {
    String bare = bare(text);
    return !bare.isEmpty()
        && (FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
            || bare.startsWith("```")
            || isPadding(bare.charAt(0))
            || isPadding(bare.charAt(bare.length() - 1))
            || !isWord(bare)
            || isTotal(bare)
            || (shorthand && Shorthand.matches(bare)));
  }
}
