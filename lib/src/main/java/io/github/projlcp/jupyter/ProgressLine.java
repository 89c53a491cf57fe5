package io.github.projlcp.jupyter;

import io.github.projlcp.support.Task;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows how far a long call has got in one line under the cell, and clears it at the end. */
final class ProgressLine implements Task.Watcher {
  /** A call that is quicker than this shows nothing. */
  private static final double FIRST_SECONDS = 1;

  /** About as fast as one can read. */
  private static final double UPDATE_SECONDS = 0.25;

  private final DisplayStream stream;
  private double due = FIRST_SECONDS;
  private @Nullable String id;

  ProgressLine(DisplayStream stream) {
    this.stream = stream;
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
    // After the stop button the cell is over already, and the line says how far the work got.
    if (id != null && !Thread.currentThread().isInterrupted()) {
      stream.updateDisplay(id, new DisplayData(""));
    }
  }
}
