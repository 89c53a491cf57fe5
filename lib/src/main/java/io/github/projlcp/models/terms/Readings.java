package io.github.projlcp.models.terms;

import io.github.projlcp.tables.reading.Dates;
import io.github.projlcp.tables.reading.Notation;
import io.github.projlcp.tables.reading.Numbers;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a reader of files, ours or another, may have made of a text. */
final class Readings {
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0");

  /** Tablesaw's readers leave nothing of these, even in a column of text. */
  private static final Set<String> ERASED = Set.of("NA", "N/A", "NaN", "null", "*");

  private Readings() {}

  /** The {@linkplain Cell#nameOf names} of the values, starting with the text itself. */
  static Stream<String> of(String text) {
    double number = new Notation(Numbers.mark(text) == Numbers.Mark.COMMA, true).parse(text);
    return Stream.<@Nullable Object>of(
            text,
            Double.isNaN(number) ? null : number,
            truth(text),
            Dates.value(text, null),
            ERASED.contains(text) ? "" : null)
        .filter(Objects::nonNull)
        .map(Cell::nameOf)
        .distinct();
  }

  static @Nullable Boolean truth(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    return TRUE.contains(word) ? Boolean.TRUE : FALSE.contains(word) ? Boolean.FALSE : null;
  }
}
