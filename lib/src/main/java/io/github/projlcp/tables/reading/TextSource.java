package io.github.projlcp.tables.reading;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Delimited text, split by univocity, the parser inside Tablesaw's reader. That reader is passed by
 * because it gives no line numbers, drops a row that starts with '#', and takes time quadratic in
 * the number of columns.
 */
final class TextSource extends Source {
  static final int MAX_COLUMNS = 200_000;
  static final int MAX_CELL_LENGTH = 100_000;

  /** The separator of a file with one column: a character that text does not hold. */
  static final char NO_SEPARATOR = '\uFFFF';

  /** Follows the file's last line. It comes out as a row unless an open quote swallows it. */
  private static final String END = "\uFFFE";

  private final Path path;
  private final Charset charset;
  private final char separator;

  TextSource(Path path, Charset charset, char separator, Settings settings) {
    super(String.valueOf(path.getFileName()), settings);
    this.path = path;
    this.charset = charset;
    this.separator = separator;
  }

  @Override
  boolean hasFullRows() {
    return true;
  }

  /** Spreadsheets write semicolons and tabs in the countries that group thousands by points. */
  @Override
  boolean impliesDecimalPoint() {
    return separator != ';' && separator != '\t';
  }

  @Override
  void scanAll(Predicate<Row> visitor) throws IOException {
    CsvParser parser = new CsvParser(format());
    int line = 1;
    try (BufferedReader reader = Files.newBufferedReader(path, charset)) {
      // What stands above the first line need not be well formed, so the parser never sees it.
      while (settings.firstLine() != null
          && line < settings.firstLine()
          && reader.readLine() != null) {
        line++;
      }
      int skipped = line - 1;
      parser.beginParsing(new Lines(reader, separator == ' '));
      for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
        if (cells.length == 1 && END.equals(cells[0])) {
          return;
        }
        int lastLine = Math.toIntExact(skipped + parser.getContext().currentLine());
        if (cells.length > 0 && String.valueOf(cells[cells.length - 1]).endsWith(END + "\n")) {
          break;
        }
        Row row = new Row(cleaned(cells), line, lastLine);
        if (!Dialect.isMarkup(row) && !visitor.test(row)) {
          return;
        }
        line = lastLine + 1;
      }
      throw error(line, "a quote opens here and is never closed");
    } catch (TextParsingException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException io) {
          throw io;
        }
      }
      throw error(line, explain(e));
    }
  }

  private static String explain(TextParsingException e) {
    if (e.getColumnIndex() >= MAX_COLUMNS) {
      return "more than " + MAX_COLUMNS + " columns, which is the limit";
    }
    return e.getCause() instanceof IndexOutOfBoundsException
        ? "a cell is longer than the limit of "
            + MAX_CELL_LENGTH
            + " characters, or a quote is never closed"
        : "a quoted cell goes on after its closing quote. Write a quote inside such a cell twice";
  }

  private List<String> cleaned(String[] cells) {
    List<String> cleaned = new ArrayList<>(cells.length);
    for (String cell : cells) {
      if (cell != null) {
        cleaned.add(Cells.strip(cell));
      } else if (separator != ' ') {
        cleaned.add("");
      }
    }
    return cleaned;
  }

  private CsvParserSettings format() throws IOException {
    // The parser allocates for its limits, which a small file cannot reach.
    long size = Files.size(path) + END.length() + 3;
    CsvParserSettings format = new CsvParserSettings();
    format.getFormat().setDelimiter(separator);
    format.getFormat().setLineSeparator("\n");
    format.setCommentProcessingEnabled(false);
    format.setSkipEmptyLines(false);
    format.setEmptyValue("");
    format.setUnescapedQuoteHandling(UnescapedQuoteHandling.RAISE_ERROR);
    format.setMaxColumns((int) Math.min(size, MAX_COLUMNS));
    format.setMaxCharsPerColumn((int) Math.min(size, MAX_CELL_LENGTH));
    format.setReadInputOnSeparateThread(false);
    format.setInputBufferSize(1 << 16);
    return format;
  }

  /** Ends every line in one way, which the parser needs, and adds the {@link #END} line. */
  private static final class Lines extends Reader {
    private final Reader in;
    private final boolean tabsAreSpaces;
    private final Reader tail = new StringReader("\n" + END + "\n");
    private boolean afterReturn;

    Lines(Reader in, boolean tabsAreSpaces) {
      this.in = in;
      this.tabsAreSpaces = tabsAreSpaces;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      if (count <= 0) {
        return tail.read(buffer, offset, length);
      }
      int end = offset;
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (c != '\n' || !afterReturn) {
          buffer[end++] = c == '\r' ? '\n' : c == '\t' && tabsAreSpaces ? ' ' : c;
        }
        afterReturn = c == '\r';
      }
      return end > offset ? end - offset : read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
