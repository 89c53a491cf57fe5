package io.github.projlcp.solver.methods;

import io.github.projlcp.solver.proof.Outcome;

/** Ends a solve from wherever it is, because a limit was reached or the thread interrupted. */
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final Outcome.Kind reason;

  public Halt(Outcome.Kind reason) {
    super(reason.name(), null, false, false);
    this.reason = reason;
  }
}
