package io.github.projlcp.jupyter;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.publish.PublishError;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteInput;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteResult;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import io.github.spencerpark.jupyter.messages.reply.ExecuteReply;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** Runs one cell, and says what a failure or the stop button has left behind. */
final class CellRunner {
  /** Library calls end within a fraction of a second. This leaves room for a busy machine. */
  private static final Duration TIME_TO_END = Duration.ofSeconds(2);

  private static final String RUNS_ON =
      "Code that was stopped is still running, and may change variables. Java cannot end a loop that"
          + " neither waits nor calls the library. To end it, restart the kernel.";

  private static final String VIEW_STOPPED =
      "The cell was interrupted. Its statements have run, but its value is not shown.";

  private final Ijava ijava;
  private final CellThreads threads;
  private final InputHistory history;

  CellRunner(Ijava ijava, CellThreads threads, InputHistory history) {
    this.ijava = ijava;
    this.threads = threads;
    this.history = history;
  }

  /** Returns whether the cell ran to its end. The reply waits among the client's deferred work. */
  boolean run(Client client, Message<?> message, ExecuteRequest request) {
    if (request.isSilent()) {
      client.silence();
    } else if (request.shouldStoreHistory()) {
      history.add(request.getCode());
    }
    int count = history.count();
    client.publish(new PublishExecuteInput(request.getCode(), count));
    ijava.kernel.getCommManager().setMessageContext(message);
    ProgressLine.beginCell();
    ijava.attach(client, request.isStdinEnabled());
    if (threads.runsOn(Duration.ZERO)) {
      client.writeToStdErr(RUNS_ON + "\n");
    }
    try (FailedDeclarations declarations = new FailedDeclarations(ijava)) {
      try {
        DisplayData output = show(ijava.evaluate(request.getCode()));
        if (output != null) {
          client.publish(new PublishExecuteResult(count, output));
        }
        client.defer().reply(new ExecuteReply(count, Map.of()));
        return true;
      } catch (Exception e) {
        PublishError error = explain(e, declarations);
        ErrorReply reply =
            new ErrorReply(error.getErrorName(), error.getErrorMessage(), error.getStacktrace());
        reply.setExecutionCount(count);
        client.publish(error);
        client.defer().replyError(ExecuteReply.MESSAGE_TYPE.error(), reply);
        return false;
      }
    }
  }

  /** A view can take long, so it runs where the stop button reaches it. */
  private @Nullable DisplayData show(@Nullable Object value) throws Exception {
    try {
      return threads
          .submit(
              () ->
                  value == null || value instanceof DisplayData
                      ? (DisplayData) value
                      : ijava.kernel.getRenderer().render(value))
          .get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  private PublishError explain(Exception failure, FailedDeclarations declarations) {
    boolean stopped = threads.release();
    PublishError error =
        failure instanceof CancellationException
            ? new PublishError("Interrupted", "", List.of(VIEW_STOPPED))
            : PublishError.of(failure, ijava.kernel::formatError);
    List<String> lines = new ArrayList<>(Traceback.shorten(error.getStacktrace()));
    if (stopped && threads.runsOn(TIME_TO_END)) {
      lines.add(RUNS_ON);
    }
    lines.addAll(declarations.undoFailed());
    return new PublishError(error.getErrorName(), error.getErrorMessage(), lines);
  }
}
