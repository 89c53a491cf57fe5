package io.github.projlcp;

/** A point that a method visited. It is immutable, and in general not a solution. */
public final class Iterate {
  private final double[] x;
  private final double[] y;
  private final Step step;

  Iterate(double[] x, double[] y, Step step) {
    this.x = x;
    this.y = y;
    this.step = step;
  }

  /** A copy of x. */
  public double[] x() {
    return x.clone();
  }

  /** A copy of the method's y, which is Mx + q only as far as the step's residual says. */
  public double[] y() {
    return y.clone();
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
    return "Iterate %s, gap %s".formatted(step.iteration(), Text.number(gap()));
  }
}
