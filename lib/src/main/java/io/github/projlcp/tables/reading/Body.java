package io.github.projlcp.tables.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a table's rows of data, to the end of the file or the start of the next table. Rows
 * that may be notes are held back until what follows shows whether they are.
 */
final class Body {
  /** Takes the rows of a block from (inclusive) to (exclusive). */
  interface Sink {
    void add(Block block, int from, int to);
  }

  private final RowSource source;
  private final Layout layout;
  private final Sink sink;
  private final Notes notes;
  private final int required;
  private final List<Row> held = new ArrayList<>();
  private final BitSet belowGap = new BitSet();
  private int previousLine;
  private boolean started;
  private double progress;
  private @Nullable Row nextTable;

  private Body(RowSource source, Layout layout, Sink sink) {
    this.source = source;
    this.layout = layout;
    this.sink = sink;
    this.notes = new Notes(source, layout);
    this.required = layout.first().extent();
  }

  /** Gives the sink every row of data. Returns the title or header of the next table, if any. */
  static @Nullable Row walk(RowSource source, Layout layout, Sink sink) throws IOException {
    Body body = new Body(source, layout, sink);
    source.scan(layout.bodyLine(), body::visit);
    if (body.nextTable == null) {
      body.dropFootnotes();
      body.release();
    }
    return body.nextTable;
  }

  private boolean visit(Block block) {
    progress = block.progress;
    source.task.advance(Math.round(100 * progress), 100);
    int from = 0;
    int row = 0;
    for (int last = source.lastLine(); row < block.rows && block.line(row) <= last; row++) {
      boolean gap = started && block.line(row) > previousLine + layout.spacing();
      previousLine = block.lastLine(row);
      if (!held.isEmpty() || !isPlainlyData(block, row, gap)) {
        Row unusual = block.row(row);
        boolean skipped = Dialect.isMarkup(unusual) || notes.isComment(unusual);
        boolean mayBeNote = !skipped && mayEndTable(unusual, gap);
        if (skipped || mayBeNote || !held.isEmpty()) {
          sink.add(block, from, row);
          from = skipped || mayBeNote ? row + 1 : row;
        }
        if (mayBeNote) {
          hold(unusual, gap);
        } else if (!skipped) {
          if (!held.isEmpty() && notes.headTable(held, unusual)) {
            nextTable = held.get(0);
            return false;
          }
          release();
          requireFit(unusual);
        }
      }
      started = true;
    }
    sink.add(block, from, row);
    return true;
  }

  /** The test that nearly every row passes, which makes no strings. */
  private boolean isPlainlyData(Block block, int row, boolean gap) {
    int extent = block.extent(row);
    return !gap
        && extent <= layout.first().cells().size()
        && block.size(row) >= required
        && (extent > 1 || block.hasNumber(row))
        && !block.startsWith(row, '#');
  }

  /** A stated last line says that the rows up to it are data. */
  private boolean mayEndTable(Row row, boolean gap) {
    return started
        && source.stated.lastLine == null
        && (gap || !held.isEmpty() || notes.begin(row, false))
        && (!notes.hasData(row) || Header.years(row) > 0);
  }

  private void hold(Row row, boolean gap) {
    if (held.size() == RowSource.SAMPLE_ROWS) {
      release();
    }
    belowGap.set(held.size(), gap);
    held.add(row);
  }

  private void dropFootnotes() {
    int first = held.size();
    for (int i = held.size() - 1; i >= 0 && !notes.hasData(held.get(i)); i--) {
      if (notes.begin(held.get(i), belowGap.get(i))) {
        first = i;
      } else if (!notes.goOn(held.get(i))) {
        break;
      }
    }
    held.subList(first, held.size()).clear();
  }

  /** The rows that were held back are data after all. */
  private void release() {
    if (!held.isEmpty()) {
      held.forEach(this::requireFit);
      Block block = Block.of(held);
      block.progress = progress;
      sink.add(block, 0, block.rows);
      held.clear();
    }
  }

  private void requireFit(Row row) {
    if (!notes.fits(row)) {
      throw source.error(
          row.line(),
          "%s cell(s), but line %s has %s"
                  .formatted(row.cells().size(), layout.first().line(), required)
              + ". Correct the row; or leave out a title or notes with ReadOptions.firstLine or"
              + " lastLine; or, if a number was split at its comma, set ReadOptions.separator(';')");
    }
  }
}
