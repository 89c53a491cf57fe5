package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a text file parts and quotes its cells, and the ways to work that out.
 *
 * @param backslashes whether a quote inside quotes follows a backslash, as R's write.table has it
 */
record Dialect(Charset charset, char separator, boolean backslashes) {
  /** The separator of a file with one column: a character that text does not hold. */
  static final char NO_SEPARATOR = '\uFFFF';

  /** A quoted cell that could not end at this quote, were the backslash a plain character. */
  private static final Pattern BACKSLASHED_QUOTE =
      Pattern.compile("(?m)(?:^|[,;\t ])\"[^\"\r\n]*\\\\\" ?\\p{L}");

  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\\uFEFF?\"?sep=([^\"\r\n])\"?[\r\n,;\t]");

  /** Whether a row is a "sep=" line, or the fence round a table that was copied from Markdown. */
  static boolean isMarkup(Row row) {
    return row.extent() == 1
        && (row.cell(0).startsWith("```")
            || (row.line() == 1 && row.cell(0).matches("(?i)sep=.?")));
  }

  /** Finds the dialect of a file in a known encoding, given its first characters. */
  static Dialect of(Content content, Charset charset, String head, StatedFormat stated, Task task)
      throws IOException {
    boolean backslashes = BACKSLASHED_QUOTE.matcher(head).find();
    Function<Character, Dialect> dialect =
        separator -> new Dialect(charset, separator, backslashes);
    if (stated.separator != null) {
      return dialect.apply(stated.separator);
    }
    Matcher declared = SEPARATOR_LINE.matcher(head);
    if (declared.lookingAt()) {
      return dialect.apply(declared.group(1).charAt(0));
    }
    // A tie goes to the earlier, so a stated decimal comma keeps "1,5" in one piece.
    String none = String.valueOf(NO_SEPARATOR);
    boolean decimalComma = Character.valueOf(',').equals(stated.decimalMark);
    String candidates = decimalComma ? "\t;| " + none + "," : "\t;|, " + none;
    Trial best = null;
    for (int i = 0; i < candidates.length(); i++) {
      char separator = candidates.charAt(i);
      Trial trial =
          Trial.of(separator, new TextSource(content, dialect.apply(separator), stated, task));
      if (trial.beats(best)) {
        best = trial;
      }
    }
    return dialect.apply(best == null ? NO_SEPARATOR : best.separator());
  }

  /** The first rows under one separator; the score counts the characters that make values. */
  private record Trial(char separator, List<Row> rows, long score) {
    static Trial of(char separator, RowSource source) throws IOException {
      List<Row> rows = new ArrayList<>();
      try {
        source.sample(source.firstLine(), rows);
      } catch (TextSource.TooManyColumns e) {
        throw e;
      } catch (IllegalArgumentException e) {
        // A wrong separator trips over quotes. If it is the right one, reading says so again.
      }
      // Comments among the rows show nothing, and could outnumber them.
      int top = (int) rows.stream().takeWhile(Title::isComment).count();
      rows.subList(top, rows.size())
          .removeIf(row -> row.cells().size() == 1 && Title.isComment(row));
      long score =
          rows.stream()
              .flatMap(row -> row.cells().stream())
              .filter(Cells::isValue)
              .mapToLong(cell -> cell.length() + 1)
              .sum();
      return new Trial(separator, rows, score);
    }

    boolean beats(@Nullable Trial rival) {
      if (separator == NO_SEPARATOR) {
        return rival == null || (rival.separator == ' ' && score > rival.score);
      }
      List<Row> later = later();
      long split = later.stream().filter(row -> row.cells().size() > 1).count();
      boolean headed = isHeaded();
      if ((split == 0 || 2 * split < later.size()) && (separator == ' ' || !headed)) {
        return false;
      }
      if (rival == null) {
        return separator != ' ' || score > 0;
      }
      if (separator != ' ') {
        return headed == rival.isHeaded() ? score > rival.score : headed;
      }
      // Cells hold spaces of their own, as in "Fund 1,2", so spaces need more than a better score.
      if (score <= rival.score) {
        return false;
      }
      if (rival.separator == '\t') {
        return isRegular(later) && !isRegular(rival.later());
      }
      return rival.separator == ','
          && !rival.isHeaded()
          && later.stream()
              .flatMap(row -> row.cells().stream())
              .allMatch(
                  cell ->
                      Cells.isValue(cell)
                          || Cells.isMissing(cell)
                          || (headed && !cell.contains(",")));
    }

    /**
     * Whether several names stand right above as many cells, with a value among them. A piece that
     * starts with a digit is no name: it may be cut from "3,5;2".
     */
    private boolean isHeaded() {
      for (int i = 0; i + 1 < rows.size(); i++) {
        List<String> below = rows.get(i + 1).cells();
        if (below.size() > 1
            && below.size() == rows.get(i).cells().size()
            && rows.get(i).isAllWords()
            && rows.get(i).filled().stream().noneMatch(cell -> Character.isDigit(cell.charAt(0)))
            && below.stream().anyMatch(Cells::isValue)) {
          return true;
        }
      }
      return false;
    }

    /** Titles are at the top, so the first table's later rows are the ones to judge by. */
    private List<Row> later() {
      List<Row> table = Layout.firstTable(rows);
      return table.subList(Math.max(0, table.size() - 1) / 2, table.size());
    }

    private static boolean isRegular(List<Row> rows) {
      return rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
    }
  }
}
