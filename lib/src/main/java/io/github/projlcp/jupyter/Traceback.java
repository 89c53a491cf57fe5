package io.github.projlcp.jupyter;

import io.github.projlcp.Lcp;
import java.util.List;
import java.util.regex.Pattern;

/** Takes the library's stack frames out of what a cell shows for a mistake. */
final class Traceback {
  private static final Pattern COLOUR = Pattern.compile("\u001b\\[[\\d;]*m");
  private static final String FRAME = "\tat ";
  private static final String LIBRARY_FRAME = FRAME + Lcp.class.getPackageName() + ".";

  /** A frame of a method that a cell declared, as in "at .fitAll(#12:3)". */
  private static final Pattern USERS_FRAME = Pattern.compile("\tat [\\w$]*\\.[\\w$<>]+\\(#.*");

  /** The JVM throws these. Their messages give no remedy, and a bug report needs their frames. */
  private static final Pattern UNFORESEEN =
      Pattern.compile(
          "java\\.lang\\.(NullPointer|\\w+OutOfBounds|ClassCast|Arithmetic|NegativeArray|(?!OutOfMemory)\\w*Error)\\w*(:.*)?");

  private Traceback() {}

  /** Returns the lines to show for those that IJava made, which may be coloured. */
  static List<String> shorten(List<String> lines) {
    List<String> plain = lines.stream().map(Traceback::plain).toList();
    boolean refusedNull =
        plain.stream().anyMatch(line -> line.contains("/java.util.Objects.requireNonNull("));
    boolean isMistake =
        plain.stream().anyMatch(line -> line.startsWith(LIBRARY_FRAME))
            && (refusedNull || plain.stream().noneMatch(UNFORESEEN.asMatchPredicate()));
    return isMistake ? lines.stream().filter(line -> isForUser(plain(line))).toList() : lines;
  }

  private static boolean isForUser(String line) {
    return line.startsWith(FRAME) ? USERS_FRAME.matcher(line).matches() : !line.matches("-*");
  }

  private static String plain(String line) {
    return COLOUR.matcher(line).replaceAll("");
  }
}
