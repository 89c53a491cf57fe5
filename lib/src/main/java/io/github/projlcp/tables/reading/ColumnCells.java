package io.github.projlcp.tables.reading;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a column, stored before its type is known. A plain number is kept as its value,
 * unless the column is verbatim. Any other cell is kept as the code of its text.
 */
final class ColumnCells {
  /** What a new text takes besides its characters: its string, and its entries in this store. */
  private static final int BYTES_PER_TEXT = 80;

  final boolean verbatim;

  /** The different texts, by their codes. The first is the empty one. */
  final List<String> texts = new ArrayList<>(List.of(""));

  /** For each text, how often it occurs and on which line it first does. */
  final IntArrayList counts = IntArrayList.of(0);

  final IntArrayList lines = IntArrayList.of(0);

  /** The first plain number of each kind of {@link Block}. */
  final @Nullable Cell[] examples = new Cell[Block.AMBIGUOUS_COMMA + 1];

  /** How many plain numbers there are of each kind. */
  final int[] ofKind = new int[examples.length];

  int size;
  long textBytes;

  /** NaN where the cell is no plain number. Empty if the column is verbatim. */
  double[] numbers = {};

  /** The {@link Shape} of each of those numbers. */
  char[] shapes = {};

  /** Empty until there is a text. */
  int[] codes = {};

  private int capacity;
  private @Nullable Object2IntOpenHashMap<String> codeOfText;

  /** Starts a column with so many empty cells. */
  ColumnCells(boolean verbatim, int size, int capacity) {
    this.verbatim = verbatim;
    this.size = size;
    grow(capacity);
    Arrays.fill(numbers, 0, verbatim ? 0 : size, Double.NaN);
  }

  int bytesPerRow() {
    return (verbatim ? 0 : Double.BYTES + Character.BYTES)
        + (verbatim || codes.length > 0 ? Integer.BYTES : 0);
  }

  void grow(int rows) {
    capacity = rows;
    numbers = verbatim ? numbers : Arrays.copyOf(numbers, rows);
    shapes = verbatim ? shapes : Arrays.copyOf(shapes, rows);
    codes = codes.length == 0 ? codes : Arrays.copyOf(codes, rows);
  }

  /** Adds this column's cell of each row. There must be room. */
  void add(Block block, int column, int from, int to) {
    for (int row = from; (row = addNumbers(block, column, row, to)) < to; row++) {
      int cell = block.firstCells[row] + column;
      addOther(
          block, row, cell, cell < block.firstCells[row + 1] ? block.kinds[cell] : Block.EMPTY);
    }
  }

  /**
   * The hot loop: copies plain numbers of kinds that were seen before, and returns where it
   * stopped.
   */
  private int addNumbers(Block block, int column, int from, int to) {
    int[] firstCells = block.firstCells;
    int shift = size - from;
    int row = from;
    for (; row < to; row++) {
      int cell = firstCells[row] + column;
      if (cell >= firstCells[row + 1] || ofKind[block.kinds[cell]] == 0) {
        break;
      }
      ofKind[block.kinds[cell]]++;
      numbers[row + shift] = block.values[cell];
      shapes[row + shift] = block.shapes[cell];
    }
    size += row - from;
    return row;
  }

  private void addOther(Block block, int row, int cell, byte kind) {
    boolean plain = kind >= Block.WHOLE && !verbatim;
    if (plain) {
      examples[kind] = new Cell(block.text(cell), block.line(row));
      ofKind[kind]++;
      shapes[size] = block.shapes[cell];
    } else if (kind != Block.EMPTY) {
      codes = codes.length > 0 ? codes : new int[capacity];
      codes[size] = count(block.text(cell), block.line(row));
    }
    if (!verbatim) {
      numbers[size] = plain ? block.values[cell] : Double.NaN;
    }
    size++;
  }

  private int count(String text, int line) {
    if (codeOfText == null) {
      codeOfText = new Object2IntOpenHashMap<>();
    }
    int code = codeOfText.getInt(text);
    if (code == 0) {
      code = texts.size();
      codeOfText.put(text, code);
      texts.add(text);
      counts.add(0);
      lines.add(line);
      textBytes += BYTES_PER_TEXT + text.length();
    }
    counts.set(code, counts.getInt(code) + 1);
    return code;
  }

  /** Returns 0 for a cell that is empty or a plain number. */
  int code(int row) {
    return codes.length == 0 ? 0 : codes[row];
  }

  Cell firstWith(int code) {
    return new Cell(texts.get(code), lines.getInt(code));
  }

  boolean hasPlainNumbers() {
    return Arrays.stream(ofKind).anyMatch(count -> count > 0);
  }

  boolean isBlank() {
    return !hasPlainNumbers() && texts.size() == 1;
  }

  /** Whether the column only numbers the rows, from 0 or from 1. */
  boolean isCounter() {
    return countsFrom(0) || countsFrom(1);
  }

  private boolean countsFrom(int first) {
    for (int row = 0; row < size; row++) {
      boolean counts =
          (code(row) > 0 || verbatim)
              ? texts.get(code(row)).equals(Integer.toString(first + row))
              : numbers[row] == first + row;
      if (!counts) {
        return false;
      }
    }
    return true;
  }
}
