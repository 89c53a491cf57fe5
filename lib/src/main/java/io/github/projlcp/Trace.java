package io.github.projlcp;

import java.util.List;

/** The record of a solve: a few numbers for each iteration, and no vectors. */
public final class Trace {
  private final List<Step> steps;

  Trace(List<Step> steps) {
    this.steps = List.copyOf(steps);
  }

  /** The start, then one row for each iteration. Empty if the solve ended before it had a start. */
  public List<Step> steps() {
    return steps;
  }

  @Override
  public String toString() {
    return "Trace of " + Math.max(0, steps.size() - 1) + " iterations";
  }
}
