package io.github.projlcp.models.terms;

import io.github.projlcp.models.common.Levels;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells columns that name their rows from columns that describe them. */
final class Identifiers {
  /** A name such as id, user_id, PassengerId, No., Row or "sample code number". */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i:(.*[\\W_])?(id|uid|key|index|idx|serial|no|nr|number|code)\\.?|id[\\W_].*|#|row[ _.]?(names?|num|id|number)?|obs|record|case|unnamed.*)"
              + "|.*\\p{Ll}I[dD]");

  /** These count up as an identifier does, and still mean something. */
  private static final Pattern TIME =
      Pattern.compile("(?i)(.*[\\W_])?(year|age|time|day|week|month)s?([\\W_].*)?");

  /** Measurements that should tie this often by chance, and never do, are no measurements. */
  private static final double EXPECTED_TIES = 10;

  private Identifiers() {}

  /** Whether most rows have a value to themselves, as with names, codes and free text. */
  static boolean areText(Levels levels) {
    int gap = levels.names.indexOf("");
    int present = levels.ofRow.length - (gap < 0 ? 0 : levels.counts[gap]);
    long alone =
        IntStream.range(0, levels.counts.length)
            .filter(level -> level != gap && levels.counts[level] == 1)
            .count();
    return 2 * alone > present;
  }

  /**
   * Whether numbers are serial ones. They are whole, and either mostly different under an
   * identifier's name, or packed too closely for chance to have kept them all different.
   */
  static boolean areNumbers(String name, int count, IntToDoubleFunction value) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double each = value.applyAsDouble(i);
      if (each != Math.rint(each)) {
        return false;
      }
      least = Math.min(least, each);
      most = Math.max(most, each);
    }
    boolean named = NAME.matcher(name).matches();
    if (!named
        && (TIME.matcher(name).matches()
            || (double) count * count / 2 < EXPECTED_TIES * (most - least + 1))) {
      return false;
    }
    int repeats = named ? (count - 1) / 2 : 0;
    Set<Double> seen = new HashSet<>();
    for (int i = 0; i < count && repeats >= 0; i++) {
      repeats -= seen.add(value.applyAsDouble(i)) ? 0 : 1;
    }
    return repeats >= 0;
  }
}
