package io.github.projlcp.models.common;

import io.github.projlcp.Solution;

/** A solve or a request without an answer. The user gets it as an {@code UnsolvedException}. */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Solution solution;

  public NoAnswer(Solution solution, String format, Object... arguments) {
    super(format.formatted(arguments));
    this.solution = solution;
  }

  public static Solution unlessSolved(Solution solution) {
    return switch (solution.status()) {
      case SOLVED -> solution;
      case INFEASIBLE -> throw new NoAnswer(solution, "The model has no answer. %s", solution);
      case TIME_LIMIT -> throw stopped(solution, "timeLimit(duration)");
      case ITERATION_LIMIT -> throw stopped(solution, "maxIterations(count)");
      case INTERRUPTED, STALLED, NOT_MONOTONE ->
          throw new NoAnswer(solution, "The model was not solved. %s", solution);
    };
  }

  private static NoAnswer stopped(Solution solution, String option) {
    return new NoAnswer(
        solution,
        "The model was stopped before it was solved. %s A model takes its limit as options(Options.defaults().%s).",
        solution,
        option);
  }
}
