package io.github.projlcp.jupyter;

import io.github.projlcp.support.Task;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a long call has got in one line under the cell, and clears it at the end. A call's
 * notices stay there.
 */
final class ProgressLine implements Task.Watcher {
  /** A call that is quicker than this shows nothing. */
  private static final double FIRST_SECONDS = 1;

  /** About as fast as one can read. */
  private static final double UPDATE_SECONDS = 0.25;

  /** A loop could give thousands of notices, of which the first few make the point. */
  private static final int NOTICES_A_CELL = 10;

  /** The notices of the present cell; null in a kernel that does not tell where cells begin. */
  private static volatile @Nullable Set<String> notices;

  private final DisplayStream stream;
  private double due = FIRST_SECONDS;
  private @Nullable String id;

  ProgressLine(DisplayStream stream) {
    this.stream = stream;
  }

  static void beginCell() {
    notices = ConcurrentHashMap.newKeySet();
  }

  @Override
  public void onNotice(String text) {
    Set<String> shown = notices;
    if (shown == null || (shown.size() < NOTICES_A_CELL && shown.add(text))) {
      stream.display(new DisplayData(text));
    }
  }

  @Override
  public void onProgress(double seconds, Supplier<String> text) {
    if (seconds < due) {
      return;
    }
    due = seconds + UPDATE_SECONDS;
    DisplayData line = new DisplayData(text.get() + " (" + (long) seconds + " s)");
    if (id == null) {
      id = UUID.randomUUID().toString();
      line.setDisplayId(id);
      stream.display(line);
    } else {
      stream.updateDisplay(id, line);
    }
  }

  @Override
  public void onFinish() {
    if (CellThreads.isStopped()) {
      // A solve would return, and the cell's code would store its result or go on with its loop.
      throw new CancellationException("The cell was interrupted.");
    }
    // After the stop button the line stays, and says how far the work got.
    if (id != null && !Thread.currentThread().isInterrupted()) {
      stream.updateDisplay(id, new DisplayData(""));
    }
  }
}
