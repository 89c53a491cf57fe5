package io.github.projlcp.jupyter;

import java.util.ArrayList;
import java.util.List;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * Undoes a declaration that failed or was stopped. JShell forgets the variable's earlier value
 * before it computes the new one, and would leave it null.
 */
final class FailedDeclarations implements AutoCloseable {
  private final Ijava ijava;
  private final JShell jshell;
  private final JShell.Subscription subscription;
  private final List<SnippetEvent> events = new ArrayList<>();

  /** Follows the declarations from now until it is closed. */
  FailedDeclarations(Ijava ijava) {
    this.ijava = ijava;
    jshell = ijava.jshell;
    subscription = jshell.onSnippetEvent(events::add);
  }

  /** Undoes those that failed, and returns a sentence for each variable that had a value before. */
  List<String> undoFailed() {
    List<SnippetEvent> seen = List.copyOf(events);
    List<String> sentences = new ArrayList<>();
    for (SnippetEvent event : seen) {
      if (event.causeSnippet() == null
          && event.snippet() instanceof VarSnippet failed
          && (event.exception() != null || !event.status().isDefined())) {
        jshell.drop(failed);
        seen.stream()
            .filter(old -> failed.equals(old.causeSnippet()) && isValueLost(old))
            .forEach(old -> sentences.add(restore((VarSnippet) old.snippet())));
      }
    }
    return sentences;
  }

  private static boolean isValueLost(SnippetEvent event) {
    return event.status() == Snippet.Status.OVERWRITTEN && event.previousStatus().isDefined();
  }

  /**
   * The earlier value is still in a static field of the class that JShell loaded for it. Only
   * reflection finds it, since the compiler may have given that class's name to the new
   * declaration.
   */
  private String restore(VarSnippet earlier) {
    String name = earlier.name();
    try {
      String owner = jshell.sourceCodeAnalysis().wrapper(earlier).fullClassName();
      ijava.evaluate(
          "%1$s %2$s = (%1$s) Class.forName(\"%3$s\").getField(\"%2$s\").get(null);"
              .formatted(earlier.typeName(), name, owner));
      return name + " keeps its earlier value.";
    } catch (Exception e) {
      return name + " has lost its earlier value. Run the cell that made it again.";
    }
  }

  @Override
  public void close() {
    jshell.unsubscribe(subscription);
  }
}
