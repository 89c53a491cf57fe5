package io.github.projlcp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers in messages, the same in every locale. */
final class Text {
  private Text() {}

  /** Two significant digits. */
  static String number(double value) {
    if (value == 0 || (Math.abs(value) >= 0.01 && Math.abs(value) < 1e4)) {
      return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }
    return String.format(Locale.ROOT, "%.1e", value);
  }

  /** Such as "1 iteration" or "1,200 iterations". */
  static String count(int count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
