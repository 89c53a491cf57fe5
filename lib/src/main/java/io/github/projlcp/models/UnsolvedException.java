package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.Status;

/** A model's solve ended without an answer: its limits conflict, or it was stopped. */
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

  /** {@return the solve, with its status, trace and any certificate} */
  public Solution solution() {
    return solution;
  }
}
