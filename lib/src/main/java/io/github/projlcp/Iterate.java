package io.github.projlcp;

import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.support.Wording;
import java.util.Arrays;

/** A point that a method visited. It is immutable, and in general not a solution. */
public final class Iterate {
  private final double[] x;
  private final double[] y;
  private final int size;
  private final Step step;

  /** Shares the arrays, of which the first {@code size} entries are x and y. */
  Iterate(Iteration.Pair vectors, int size, Step step) {
    this.size = size;
    this.x = vectors.x();
    this.y = vectors.y();
    this.step = step;
  }

  /** A copy of x. */
  public double[] x() {
    return Arrays.copyOf(x, size);
  }

  /** A copy of the method's y, which is Mx + q only as far as the step's residual says. */
  public double[] y() {
    return Arrays.copyOf(y, size);
  }

  /** The complementarity gap; see {@link Step#gap()}. */
  public double gap() {
    return step.gap();
  }

  /** This point's row of the trace. */
  public Step step() {
    return step;
  }

  @Override
  public String toString() {
    return "Iterate %s, gap %s".formatted(step.iteration(), Wording.number(gap()));
  }
}
