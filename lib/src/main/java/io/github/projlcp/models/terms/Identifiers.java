package io.github.projlcp.models.terms;

import io.github.projlcp.tables.reading.Numbers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;

/** Tells columns that name their rows from columns that describe them. */
final class Identifiers {
  /** A name such as id, user_id, PassengerId, No., Row or "sample code number". */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i:(.*[\\W_])?(id|uid|key|index|idx|serial|no|nr|number|code)\\.?|id[\\W_].*|#|row[ _.]?(names?|num|id|number)?|obs|record|case|unnamed.*)"
              + "|.*\\p{Ll}I[dD]");

  /**
   * A name that no quantity has, however often its values repeat. "Number" alone does not say so,
   * as in "floor number", but it does after the name of something that is kept on file.
   */
  private static final Pattern CODE =
      Pattern.compile(
          "(?i:(.*[\\W_])?(id|uid|key)|id[\\W_].*"
              + "|.*(cust(omer)?|client|account|member|user|patient|employee|order|invoice|policy|ticket|product|item|serial|phone)"
              + "[\\W_]?(id|no|nr|num|number|code)\\.?)"
              + "|.*\\p{Ll}I[dD]");

  /** What pandas calls a column that had no name, which is usually an earlier table's index. */
  private static final Pattern UNNAMED = Pattern.compile("Unnamed: 0(\\.\\d+)?");

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** These count up as an identifier does, and still mean something. */
  private static final Pattern TIME =
      Pattern.compile("(?i)(.*[\\W_])?(year|age|time|day|week|month)s?([\\W_].*)?");

  /** Measurements that should tie this often by chance, and never do, are no measurements. */
  private static final double EXPECTED_TIES = 10;

  private Identifiers() {}

  /** Whether most rows have a value to themselves, as with names, codes and free text. */
  static boolean areText(Tally tally) {
    long present = 0;
    long alone = 0;
    for (Map.Entry<String, Integer> level : tally.counts.entrySet()) {
      if (!level.getKey().isEmpty()) {
        present += level.getValue();
        alone += level.getValue() == 1 ? 1 : 0;
      }
    }
    return 2 * alone > present;
  }

  /** Whether a column is the numbering of the rows that some program wrote into its file. */
  static boolean isIndex(SampleColumn source) {
    return source.spellings.isIndex()
        || (UNNAMED.matcher(source.name()).matches()
            && source.byValue().distinct().stream().allMatch(Identifiers::isDigits));
  }

  /** Whether some of these digits have zeros in front, as in 02134, and no cell has a fraction. */
  static boolean arePadded(List<Cell> cells) {
    return cells.stream()
            .anyMatch(
                cell -> cell.name().startsWith("0") && cell.name().length() > 1 && isDigits(cell))
        && cells.stream().noneMatch(cell -> !isDigits(cell) && Numbers.isNumber(cell.name()));
  }

  private static boolean isDigits(Cell cell) {
    return DIGITS.matcher(cell.name()).matches();
  }

  /** Whether whole numbers stand for something, as a customer's does on each of her orders. */
  static boolean areCodes(String name, double[] values) {
    return CODE.matcher(name).matches()
        && Arrays.stream(values).allMatch(v -> Double.isNaN(v) || v == Math.rint(v));
  }

  /**
   * Whether numbers are serial ones. They are whole, and either mostly different under an
   * identifier's name, or packed too closely for chance to have kept them all different.
   */
  static boolean areNumbers(String name, int rows, IntToDoubleFunction value) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (int i = 0; i < rows; i++) {
      double each = value.applyAsDouble(i);
      if (Double.isNaN(each)) {
        continue;
      }
      count++;
      if (each != Math.rint(each)) {
        return false;
      }
      least = Math.min(least, each);
      most = Math.max(most, each);
    }
    boolean named = NAME.matcher(name).matches() || CODE.matcher(name).matches();
    if (!named
        && (TIME.matcher(name).matches()
            || (double) count * count / 2 < EXPECTED_TIES * (most - least + 1))) {
      return false;
    }
    int repeats = named ? (count - 1) / 2 : 0;
    Set<Double> seen = new HashSet<>();
    for (int i = 0; i < rows && repeats >= 0; i++) {
      double each = value.applyAsDouble(i);
      repeats -= Double.isNaN(each) || seen.add(each) ? 0 : 1;
    }
    return repeats >= 0;
  }
}
