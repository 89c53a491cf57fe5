package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.Status;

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

  static Solution unlessSolved(Solution solution) {
    if (solution.status() != Status.SOLVED) {
      throw new UnsolvedException("The model has no answer. " + solution, solution);
    }
    return solution;
  }

  /**
   * {@return the last solve, with its trace and any certificate; it is solved if its answer shows
   * that the request has none}
   */
  public Solution solution() {
    return solution;
  }
}
