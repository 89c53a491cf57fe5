package io.github.projlcp.models.portfolio;

import io.github.projlcp.support.Checks;
import java.util.BitSet;

/** Limits on the total held in some assets. The set of their positions is never changed. */
public record Group(String name, BitSet members, double min, double max) {
  public Group {
    Checks.require(
        leavesRoom(min, max),
        "the limits of \"%s\" are %s and %s, but must have min ≤ max, with a number in that range",
        name,
        min,
        max);
  }

  /** Whether some finite number keeps to both limits. */
  static boolean leavesRoom(double min, double max) {
    return min <= max && min < Double.POSITIVE_INFINITY && max > Double.NEGATIVE_INFINITY;
  }

  public double total(double[] x) {
    return members.stream().mapToDouble(i -> x[i]).sum();
  }
}
