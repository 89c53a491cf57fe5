package io.github.projlcp.models.saved;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One line of a saved fit. Its values are taken in order, each as the type that it must have. */
public final class Line {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern ESCAPED = Pattern.compile("u\\p{XDigit}{4}");

  final String key;
  private final String place;
  private final String text;
  private int at;

  Line(String place, String text) {
    this.place = place;
    this.text = text;
    key = word();
  }

  public boolean hasMore() {
    return at < text.length();
  }

  /** Takes a text in quotes. */
  public String text() {
    if (!text.startsWith("\"", at)) {
      throw expected("a text in quotes", word());
    }
    StringBuilder value = new StringBuilder();
    for (at++; hasMore() && text.charAt(at) != '"'; at++) {
      value.append(text.charAt(at) == '\\' ? escaped() : text.charAt(at));
    }
    require(hasMore(), "a quote is not closed");
    at++;
    skipSpaces();
    return value.toString();
  }

  private char escaped() {
    at++;
    if (ESCAPED.matcher(text).region(at, text.length()).lookingAt()) {
      at += 4;
      return (char) HexFormat.fromHexDigits(text, at - 3, at + 1);
    }
    require(text.startsWith("\"", at) || text.startsWith("\\", at), "a backslash escapes nothing");
    return text.charAt(at);
  }

  /** Takes all the texts that are left. */
  public List<String> texts() {
    List<String> texts = new ArrayList<>();
    while (hasMore()) {
      texts.add(text());
    }
    return texts;
  }

  /** Takes a finite number. */
  public double number() {
    String word = word();
    if (!NUMBER.matcher(word).matches() || Double.isInfinite(Double.parseDouble(word))) {
      throw expected("a number", word);
    }
    return Double.parseDouble(word);
  }

  /** Takes a figure that only describes the fit, and may have overflowed. */
  public double figure() {
    return text.startsWith("Infinity", at) || text.startsWith("NaN", at)
        ? (word().equals("NaN") ? Double.NaN : Double.POSITIVE_INFINITY)
        : number();
  }

  /** Takes a whole number that is not negative. */
  public int count() {
    String word = word();
    if (!word.matches("\\d{1,10}") || Long.parseLong(word) > Integer.MAX_VALUE) {
      throw expected("a count", word);
    }
    return Integer.parseInt(word);
  }

  public boolean flag() {
    String word = word();
    if (!word.equals("true") && !word.equals("false")) {
      throw expected("true or false", word);
    }
    return word.equals("true");
  }

  /** Takes a text that is one of the given ones. */
  public String oneOf(String... choices) {
    String choice = text();
    if (!List.of(choices).contains(choice)) {
      throw expected("one of " + String.join(", ", choices), choice);
    }
    return choice;
  }

  private String word() {
    int start = at;
    while (hasMore() && !Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    String word = text.substring(start, at);
    skipSpaces();
    return word;
  }

  private void skipSpaces() {
    while (hasMore() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  public void require(boolean condition, String format, Object... arguments) {
    if (!condition) {
      throw error(String.format(Locale.ROOT, format, arguments));
    }
  }

  public IllegalArgumentException expected(String wanted, String found) {
    return error(
        "expected %s, but found %s"
            .formatted(wanted, found.isEmpty() ? "nothing" : Wording.quote(found)));
  }

  private IllegalArgumentException error(String fault) {
    return Checks.error("%s: %s. The file was edited or damaged after it was saved.", place, fault);
  }
}
