package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a text file's encoding from its first bytes. */
final class Encoding {
  private static final Pattern CONTROL = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]");

  /** What Windows-1252 text does not look like: runs without a plain letter, or UTF-8 accents. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2-\\xC5][\\x80-\\xBF]");

  private Encoding() {}

  /** Returns the encodings to try in turn, given the file's first bytes as Latin-1 text. */
  static List<Charset> candidates(String name, String head) {
    if (head.startsWith("\u00FF\u00FE") || head.matches("(?s)[^\0]\0[^\0]\0.*")) {
      return List.of(UTF_16LE);
    }
    if (head.startsWith("\u00FE\u00FF") || head.matches("(?s)\0[^\0]\0[^\0].*")) {
      return List.of(UTF_16BE);
    }
    if (CONTROL.matcher(head).find() || head.contains("\0\0\0")) {
      throw new IllegalArgumentException(
          name + " is neither text nor an .xlsx workbook. Unpack it, or save it as CSV");
    }
    return head.startsWith("\u00EF\u00BB\u00BF") || NOT_WESTERN.matcher(head).find()
        ? List.of(UTF_8)
        : List.of(UTF_8, Charset.forName("windows-1252"));
  }
}
