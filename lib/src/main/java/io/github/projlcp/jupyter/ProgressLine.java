package io.github.projlcp.jupyter;

import io.github.projlcp.Monitor;
import io.github.projlcp.Step;
import io.github.projlcp.display.Views;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Shows a long solve's latest step in one line under the cell, and clears it at the end. */
final class ProgressLine implements Monitor {
  /** A solve that is quicker than this shows nothing. */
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
  public void onStep(Step step) {
    if (step.seconds() < due) {
      return;
    }
    due = step.seconds() + UPDATE_SECONDS;
    DisplayData line = new DisplayData("Solving. " + Views.of(step));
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
    // After the stop button the cell is over already, and the line says how far the solve got.
    if (id != null && !Thread.currentThread().isInterrupted()) {
      stream.updateDisplay(id, new DisplayData(""));
    }
  }
}
