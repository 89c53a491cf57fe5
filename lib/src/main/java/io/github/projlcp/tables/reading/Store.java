package io.github.projlcp.tables.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects a table's rows of data, column by column, as far as the heap allows. */
final class Store {
  /** The table's length is guessed from the part of the file read, but from no less than 1/16. */
  private static final int MOST_GROWTH = 16;

  private static final double LEAST_GROWTH = 1.25;

  /** Rows differ in length, so a guess gets this much to spare. */
  private static final double SPARE = 1.02;

  private static final int MAX_ROWS = Integer.MAX_VALUE - 8;

  /** A text's entries in the three maps of a Tablesaw column. */
  private static final int TABLESAW_BYTES_PER_TEXT = 56;

  final List<ColumnCells> columns = new ArrayList<>();
  int rows;

  private final RowSource source;
  private final Layout layout;
  private final Footprint footprint;
  private int[] lines = {};
  private double checked;

  Store(RowSource source, Layout layout, Footprint footprint) {
    this.source = source;
    this.layout = layout;
    this.footprint = footprint;
    widen(layout.first().cells().size());
  }

  private void widen(int width) {
    while (columns.size() < width) {
      CellKind kind = layout.holds(columns.size());
      // Its numbers may become dates, from which they could not be spelt again.
      boolean date = ColumnNames.key(layout.first().cell(columns.size())).equals(ColumnNames.DATE);
      boolean verbatim = kind == CellKind.TEXT || kind == CellKind.DATES || date;
      columns.add(new ColumnCells(verbatim, rows, lines.length));
    }
  }

  void add(Block block, int from, int to) {
    if (from == to) {
      return;
    }
    int needed = Math.addExact(rows, to - from);
    boolean full = needed > lines.length;
    if (full || block.progress != checked) {
      makeRoom(needed, full ? capacity(needed, block.progress) : lines.length, block.progress);
    }
    for (int row = from; row < to; row++) {
      lines[rows + row - from] = block.line(row);
      if (!source.hasFullRows()) {
        widen(block.extent(row));
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      columns.get(j).add(block, j, from, to);
    }
    rows = needed;
  }

  private int capacity(int needed, double progress) {
    double guess = Math.min(SPARE * needed / progress, source.lastLine());
    // Steps of equal ratio end at the guess, so the last copy is a small one.
    double steps = Math.ceil(Math.log(guess / needed) / Math.log(MOST_GROWTH));
    double step = guess / Math.pow(MOST_GROWTH, Math.max(0, steps - 1));
    return (int) Math.min(MAX_ROWS, Math.max(step, Math.max(needed, LEAST_GROWTH * lines.length)));
  }

  /** Checks that what was read so far, and the room for more rows, will fit as a table. */
  private void makeRoom(int needed, int capacity, double progress) {
    checked = progress;
    double perRow = Integer.BYTES;
    double textBytes = 0;
    double toCome = 0;
    for (ColumnCells cells : columns) {
      perRow += cells.bytesPerRow();
      textBytes += (double) cells.textBytes;
      toCome += (double) TABLESAW_BYTES_PER_TEXT * cells.texts.size();
    }
    // One column is held three times while it is made.
    double copies = 2.0 * Double.BYTES * needed;
    footprint.expect((perRow * needed + copies + textBytes + toCome) / progress);
    footprint.require(perRow * (capacity - lines.length) + copies + toCome);
    if (capacity > lines.length) {
      lines = Arrays.copyOf(lines, capacity);
      columns.forEach(cells -> cells.grow(capacity));
    }
  }

  /** Goes through the file again, for the text of every cell of these columns. */
  void readVerbatim(int[] chosen) throws IOException {
    for (int j : chosen) {
      columns.set(j, new ColumnCells(true, 0, rows));
    }
    int[] count = {0};
    Body.walk(
        source,
        layout,
        (block, from, to) -> {
          count[0] += to - from;
          if (count[0] <= rows && from < to) {
            for (int j : chosen) {
              columns.get(j).add(block, j, from, to);
            }
            if (block.progress != checked) {
              makeRoom(count[0], lines.length, block.progress);
            }
          }
        });
    if (count[0] != rows) {
      throw new IOException("it changed while it was being read");
    }
  }

  /** Returns the line of each row. */
  int[] lines() {
    lines = Arrays.copyOf(lines, rows);
    return lines;
  }
}
