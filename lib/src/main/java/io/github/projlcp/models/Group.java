package io.github.projlcp.models;

import java.util.BitSet;

/** Limits on the total held in some assets. The set of their positions is never changed. */
record Group(String name, BitSet members, double min, double max) {
  Group {
    Checks.require(
        min >= 0 && min <= max && Double.isFinite(min),
        "the limits of \"%s\" are %s and %s, but must have 0 ≤ min ≤ max",
        name,
        min,
        max);
  }

  double total(double[] x) {
    return members.stream().mapToDouble(i -> x[i]).sum();
  }

  /** Returns a row of constraints that has the value for each member, and 0 elsewhere. */
  double[] row(int n, double value) {
    double[] row = new double[n];
    members.stream().forEach(i -> row[i] = value);
    return row;
  }
}
