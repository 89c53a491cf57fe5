package io.github.projlcp.models.terms;

import java.util.LinkedHashMap;
import java.util.Map;

/** How many training rows have each value of a column. A missing value is called "". */
final class Tally {
  /** In the order of their first rows. */
  final Map<String, Integer> counts = new LinkedHashMap<>();

  /** See {@link Vocabulary#byValue}. */
  final boolean byValue;

  /**
   * Numbers that stand for categories count as they were written, so 1.10 is not 1.1. But 2M is
   * 2000000, since a file may have to spell it out.
   */
  Tally(SampleColumn source) {
    byValue =
        !source.isText()
            && !(source.isNumeric()
                && !Quantity.asRead(source).scaled()
                && source.asWritten().distinct().stream()
                    .allMatch(cell -> cell.gap() || cell.text() != null));
    SampleColumn.Cells cells = byValue ? source.byValue() : source.asWritten();
    for (int c = 0; c < cells.distinct().size(); c++) {
      counts.merge(
          Vocabulary.name(cells.distinct().get(c), source), cells.groups().counts[c], Integer::sum);
    }
  }

  int size() {
    return counts.size();
  }
}
