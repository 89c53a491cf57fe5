package io.github.projlcp.tables.reading;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Starts Tablesaw on a thread of its own, while a kernel starts or the first file is being read. It
 * scans the class path as it starts, which is slow, and which an interrupt would break for the
 * JVM's whole life.
 */
public final class TablesawStart {
  private static volatile @Nullable CompletableFuture<?> started;

  private TablesawStart() {}

  /** Returns at once. A second call does nothing. */
  public static synchronized void begin() {
    if (started == null) {
      started =
          CompletableFuture.supplyAsync(
              () -> Table.create(DoubleColumns.of("x", new double[0]), StringColumn.create("name")),
              work -> TextSource.daemon(work).start());
    }
  }

  /** Call this before using Tablesaw: two threads that initialize its classes may deadlock. */
  public static void await() {
    if (started != null) {
      // The JVM reports a failure when Tablesaw is first used.
      started.handle((table, failure) -> true).join();
    }
  }
}
