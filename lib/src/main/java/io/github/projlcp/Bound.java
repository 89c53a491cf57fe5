package io.github.projlcp;

/** Which bound a variable is at, in a solution. */
public enum Bound {
  /** At its lower bound, so y ≥ 0. */
  LOWER,

  /** At its upper bound, so y ≤ 0. */
  UPPER,

  /** Its two bounds are equal, so y has any sign. */
  FIXED,

  /** Strictly between its bounds, so y = 0. */
  NONE
}
