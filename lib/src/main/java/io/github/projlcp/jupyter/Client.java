package io.github.projlcp.jupyter;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.channels.StdinChannel;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;

/**
 * The way back to whoever sent one request. It keeps two rules of the protocol that IJava skips.
 */
final class Client extends ShellReplyEnvironment {
  private static final Gson JSON = new Gson();

  private volatile boolean silent;

  Client(ShellChannel channel, StdinChannel stdin, JupyterSocket iopub, MessageContext request) {
    super(channel, stdin, iopub, request);
  }

  /** From now on, shows nothing but whether the kernel is busy. */
  void silence() {
    silent = true;
  }

  @Override
  public void publish(Message<?> message) {
    if (!silent || message.getHeader().getType().equals(MessageType.PUBLISH_STATUS)) {
      super.publish(message);
    }
  }

  @Override
  public void reply(Message<?> message) {
    reply(message.getHeader().getType(), message.getContent());
  }

  /** Replies with any content that JSON can hold. Its status is "ok", unless it has another. */
  @SuppressWarnings("unchecked") // The socket only turns the content into JSON.
  void reply(MessageType<?> type, Object content) {
    JsonObject json = JSON.toJsonTree(content).getAsJsonObject();
    if (!json.has("status")) {
      json.addProperty("status", "ok");
    }
    super.reply(new Message<>(getContext(), (MessageType<Object>) type, json));
  }
}
