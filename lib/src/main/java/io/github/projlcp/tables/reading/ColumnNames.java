package io.github.projlcp.tables.reading;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names of columns: when two are the same, and which have a meaning. */
public final class ColumnNames {
  public static final String NAME = "name";
  static final String DATE = "date";
  static final String INDEX = "row label";

  private static final Pattern GAPS = Pattern.compile("[\\h\\v_]+");
  private static final Set<String> LABELS = Set.of(NAME, DATE, key(INDEX));

  private ColumnNames() {}

  /** Returns what is left of a name without its case, its gaps and its way of storing accents. */
  public static String key(String name) {
    String joined = GAPS.matcher(name).replaceAll("");
    return Normalizer.normalize(joined, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Whether this is the column "name", which is text whatever it holds. */
  public static boolean isName(String name) {
    return key(name).equals(NAME);
  }

  /** Whether a column of this name labels the rows, whatever it holds. */
  public static boolean isLabel(String name) {
    return LABELS.contains(key(name));
  }
}
