package io.github.projlcp.models.common;

import io.github.projlcp.Solution;
import io.github.projlcp.Status;

/** A solve or a request without an answer. The user gets it as an {@code UnsolvedException}. */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Solution solution;

  public NoAnswer(Solution solution, String format, Object... arguments) {
    super(format.formatted(arguments));
    this.solution = solution;
  }

  public static Solution unlessSolved(Solution solution) {
    if (solution.status() != Status.SOLVED) {
      throw new NoAnswer(solution, "The model has no answer. %s", solution);
    }
    return solution;
  }
}
