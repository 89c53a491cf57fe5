package io.github.projlcp.tables;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.tables.reading.MissingMarks;
import io.github.projlcp.tables.reading.StatedFormat;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a file leaves open. Whatever is not set is worked out from the file, and where that
 * cannot be done the error names the option to set. Immutable: each method returns a changed copy.
 */
public final class ReadOptions {
  final StatedFormat stated;

  private ReadOptions(StatedFormat stated) {
    this.stated = stated;
  }

  /** Returns the options that leave everything to be worked out. */
  public static ReadOptions defaults() {
    return new ReadOptions(new StatedFormat());
  }

  /** Sets the character between cells. A space stands for any run of spaces and tabs. */
  public ReadOptions separator(char separator) {
    require("\"\r\n\0".indexOf(separator) < 0, "separator cannot be a quote, a line end or NUL");
    return with(copy -> copy.separator = separator);
  }

  /** Sets the decimal mark, {@code '.'} or {@code ','}. The other one then groups thousands. */
  public ReadOptions decimalMark(char mark) {
    require(mark == '.' || mark == ',', "decimalMark must be '.' or ',', not '%s'", mark);
    return with(copy -> copy.decimalMark = mark);
  }

  /** Says whether the table's first row holds the names of its columns. */
  public ReadOptions header(boolean present) {
    return with(
        copy -> {
          copy.header = present;
          copy.headerRows = null;
        });
  }

  /** Says how many rows hold the names of the columns. Their cells are joined, top first. */
  public ReadOptions headerRows(int count) {
    require(count >= 1, "headerRows must be 1 or more, not %s", count);
    return with(
        copy -> {
          copy.header = null;
          copy.headerRows = count;
        });
  }

  /** Says whether 01/02/2024 is in February (true) or in January (false). */
  public ReadOptions dayFirst(boolean dayFirst) {
    return with(copy -> copy.dayFirst = dayFirst);
  }

  /**
   * Sets the cells that stand for a missing value in any column, in place of the usual ones such as
   * {@code NA}, {@code None} and {@code -}. Case counts. An empty cell is always missing, and with
   * no marks it is the only one.
   */
  public ReadOptions missing(String... marks) {
    List<String> stripped = Stream.of(marks).map(String::strip).toList();
    return with(copy -> copy.missing = new MissingMarks(stripped));
  }

  /** Sets the encoding of a text file. */
  public ReadOptions charset(Charset charset) {
    return with(copy -> copy.charset = Objects.requireNonNull(charset, "charset"));
  }

  /** Names the sheet to read from a workbook. */
  public ReadOptions sheet(String name) {
    return with(copy -> copy.sheet = Objects.requireNonNull(name, "name"));
  }

  /** Chooses, counting from 1, among the tables that follow one another in a file or a sheet. */
  public ReadOptions table(int number) {
    require(number >= 1, "table must be 1 or more, not %s", number);
    return with(copy -> copy.table = number);
  }

  /** Sets the line, counted from 1, on which the table starts: its header, if it has one. */
  public ReadOptions firstLine(int line) {
    require(line >= 1, "firstLine must be 1 or more, not %s", line);
    return with(copy -> copy.firstLine = line);
  }

  /** Sets the line, counted from 1, on which the table's last row starts. */
  public ReadOptions lastLine(int line) {
    require(line >= 1, "lastLine must be 1 or more, not %s", line);
    return with(copy -> copy.lastLine = line);
  }

  /** Lists the options that are set. */
  @Override
  public String toString() {
    return "ReadOptions.defaults()"
        + call("separator", stated.separator)
        + call("decimalMark", stated.decimalMark)
        + call("header", stated.header)
        + call("headerRows", stated.headerRows)
        + call("dayFirst", stated.dayFirst)
        + call("missing", stated.missing)
        + call("charset", stated.charset)
        + call("sheet", stated.sheet)
        + call("table", stated.table)
        + call("firstLine", stated.firstLine)
        + call("lastLine", stated.lastLine);
  }

  private static String call(String option, @Nullable Object value) {
    return value == null
        ? ""
        : "." + option + "(" + (value instanceof Character ? "'" + value + "'" : value) + ")";
  }

  private ReadOptions with(Consumer<StatedFormat> change) {
    StatedFormat copy = stated.copy();
    change.accept(copy);
    return new ReadOptions(copy);
  }
}
