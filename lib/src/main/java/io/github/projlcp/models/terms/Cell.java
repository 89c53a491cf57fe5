package io.github.projlcp.models.terms;

import io.github.projlcp.models.common.Levels;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a cell.
 *
 * @param text how it was written; null if its reader did not keep that
 * @param value what its reader made of it, such as a number or a date; null if nothing
 * @param gap whether it is empty, or a mark of a missing value such as NA
 */
record Cell(@Nullable String text, @Nullable Object value, boolean gap) {
  /** Its text, or else its value in one spelling. */
  String name() {
    return text != null ? text : nameOf(value);
  }

  /** 2.0 is "2", whatever its type, and a missing value is "". */
  static String nameOf(@Nullable Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
    }
    return value == null ? "" : Levels.spelling(value.toString());
  }
}
