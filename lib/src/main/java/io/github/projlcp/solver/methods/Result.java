package io.github.projlcp.solver.methods;

/** How a method ended. It claims nothing of the problem, but tells the driver what to try next. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Result {
  /** It got as close as it was asked to. */
  record Finished(double[] z) implements Result {}

  /** It gave up at this point. */
  record GaveUp(double[] z) implements Result {}

  /** Its points ran away in a direction, as they do where there is no solution. */
  record RanAway(double[] z, double[] direction) implements Result {
    /** With no better point to go on from than the default start, 0. */
    RanAway(double[] direction) {
      this(new double[direction.length], direction);
    }

    @Override
    public double[] heading() {
      return direction;
    }
  }

  /** The best point for another method to go on from. */
  double[] z();

  /** Where the method was going: its point, or the direction in which it ran away. */
  default double[] heading() {
    return z();
  }

  /** It finished at z, or else gave up there. */
  static Result at(double[] z, boolean finished) {
    return finished ? new Finished(z) : new GaveUp(z);
  }
}
