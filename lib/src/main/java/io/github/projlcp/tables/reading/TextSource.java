package io.github.projlcp.tables.reading;

import io.github.projlcp.support.Task;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/**
 * Delimited text. Other threads split the chunks ahead, each as if it began with a row. The rare
 * chunk that began inside a quoted cell is split again, so the threads change nothing.
 */
final class TextSource extends RowSource {
  /** Enough for a sample, and for most files. It is split without other threads. */
  private static final int FIRST_CHUNK = 1 << 16;

  /** With its cells, a chunk of this size stays in cache. */
  private static final int CHUNK = 1 << 18;

  /** More threads would only wait for the one that stores the cells. */
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

  /** The one fault of a row that is not blamed on a wrong guess at the separator. */
  static final class TooManyColumns extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    TooManyColumns(IllegalArgumentException plain) {
      super(plain.getMessage());
    }
  }

  private final Content content;
  private final Dialect dialect;

  TextSource(Content content, Dialect dialect, StatedFormat stated, Task task) {
    super(content.name, dialect.separator(), stated, task);
    this.content = content;
    this.dialect = dialect;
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
  void scan(int firstLine, Predicate<Block> visitor) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS, TextSource::daemon);
    try (Content.Input in = content.open()) {
      LineChunks chunks = new LineChunks(Utf8Stream.of(in, dialect.charset()), firstLine);
      Queue<CompletableFuture<Splitter>> ahead = new ArrayDeque<>();
      Splitter first = new Splitter(dialect);
      chunks.next(first, FIRST_CHUNK);
      first.block.progress = in.progress();
      ahead.add(CompletableFuture.completedFuture(first.split(first.from)));
      byte[] open = {};
      int line = firstLine;
      while (!ahead.isEmpty()) {
        Splitter chunk = ahead.remove().join();
        if (open.length > 0) {
          splitAgain(open, chunk);
        }
        chunk.block.firstLine = line;
        line = Math.addExact(line, chunk.lines);
        if (!visitor.test(chunk.block) || line > lastLine()) {
          return;
        }
        if (chunk.fault != null) {
          IllegalArgumentException error = error(line, chunk.fault);
          throw chunk.tooManyColumns ? new TooManyColumns(error) : error;
        }
        open = Arrays.copyOfRange(chunk.block.bytes, chunk.from, chunk.to);
        for (int i = 0; ahead.size() < 2 * THREADS && chunks.hasNext(); i++) {
          Splitter next = i == 0 ? chunk : new Splitter(dialect);
          chunks.next(next, CHUNK);
          next.block.progress = in.progress();
          ahead.add(CompletableFuture.supplyAsync(() -> next.split(next.from), pool));
        }
      }
      if (open.length > 0) {
        throw error(line, "a quote opens here and is never closed");
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Puts the start of a row before the chunk in which it goes on. */
  private static void splitAgain(byte[] open, Splitter chunk) {
    byte[] joined = Arrays.copyOf(open, open.length + chunk.to);
    System.arraycopy(chunk.block.bytes, 0, joined, open.length, chunk.to);
    chunk.block.bytes = joined;
    chunk.to = joined.length;
    chunk.split(0);
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "projlcp-reader");
    thread.setDaemon(true);
    return thread;
  }
}
