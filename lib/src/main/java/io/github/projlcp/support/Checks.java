package io.github.projlcp.support;

import java.util.Locale;

/** Checks of arguments. */
public final class Checks {
  private Checks() {}

  public static void require(boolean condition, String format, Object... arguments) {
    if (!condition) {
      throw error(format, arguments);
    }
  }

  public static IllegalArgumentException error(String format, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
  }

  public static double positive(String name, double value) {
    require(
        value > 0 && Double.isFinite(value),
        "%s is %s, but must be positive and finite",
        name,
        value);
    return value;
  }
}
