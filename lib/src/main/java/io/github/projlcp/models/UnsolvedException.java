package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import java.util.function.Function;

/**
 * A model has no answer: its limits conflict, what was asked for does not exist, or the solve was
 * stopped.
 */
public final class UnsolvedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  private final transient Solution solution;

  UnsolvedException(String message, Solution solution) {
    super(message);
    this.solution = solution;
  }

  /** Does a model's work as a task. Every public call that solves goes through here. */
  static <T> T solving(String name, Function<Task, T> work) {
    try (Task task = Task.begin(name)) {
      task.show();
      return Heap.within(name, () -> work.apply(task));
    } catch (NoAnswer e) {
      throw new UnsolvedException(String.valueOf(e.getMessage()), e.solution);
    }
  }

  /**
   * {@return the last solve, with its trace and any certificate; it is solved if its answer shows
   * that the request has none}
   */
  public Solution solution() {
    return solution;
  }
}
