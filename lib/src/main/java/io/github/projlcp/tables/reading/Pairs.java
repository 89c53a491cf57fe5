package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/**
 * Gathers the pairs index:value of one sparse row after another, and checks them. Its errors name
 * the cause, and the caller adds the place.
 */
public final class Pairs {
  /** One more than an index, a width, must still be an int. */
  private static final int LARGEST_INDEX = Integer.MAX_VALUE - 1;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(?:nan|inf|infinity)");

  private final PlainNumber number = new PlainNumber();
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int size;
  private boolean ascending = true;

  /** The number that {@link #scanNumber} found last, or NaN if the word was none. */
  double value;

  public void add(long index, double entry) {
    if (index < 0 || index > LARGEST_INDEX) {
      throw Checks.error("the index %d is not between 0 and %,d", index, LARGEST_INDEX);
    }
    if (!Double.isFinite(entry)) {
      throw Checks.error("the value at index %d is %s, but must be finite", index, entry);
    }
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    ascending &= size == 0 || indices[size - 1] < index;
    indices[size] = (int) index;
    values[size++] = entry;
  }

  int size() {
    return size;
  }

  /** Makes a row of the nonzero pairs so far, by ascending index, and starts the next. */
  public <R> R take(BiFunction<int[], double[], R> row) {
    if (!ascending) {
      sort();
    }
    int kept = 0;
    for (int k = 0; k < size; k++) {
      indices[kept] = indices[k];
      values[kept] = values[k];
      kept += values[k] == 0 ? 0 : 1;
    }
    size = 0;
    ascending = true;
    return row.apply(Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  private void sort() {
    long[] order = new long[size];
    Arrays.setAll(order, k -> (long) indices[k] << Integer.SIZE | k);
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOf(values, size);
    for (int k = 0; k < size; k++) {
      indices[k] = (int) (order[k] >> Integer.SIZE);
      values[k] = unsorted[(int) order[k]];
      if (k > 0 && indices[k] == indices[k - 1]) {
        throw Checks.error("the index %d occurs twice in the row", indices[k]);
      }
    }
  }

  /** Makes a row of a text that holds nothing but pairs. */
  public <R> R parse(String text, BiFunction<int[], double[], R> row) {
    byte[] bytes = (text + "\n").getBytes(UTF_8);
    if (scan(bytes, 0) < bytes.length - 1) {
      throw Checks.error("%s is not one row of pairs index:value", Wording.quote(text));
    }
    return take(row);
  }

  /** Adds the pairs from here to the line's end or its comment, and returns where that is. */
  int scan(byte[] bytes, int start) {
    int at = skipSpaces(bytes, start);
    while (!endsRow(bytes[at])) {
      at = skipSpaces(bytes, scanPair(bytes, at));
    }
    return at;
  }

  private int scanPair(byte[] bytes, int start) {
    int at = start;
    long index = 0;
    int digit;
    while ((digit = (bytes[at] - '0') & 0xFF) <= 9 && index <= LARGEST_INDEX) {
      index = 10 * index + digit;
      at++;
    }
    if (at == start || bytes[at] != ':' || index > LARGEST_INDEX) {
      throw Checks.error(
          "%s is not a pair index:value, with a whole index from 0 to %,d",
          Wording.quote(word(bytes, start)), LARGEST_INDEX);
    }
    int end = scanNumber(bytes, at + 1);
    if (!Double.isFinite(value)) {
      throw Checks.error(
          "the value in %s is %s", Wording.quote(word(bytes, start)), fault(bytes, at + 1));
    }
    add(index, value);
    return end;
  }

  /** Puts the word that starts here in {@link #value}, and returns its end. */
  int scanNumber(byte[] bytes, int start) {
    int end = number.scan(bytes, start, false);
    if (number.kind != Block.TEXT && endsWord(bytes[end])) {
      value = number.value;
      return end;
    }
    // What might be a code in a table, such as 007 or 12E3, can only be a number here.
    String word = word(bytes, start);
    value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
    return wordEnd(bytes, start);
  }

  /** Says what the word that starts here is, given that it is no finite number. */
  static String fault(byte[] bytes, int start) {
    String word = word(bytes, start);
    if (NUMBER.matcher(word).matches() || NOT_FINITE.matcher(word).matches()) {
      return "not finite";
    }
    return word.isEmpty() ? "missing" : "not a number such as 1, -0.5 or 2e-3";
  }

  static String word(byte[] bytes, int start) {
    return new String(bytes, start, wordEnd(bytes, start) - start, UTF_8);
  }

  static int wordEnd(byte[] bytes, int start) {
    int at = start;
    while (!endsWord(bytes[at])) {
      at++;
    }
    return at;
  }

  static int skipSpaces(byte[] bytes, int start) {
    int at = start;
    while (bytes[at] == ' ' || bytes[at] == '\t') {
      at++;
    }
    return at;
  }

  static boolean endsRow(byte next) {
    return next == '\n' || next == '\r' || next == '#';
  }

  private static boolean endsWord(byte next) {
    return next == ' ' || next == '\t' || endsRow(next);
  }
}
