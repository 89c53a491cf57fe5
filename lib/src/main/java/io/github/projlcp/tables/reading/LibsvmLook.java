package io.github.projlcp.tables.reading;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a LIBSVM file from delimited text by its first lines. */
final class LibsvmLook {
  private static final int LINES = 100;

  /** So many of the words are pairs. A few bad ones should be reported, not make it a table. */
  private static final double SHARE_OF_PAIRS = 0.75;

  private static final Pattern SPACES = Pattern.compile("[ \t]++");
  private static final Pattern LABEL = Pattern.compile("[-+]?\\.?\\d[\\d.,]*+(?:[eE][-+]?\\d++)?");
  private static final Pattern PAIR = Pattern.compile("(?:qid|\\d++):[-+.\\deE]++");
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:[0-5]\\d");

  private LibsvmLook() {}

  /**
   * Whether the first row starts with a label, as no header or title does; and nearly all words but
   * the labels are pairs, of which one at least cannot be a time of day.
   */
  static boolean fits(String head) {
    List<List<String>> rows =
        head.replace("\uFEFF", "")
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .limit(LINES)
            .map(line -> List.of(SPACES.split(line)))
            .toList();
    if (rows.isEmpty() || !LABEL.matcher(rows.get(0).get(0)).matches()) {
      return false;
    }
    List<String> words = rows.stream().flatMap(row -> row.stream().skip(1)).toList();
    List<String> pairs = words.stream().filter(PAIR.asMatchPredicate()).toList();
    return pairs.size() >= SHARE_OF_PAIRS * words.size()
        && !pairs.stream().allMatch(CLOCK.asMatchPredicate());
  }
}
