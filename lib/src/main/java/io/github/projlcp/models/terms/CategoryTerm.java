package io.github.projlcp.models.terms;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Wording;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/**
 * A column of categories as one indicator for each. Rare values share one, and so does a value that
 * the training rows did not have. If no value was rare, such a value sets none.
 *
 * @param kept the values with an indicator of their own; "" is a missing one
 */
record CategoryTerm(String column, List<String> kept, boolean pools, String treatment)
    implements Term {
  /** A step costs the square of the features' number, and rarer values say little. */
  private static final int MOST_VALUES = 200;

  /** Keeps the commonest of the values that at least so many rows have. */
  static CategoryTerm of(String column, Levels levels, int fewestRows) {
    List<String> kept =
        IntStream.range(0, levels.counts.length)
            .filter(level -> levels.counts[level] >= fewestRows)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(level -> -levels.counts[level])
                    .thenComparing(levels.names::get))
            .limit(MOST_VALUES)
            .map(levels.names::get)
            .sorted()
            .toList();
    int rare = levels.names.size() - kept.size();
    String treatment =
        "categories, with a feature for each of "
            + Wording.count(kept.size(), "value")
            + (kept.contains("") ? " (a gap is one)" : "")
            + (rare > 0 ? " and one for " + Wording.count(rare, "rare value") : "");
    return new CategoryTerm(column, kept, rare > 0, treatment);
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  @Override
  public List<String> features() {
    Stream<String> own =
        kept.stream().map(value -> column + (value.isEmpty() ? " is missing" : " = " + value));
    return Stream.concat(own, pools ? Stream.of(column + " = (other)") : Stream.empty()).toList();
  }

  @Override
  public boolean isIndicator(int feature) {
    return true;
  }

  @Override
  public Writer read(Sample sample) {
    Column<?> source = sample.column(column);
    Levels levels = new Levels(source, sample.rows);
    if (!(source instanceof StringColumn)) {
      // New rows with only "2.50" or "TRUE" are read as numbers or booleans, and so spelt anew.
      Map<String, String> spellings = new HashMap<>();
      kept.forEach(value -> spellings.put(bare(value), value));
      levels.names.replaceAll(
          name -> kept.contains(name) ? name : spellings.getOrDefault(name, name));
    }
    int[] features = levels.positionsIn(kept, kept.size());
    return (feature, out) -> {
      for (int i = 0; i < features.length; i++) {
        out[i] = features[i] == feature ? 1 : 0;
      }
    };
  }

  private static String bare(String value) {
    return value.matches("[-+]?\\d{1,15}(\\.\\d{1,15})?")
        ? new BigDecimal(value).stripTrailingZeros().toPlainString()
        : value.toLowerCase(Locale.ROOT);
  }
}
