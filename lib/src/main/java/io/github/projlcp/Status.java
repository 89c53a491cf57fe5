package io.github.projlcp;

/** What is known at the end of a solve. {@link Solution#message()} says it in words. */
public enum Status {
  /** The answer passed a check against the problem as given. */
  SOLVED,

  /** There is no solution, and {@link Solution#certificate()} proves it. */
  INFEASIBLE,

  /** No solution was found, and the certificate is a vector v with vᵀMv &lt; 0. */
  NOT_MONOTONE,

  /** The iteration limit came first. */
  ITERATION_LIMIT,

  /** The time limit came first. */
  TIME_LIMIT,

  /** The thread was interrupted. Its interrupt flag is still set. */
  INTERRUPTED,

  /** The method could not go on, and nothing is claimed about the problem. */
  STALLED
}
