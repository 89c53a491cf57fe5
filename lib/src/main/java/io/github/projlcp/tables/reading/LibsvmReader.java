package io.github.projlcp.tables.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads the lines {@code label index:value …} of one LIBSVM file into two columns, in one pass. */
public final class LibsvmReader<R> {
  /** How a row is made of its indices and values, and a named column of the rows. */
  public record Maker<R>(
      BiFunction<int[], double[], R> row, BiFunction<String, List<R>, Column<?>> column) {}

  /** A chunk of this size stays in cache. */
  private static final int CHUNK = 1 << 18;

  /** An index and a value. */
  private static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

  /** A row's object and its arrays' headers; its label, line and place in lists that grow. */
  private static final int ROW_BYTES = 100;

  private static final Pattern LABELS = Pattern.compile("[-+]?\\d++(?:,[-+]?\\d++)++");
  private static final Pattern QUERY = Pattern.compile("qid:\\d++");

  private final Content content;
  private final Maker<R> maker;
  private final Pairs pairs = new Pairs();
  private final DoubleArrayList labels = new DoubleArrayList();
  private final IntArrayList lines = new IntArrayList();
  private final List<R> rows = new ArrayList<>();
  private final int lastLine;
  private int line = 1;
  private long entries;

  LibsvmReader(Content content, Maker<R> maker, StatedFormat stated) {
    this.content = content;
    this.maker = maker;
    lastLine = stated.lastLine == null ? Integer.MAX_VALUE : stated.lastLine;
  }

  Table read(Charset charset, Task task, Footprint footprint) throws IOException {
    try (Content.Input in = content.open()) {
      LineChunks chunks = new LineChunks(Utf8Stream.of(in, charset), 1);
      Splitter chunk = new Splitter(new Dialect(UTF_8, ' ', false)); // Only to hold the bytes.
      while (chunks.hasNext() && line <= lastLine) {
        chunks.next(chunk, CHUNK);
        readLines(chunk.block.bytes, chunk.from, chunk.to);
        double done = Math.max(in.progress(), (double) line / lastLine);
        footprint.expect(
            ((double) ENTRY_BYTES * entries + (double) ROW_BYTES * rows.size()) / done);
        footprint.require(CHUNK);
        task.advance(Math.round(100 * done), 100);
      }
    }
    Checks.require(!rows.isEmpty(), "%s has no rows", content.name);
    TablesawStart.await();
    List<Column<?>> columns =
        List.of(
            DoubleColumns.of("label", labels.toDoubleArray()),
            maker.column().apply("features", rows));
    return new FileTable(content.name, columns, lines.toIntArray(), Set.of());
  }

  private void readLines(byte[] bytes, int from, int to) {
    for (int at = from; at < to && line <= lastLine; line++) {
      at = Pairs.skipSpaces(bytes, at);
      try {
        at = Pairs.endsRow(bytes[at]) ? at : readRow(bytes, at);
      } catch (IllegalArgumentException e) {
        throw Checks.error("%s, line %d: %s", content.name, line, String.valueOf(e.getMessage()));
      }
      while (bytes[at] != '\n' && bytes[at] != '\r') {
        at++; // A comment.
      }
      at += bytes[at] == '\r' && at + 1 < to && bytes[at + 1] == '\n' ? 2 : 1;
    }
  }

  /** Returns where the line ends, or its comment begins. */
  private int readRow(byte[] bytes, int start) {
    int at = Pairs.skipSpaces(bytes, pairs.scanNumber(bytes, start));
    if (!Double.isFinite(pairs.value)) {
      throw badLabel(bytes, start);
    }
    labels.add(pairs.value);
    lines.add(line);
    if (bytes[at] == 'q' && QUERY.matcher(Pairs.word(bytes, at)).matches()) {
      at = Pairs.wordEnd(bytes, at);
    }
    at = pairs.scan(bytes, at);
    entries += pairs.size();
    rows.add(pairs.take(maker.row()));
    return at;
  }

  private static IllegalArgumentException badLabel(byte[] bytes, int start) {
    String word = Pairs.word(bytes, start);
    if (LABELS.matcher(word).matches()) {
      return Checks.error(
          "the row has several labels, %s, but may have only one. Make a file for each label,"
              + " with 1 where a row has it and -1 elsewhere",
          Wording.quote(word));
    }
    return word.contains(":") && !word.contains(",")
        ? Checks.error(
            "the row starts with %s, but must start with its label. If that is not known, write 0",
            Wording.quote(word))
        : Checks.error(
            "the label %s is %s. A line of a LIBSVM file is like \"-1 3:0.5 17:1\"",
            Wording.quote(word), Pairs.fault(bytes, start));
  }
}
