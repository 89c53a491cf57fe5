package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some rows of a file, none of them blank. A cell is a range of UTF-8 bytes with a kind, and a
 * plain number has its value beside it, so that no string need be made for it.
 */
final class Block {
  static final byte EMPTY = 0;
  static final byte TEXT = 1;

  /** Text that stood in quotes, in which a quote is still escaped. */
  static final byte QUOTED = 2;

  /** The first kind of plain number: one with no decimal mark. */
  static final byte WHOLE = 3;

  static final byte POINT = 4;
  static final byte COMMA = 5;

  /** Such as 1.234, whose point could also group thousands. Its value is the fraction. */
  static final byte AMBIGUOUS_POINT = 6;

  static final byte AMBIGUOUS_COMMA = 7;

  byte[] bytes = {};

  /** A quote inside a quoted cell, as this file writes it. */
  String escapedQuote = "\"\"";

  /** The line on which the block starts. The rows' lines count from it. */
  int firstLine;

  /** The share of the file that ends with this block. */
  double progress;

  int rows;
  byte[] kinds = new byte[64];
  double[] values = new double[64];
  char[] shapes = new char[64];

  /** The first cell of each row, and then the number of cells. */
  int[] firstCells = new int[16];

  private int cells;
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private int[] lines = new int[16];
  private int[] lastLines = new int[16];
  private boolean[] quoted = new boolean[16];

  /** Makes a block of rows that are text already. */
  static Block of(List<Row> rows) {
    Block block = new Block();
    int length = 0;
    for (Row row : rows) {
      for (String cell : row.cells()) {
        byte[] text = cell.getBytes(UTF_8);
        if (length + text.length > block.bytes.length) {
          block.bytes = Arrays.copyOf(block.bytes, 2 * (length + text.length));
        }
        System.arraycopy(text, 0, block.bytes, length, text.length);
        block.addCell(text.length == 0 ? EMPTY : TEXT, length, length + text.length);
        length += text.length;
      }
      block.endRow(row.line(), row.lastLine(), row.quoted());
    }
    return block;
  }

  void clear() {
    rows = 0;
    cells = 0;
  }

  void addCell(byte kind, int start, int end) {
    int cell = cells++;
    if (cell == kinds.length) {
      growCells();
    }
    kinds[cell] = kind;
    starts[cell] = start;
    ends[cell] = end;
  }

  void addNumber(PlainNumber number, int start, int end) {
    addCell(number.kind, start, end);
    values[cells - 1] = number.value;
    shapes[cells - 1] = (char) number.shape;
  }

  private void growCells() {
    int length = 2 * kinds.length;
    kinds = Arrays.copyOf(kinds, length);
    starts = Arrays.copyOf(starts, length);
    ends = Arrays.copyOf(ends, length);
    values = Arrays.copyOf(values, length);
    shapes = Arrays.copyOf(shapes, length);
  }

  /** Makes a row of the cells added since the last one, unless they are all empty. */
  void endRow(int line, int lastLine, boolean startsWithQuote) {
    if (rows + 1 == firstCells.length) {
      growRows();
    }
    firstCells[rows + 1] = cells;
    if (extent(rows) == 0) {
      cells = firstCells[rows];
      return;
    }
    lines[rows] = line;
    lastLines[rows] = lastLine;
    quoted[rows++] = startsWithQuote;
  }

  private void growRows() {
    int length = 2 * firstCells.length;
    firstCells = Arrays.copyOf(firstCells, length);
    lines = Arrays.copyOf(lines, length);
    lastLines = Arrays.copyOf(lastLines, length);
    quoted = Arrays.copyOf(quoted, length);
  }

  int line(int row) {
    return firstLine + lines[row];
  }

  int lastLine(int row) {
    return firstLine + lastLines[row];
  }

  int size(int row) {
    return firstCells[row + 1] - firstCells[row];
  }

  /** Returns the number of cells up to the last that is not empty. */
  int extent(int row) {
    int end = firstCells[row + 1];
    while (end > firstCells[row] && kinds[end - 1] == EMPTY) {
      end--;
    }
    return end - firstCells[row];
  }

  boolean hasNumber(int row) {
    for (int cell = firstCells[row]; cell < firstCells[row + 1]; cell++) {
      if (kinds[cell] >= WHOLE) {
        return true;
      }
    }
    return false;
  }

  boolean startsWith(int row, char c) {
    return kinds[firstCells[row]] == TEXT && bytes[starts[firstCells[row]]] == c;
  }

  /** Returns a cell without its padding. Bytes that are not UTF-8 are an error. */
  String text(int cell) {
    if (kinds[cell] == EMPTY) {
      return "";
    }
    int length = ends[cell] - starts[cell];
    String text = new String(bytes, starts[cell], length, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      try {
        text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, starts[cell], length)).toString();
      } catch (CharacterCodingException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (kinds[cell] == QUOTED) {
      text = text.replace(escapedQuote, "\"").replace("\r\n", "\n").replace('\r', '\n');
    }
    return Cells.strip(text);
  }

  Row row(int row) {
    List<String> texts = new ArrayList<>(size(row));
    for (int cell = firstCells[row]; cell < firstCells[row + 1]; cell++) {
      texts.add(text(cell));
    }
    return new Row(texts, line(row), lastLine(row), quoted[row]);
  }
}
