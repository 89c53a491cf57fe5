package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits whole lines of UTF-8 into the rows and cells of a block, by RFC 4180. Padding may surround
 * a cell, and a quote is special only at a cell's start.
 */
final class Splitter {
  static final int MAX_COLUMNS = 200_000;
  static final int MAX_CELL_LENGTH = 100_000;

  // What a byte is. From SEPARATOR on, it ends a cell.
  private static final byte PADDING = 1;
  private static final byte PERHAPS_SEPARATOR = 2;
  private static final byte SEPARATOR = 3;
  private static final byte LINE_END = 4;

  /** Stands for a position when a row cannot be finished. */
  private static final int STOPPED = -1;

  final Block block = new Block();

  /** The part of the block's bytes that is not split yet. It ends with a line end. */
  int from;

  int to;

  /** The number of lines that were split. */
  int lines;

  /** What is wrong with the row at {@link #from}. If nothing is, it has a quote still open. */
  @Nullable String fault;

  /** Whether that fault is the number of columns. */
  boolean tooManyColumns;

  private final byte[] roles = new byte[256];
  private final byte[] separator;
  private final boolean spaces;
  private final boolean commaIsMark;
  private final boolean scansNumbers;
  private final boolean backslashes;
  private final PlainNumber number = new PlainNumber();
  private int linesInQuotes;

  Splitter(Dialect dialect) {
    char between = dialect.separator();
    separator = String.valueOf(between).getBytes(UTF_8);
    spaces = between == ' ';
    commaIsMark = between != ',';
    scansNumbers = "0123456789.+-eE".indexOf(between) < 0;
    backslashes = dialect.backslashes();
    block.escapedQuote = backslashes ? "\\\"" : "\"\"";
    Arrays.fill(roles, 0, ' ' + 1, PADDING);
    roles['\t'] = spaces ? SEPARATOR : PADDING;
    roles[separator[0] & 0xFF] = separator.length == 1 ? SEPARATOR : PERHAPS_SEPARATOR;
    roles['\n'] = LINE_END;
    roles['\r'] = LINE_END;
  }

  /** Splits as many rows as it can, in place of the block's earlier ones. */
  Splitter split(int start) {
    block.clear();
    from = start;
    lines = 0;
    fault = null;
    tooManyColumns = false;
    byte[] bytes = block.bytes;
    for (int next; from < to && (next = row(bytes, from)) != STOPPED; ) {
      from = next;
    }
    return this;
  }

  private int row(byte[] bytes, int start) {
    linesInQuotes = 0;
    int at = skipPadding(bytes, start);
    boolean quoted = bytes[at] == '"';
    for (int count = 1; ; count++) {
      at = bytes[at] == '"' ? quoted(bytes, at + 1) : unquoted(bytes, at);
      if (at == STOPPED) {
        return STOPPED;
      }
      if (roles[bytes[at] & 0xFF] == LINE_END) {
        break;
      }
      at = skipPadding(bytes, at + separator.length);
      if (spaces && roles[bytes[at] & 0xFF] == LINE_END) {
        break;
      }
      if (count == MAX_COLUMNS) {
        tooManyColumns = true;
        return stop("more than " + MAX_COLUMNS + " columns, which is the limit");
      }
    }
    block.endRow(lines, lines + linesInQuotes, quoted);
    lines += linesInQuotes + 1;
    return bytes[at] == '\r' && at + 1 < to && bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  private int unquoted(byte[] bytes, int start) {
    int end = number.scan(bytes, start, commaIsMark);
    if (number.kind != Block.TEXT && roles[bytes[end] & 0xFF] >= SEPARATOR && scansNumbers) {
      block.addNumber(number, start, end);
      return end;
    }
    return text(bytes, start, end);
  }

  private int text(byte[] bytes, int start, int numberEnd) {
    int next = start;
    while (!endsCell(bytes, next)) {
      next++;
    }
    int end = next;
    while (end > start && roles[bytes[end - 1] & 0xFF] == PADDING) {
      end--;
    }
    return add(bytes, start, end, end == numberEnd, Block.TEXT) ? next : STOPPED;
  }

  private int quoted(byte[] bytes, int start) {
    int end = start;
    for (; end < to; end++) {
      byte b = bytes[end];
      if (b == (backslashes ? '\\' : '"') && bytes[end + 1] == '"') {
        end++;
      } else if (b == '"') {
        break;
      } else if (b == '\r' || (b == '\n' && bytes[end - 1] != '\r')) {
        linesInQuotes++;
      }
    }
    boolean isNumber = number.scan(bytes, Math.min(start, to - 1), true) == end;
    if (!add(bytes, start, end, isNumber, Block.QUOTED) || end == to) {
      return STOPPED;
    }
    int next = end + 1;
    while (roles[bytes[next] & 0xFF] == PADDING) {
      next++;
    }
    return endsCell(bytes, next)
        ? next
        : stop(
            "a quoted cell goes on after its closing quote. Write a quote inside such a cell twice");
  }

  /** Adds a cell unless it is too long. If the last scan covered it, that may have a number. */
  private boolean add(byte[] bytes, int start, int end, boolean scanned, byte textKind) {
    if (scanned && number.kind != Block.TEXT) {
      block.addNumber(number, start, end);
      return true;
    }
    int length = end - start;
    if (length > MAX_CELL_LENGTH
        && new String(bytes, start, length, UTF_8).length() > MAX_CELL_LENGTH) {
      stop(
          "a cell is longer than the limit of %s characters, or a quote is never closed"
              .formatted(MAX_CELL_LENGTH));
      return false;
    }
    // As signed bytes, those beyond ASCII are below a space too.
    boolean empty =
        length == 0
            || (bytes[start] <= ' '
                && Cells.strip(new String(bytes, start, length, UTF_8)).isEmpty());
    block.addCell(empty ? Block.EMPTY : textKind, start, end);
    return true;
  }

  private int skipPadding(byte[] bytes, int start) {
    int at = start;
    for (byte role;
        (role = roles[bytes[at] & 0xFF]) == PADDING || (spaces && role == SEPARATOR); ) {
      at++;
    }
    return at;
  }

  private boolean endsCell(byte[] bytes, int at) {
    byte role = roles[bytes[at] & 0xFF];
    return role >= SEPARATOR
        || (role == PERHAPS_SEPARATOR
            && Arrays.equals(
                bytes, at, Math.min(to, at + separator.length), separator, 0, separator.length));
  }

  private int stop(String reason) {
    fault = reason;
    return STOPPED;
  }
}
