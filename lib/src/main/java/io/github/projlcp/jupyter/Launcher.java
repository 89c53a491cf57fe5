package io.github.projlcp.jupyter;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.kernel.ReplacementOptions;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.reply.CompleteReply;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import io.github.spencerpark.jupyter.messages.reply.InspectReply;
import io.github.spencerpark.jupyter.messages.reply.InterruptReply;
import io.github.spencerpark.jupyter.messages.request.CompleteRequest;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import io.github.spencerpark.jupyter.messages.request.HistoryRequest;
import io.github.spencerpark.jupyter.messages.request.InspectRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.logging.Level;
import org.zeromq.ZMQ;

/**
 * Runs the kernel "projlcp": IJava with the library installed, our way to run and stop cells, and
 * our answers to Shift+Tab and Tab. It stands in for IJava's main method, which lets no one reach
 * the connection.
 */
final class Launcher extends JupyterConnection {
  private final CellThreads threads = new CellThreads();
  private final InputHistory history = new InputHistory();
  private final BaseKernel kernel;
  private final CellRunner cells;
  private final Hints hints;

  private Launcher(KernelConnectionProperties ports) throws Exception {
    super(ports);
    Ijava ijava = new Ijava(threads);
    kernel = ijava.kernel;
    // Now, and not with the first cell, so that the keys work in a new notebook.
    Notebook.install(kernel);
    cells = new CellRunner(ijava, threads, history);
    hints = new Hints(ijava.jshell);
    kernel.becomeHandlerForConnection(this);
    setHandler(
        MessageType.EXECUTE_REQUEST, (client, request) -> workThrough(client.getShell(), request));
    setHandler(MessageType.INTERRUPT_REQUEST, (client, request) -> interrupt(client));
    setHandler(MessageType.HISTORY_REQUEST, this::recall);
    setHandler(MessageType.INSPECT_REQUEST, this::inspect);
    setHandler(MessageType.COMPLETE_REQUEST, this::complete);
  }

  /** The one argument is the connection file that Jupyter wrote. */
  public static void main(String[] args) throws Exception {
    JupyterSocket.JUPYTER_LOGGER.setLevel(Level.WARNING);
    Launcher launcher =
        new Launcher(KernelConnectionProperties.parse(Files.readString(Path.of(args[0]))));
    launcher.connect();
    launcher.waitUntilClose();
    System.exit(0);
  }

  @Override
  public Client prepareReplyEnv(ShellChannel channel, MessageContext request) {
    return new Client(channel, stdin, iopub, request);
  }

  /**
   * Runs a cell, and answers every request that comes in meanwhile. After a failure, the cells that
   * were waiting are aborted. They are read before the failure is reported, so a cell that was sent
   * in answer to it runs.
   */
  private void workThrough(JupyterSocket socket, Message<?> first) {
    threads.release(); // A press while nothing ran means nothing.
    Queue<Message<?>> waiting = new ArrayDeque<>(List.of(first));
    for (int doomed = 0; !waiting.isEmpty(); ) {
      Message<?> message = waiting.remove();
      Client client = prepareReplyEnv((ShellChannel) socket, message);
      boolean failed = answer(client, message, doomed > 0);
      while ((socket.getEvents() & ZMQ.Poller.POLLIN) != 0) {
        waiting.add(socket.readMessage());
      }
      doomed = failed ? waiting.size() : Math.max(0, doomed - 1);
      client.resolveDeferrals();
      if (client.isMarkedForShutdown()) {
        close();
        return;
      }
    }
  }

  /** Returns whether it was a cell whose failure aborts the waiting ones. */
  private <T> boolean answer(Client client, Message<T> message, boolean aborted) {
    if (message.getContent() instanceof ExecuteRequest cell) {
      client.setBusyDeferIdle();
      if (aborted) {
        client.reply(MessageType.EXECUTE_REPLY, Map.of("status", "aborted"));
        return false;
      }
      return !cells.run(client, message, cell) && cell.shouldStopOnError() && !cell.isSilent();
    }
    ShellHandler<T> handler = getHandler(message.getHeader().getType());
    try {
      if (handler != null) {
        handler.handle(client, message);
      }
    } catch (RuntimeException e) { // The requests behind it must still be answered.
      JupyterSocket.JUPYTER_LOGGER.log(Level.SEVERE, "A request could not be answered", e);
    }
    return false;
  }

  private void interrupt(ShellReplyEnvironment client) {
    client.setBusyDeferIdle();
    threads.pressStop();
    client.reply(new InterruptReply());
  }

  private void recall(ShellReplyEnvironment client, Message<HistoryRequest> message) {
    client.setBusyDeferIdle();
    prepareReplyEnv(shell, message)
        .reply(MessageType.HISTORY_REPLY, Map.of("history", history.find(message.getContent())));
  }

  /** IJava's own answer reads past the end of the cell if the cursor is there, and so fails. */
  private void inspect(ShellReplyEnvironment client, Message<InspectRequest> message) {
    client.setBusyDeferIdle();
    try {
      String code = message.getContent().getCode();
      Help help = hints.at(code, code.offsetByCodePoints(0, message.getContent().getCursorPos()));
      client.reply(new InspectReply(!help.entries().isEmpty(), help.output()));
    } catch (RuntimeException | InternalError e) { // JShell wraps javac's failures in the latter.
      client.replyError(InspectReply.MESSAGE_TYPE.error(), ErrorReply.of(new Exception(e)));
    }
  }

  private void complete(ShellReplyEnvironment client, Message<CompleteRequest> message) {
    client.setBusyDeferIdle();
    try {
      client.reply(
          completions(message.getContent().getCode(), message.getContent().getCursorPos()));
    } catch (Exception | InternalError e) {
      client.replyError(CompleteReply.MESSAGE_TYPE.error(), ErrorReply.of(new Exception(e)));
    }
  }

  /** Jupyter counts positions in code points. */
  private CompleteReply completions(String code, int cursor) throws Exception {
    ReplacementOptions options = kernel.complete(code, code.offsetByCodePoints(0, cursor));
    if (options == null) {
      return new CompleteReply(List.of(), cursor, cursor, Map.of());
    }
    Map<String, String> labels =
        hints.labels(code.substring(0, options.getSourceStart()), options.getReplacements());
    int start = code.codePointCount(0, options.getSourceStart());
    // JupyterLab lists the labels, and inserts the text of the one that is chosen.
    List<Map<String, Object>> insertions = new ArrayList<>();
    for (String text : labels.values()) {
      String type = text.contains("(") ? "function" : "";
      insertions.add(Map.of("start", start, "end", cursor, "text", text, "type", type));
    }
    Map<String, Object> metadata = Map.of("_jupyter_types_experimental", insertions);
    return new CompleteReply(List.copyOf(labels.keySet()), start, cursor, metadata);
  }
}
