package io.github.projlcp.tables.reading;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which people write a number. */
public final class Numbers {
  /** Which decimal marks make a number of a cell. */
  public enum Mark {
    /** Neither: it is not a number. */
    NONE,
    /** Both, with one value: 12, 1 234, inf. */
    EITHER,
    /** Both, with different values: 1.234 and 1,234. */
    AMBIGUOUS,
    POINT,
    COMMA
  }

  /** No decorated number is longer; the bound keeps the patterns' recursion shallow. */
  private static final int LONGEST = 100;

  /** A double holds every whole number that has fewer digits. */
  static final int EXACT_DIGITS = 16;

  private static final Set<String> SIGNS = Set.of("", "+", "-", "()");
  private static final Pattern MINUS = Pattern.compile("[\\u2212\\u2010-\\u2013]");
  private static final Pattern INFINITY = Pattern.compile("(?i)([-+]?)(?:inf|infinity|∞)");
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?<before>[-+(]?(?:[$€£¥]\\h?)?|[$€£¥]\\h?[-(])"
              + "(?<digits>[.,]?\\d(?:[\\d.,'’\\h]*[\\d.,])?)"
              + "(?:(?:[eE]|[dD](?=[-+]))(?<exponent>[-+]?\\d{1,4}))?"
              + "(?:\\h?(?<unit>[%$€£¥]))?(?<after>[-)]?)");
  private static final Pattern WITH_POINT = digits('.', ',');
  private static final Pattern WITH_COMMA = digits(',', '.');
  private static final Pattern NEARLY =
      Pattern.compile("[-+−<>~≈($€£¥]{0,2}\\p{Nd}[\\p{Nd}.,．]*(?:\\h[\\p{L}°/]{1,4}|[*)])?");

  private Numbers() {}

  private static Pattern digits(char mark, char grouping) {
    String grouped = "[1-9]\\d{0,2}(['’\\h" + grouping + "])\\d{3}(?:\\2\\d{3})*";
    return Pattern.compile(
        "(?<whole>\\d*|" + grouped + ")(?:[" + mark + "](?<fraction>\\d*))?(?<!,)");
  }

  public static Mark mark(String cell) {
    Mark plain = plainMark(cell);
    if (plain != Mark.NONE) {
      return plain;
    }
    String point = undecorated(cell, false, 0);
    String comma = undecorated(cell, true, 0);
    if (point == null) {
      return comma == null ? Mark.NONE : Mark.COMMA;
    }
    return comma == null ? Mark.POINT : point.equals(comma) ? Mark.EITHER : Mark.AMBIGUOUS;
  }

  public static boolean isNumber(String cell) {
    return mark(cell) != Mark.NONE;
  }

  /** Whether a cell is a number as programs write it, with a decimal point if any. */
  static boolean isPlain(String cell) {
    return plainMark(cell) != Mark.NONE;
  }

  /** Whether a cell that is not a number was probably meant as one, such as "3.5 kg" or "~5". */
  public static boolean isNearlyNumber(String cell) {
    return NEARLY.matcher(cell).matches();
  }

  /** Returns the nearest double, or NaN if the cell is not a number with this decimal mark. */
  public static double parse(String cell, boolean decimalComma) {
    Mark plain = plainMark(cell);
    boolean asItIs = decimalComma ? plain == Mark.EITHER : plain != Mark.NONE;
    return asItIs ? Double.parseDouble(cell) : parse(cell, decimalComma, 0);
  }

  /** Like {@link #parse(String, boolean)}, times a power of ten, and still rounded only once. */
  static double parse(String cell, boolean decimalComma, int power) {
    String text = undecorated(cell, decimalComma, power);
    return text == null ? Double.NaN : Double.parseDouble(text);
  }

  /** A quick test that most words fail, before any pattern is tried on them. */
  static boolean couldStartNumber(String cell) {
    return !cell.isEmpty()
        && (!Character.isLetter(cell.charAt(0)) || cell.regionMatches(true, 0, "inf", 0, 3));
  }

  /** Returns text that reads back as the same double. Whole numbers below 1e18 are whole. */
  public static String format(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    String text = Double.toString(value);
    if (Math.abs(value) >= 1e7 && Math.abs(value) < 1e18) {
      // Java would write the id 12000001 as 1.2000001E7.
      boolean whole = value == Math.rint(value);
      return whole ? Long.toString((long) value) : new BigDecimal(text).toPlainString();
    }
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Like {@link #format}, but 1.234 becomes 1.2340, in which the point cannot group thousands. */
  public static String formatUnambiguously(double value) {
    return unambiguous(format(value));
  }

  static String unambiguous(String text) {
    return plainMark(text) == Mark.AMBIGUOUS ? text + "0" : text;
  }

  /** The quick path, for numbers as programs write them; NONE for anything else. */
  private static Mark plainMark(String cell) {
    int start = afterSign(cell, 0);
    int point = afterDigits(cell, start);
    boolean hasPoint = point < cell.length() && cell.charAt(point) == '.';
    int end = hasPoint ? afterDigits(cell, point + 1) : point;
    if (end - start == (hasPoint ? 1 : 0)) {
      return Mark.NONE;
    }
    if (end < cell.length()) {
      int exponent = afterSign(cell, end + 1);
      if (Character.toLowerCase(cell.charAt(end)) != 'e'
          || exponent == cell.length()
          || afterDigits(cell, exponent) < cell.length()) {
        return Mark.NONE;
      }
    } else if (end - point == 4 && point > start && point - start <= 3) {
      return cell.charAt(start) == '0' ? Mark.POINT : Mark.AMBIGUOUS;
    }
    return hasPoint ? Mark.POINT : Mark.EITHER;
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Rewrites a number in Java's syntax, or returns null if the cell is none. */
  private static @Nullable String undecorated(String cell, boolean decimalComma, int shift) {
    if (cell.length() > LONGEST || !couldStartNumber(cell)) {
      return null;
    }
    String text = MINUS.matcher(cell).replaceAll("-");
    Matcher parts = DECORATED.matcher(text);
    if (!parts.matches()) {
      Matcher infinity = INFINITY.matcher(text);
      return infinity.matches() ? infinity.group(1) + "Infinity" : null;
    }
    String sign = keep(parts.group("before") + parts.group("after"), "-+()");
    Matcher digits = (decimalComma ? WITH_COMMA : WITH_POINT).matcher(parts.group("digits"));
    if (!digits.matches() || !SIGNS.contains(sign)) {
      return null;
    }
    String whole = keep(digits.group("whole"), "0123456789");
    String fraction = digits.group("fraction");
    String exponent = parts.group("exponent");
    if (exponent != null && !whole.equals(digits.group("whole"))) {
      return null;
    }
    // A percentage moves the exponent, because dividing by 100 would round a second time.
    int power =
        shift
            + (exponent == null ? 0 : Integer.parseInt(exponent))
            - ("%".equals(parts.group("unit")) ? 2 : 0);
    boolean negative = sign.equals("-") || sign.equals("()");
    return (negative ? "-" : "") + whole + "." + (fraction == null ? "" : fraction) + "e" + power;
  }

  private static String keep(String text, String wanted) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (wanted.indexOf(text.charAt(i)) >= 0) {
        kept.append(text.charAt(i));
      }
    }
    return kept.toString();
  }
}
