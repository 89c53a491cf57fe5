package io.github.projlcp.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;

/** The pieces of a message, the same in every locale. */
public final class Wording {
  /** A name is taken for a misspelling if no more than one letter in this many must change. */
  private static final int LETTERS_PER_SLIP = 3;

  /** Longer names are compared by their beginnings, which bounds the work. */
  private static final int LONGEST = 80;

  /** Also before the capital in "AnnualIncome". */
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private Wording() {}

  /** Two significant digits. */
  public static String number(double value) {
    if (value == 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4)) {
      return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
    return String.format(Locale.ROOT, "%.1e", value);
  }

  /** A whole number with its thousands marked. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 iteration" or "1,200 iterations". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** A user's text in quotes, on one short line. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** The first few items, and how many more there are: "a, b and 3 more". */
  public static String list(Collection<String> items, int shown) {
    String first = String.join(", ", items.stream().limit(shown).toList());
    return items.size() > shown ? first + " and " + (items.size() - shown) + " more" : first;
  }

  /**
   * A sentence to end a message with, such as {@code Did you mean "diagnosis"?}, after a space. It
   * is empty if no candidate is a few slips from the name, holds the name as a part, or has a word
   * that is a few slips from it.
   */
  public static String suggestion(String name, Collection<String> candidates) {
    String wanted = folded(name);
    String nearest = null;
    int fewest = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      String other = folded(candidate);
      int slips = slips(wanted, other);
      boolean near =
          isNear(wanted, other)
              || (wanted.length() >= LETTERS_PER_SLIP && other.contains(wanted))
              || (wanted.length() > LETTERS_PER_SLIP
                  && BETWEEN_WORDS
                      .splitAsStream(candidate)
                      .anyMatch(word -> isNear(wanted, folded(word))));
      if (near && slips < fewest) {
        nearest = candidate;
        fewest = slips;
      }
    }
    return nearest == null ? "" : " Did you mean " + quote(nearest) + "?";
  }

  private static boolean isNear(String a, String b) {
    return slips(a, b) * LETTERS_PER_SLIP <= Math.max(a.length(), b.length());
  }

  private static String folded(String name) {
    String bare = name.strip().toLowerCase(Locale.ROOT);
    return bare.substring(0, Math.min(LONGEST, bare.length()));
  }

  /** How many letters must be added, dropped, changed or swapped with a neighbour. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
