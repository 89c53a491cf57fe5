package io.github.projlcp.linalg;

/**
 * The diagonal Θ ≥ 0 that a Newton step adds to K: how strongly each unknown's bounds resist the
 * step. An interior method has y/x there, and an active-set method only the two extremes.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Theta(double[] values) {
  /** Every unknown free. */
  public Theta(int size) {
    this(new double[size]);
  }

  /** Whether unknown i stays where it is: its Δz is 0, and its equation is dropped. */
  public boolean isHeld(int i) {
    return values[i] == Double.POSITIVE_INFINITY;
  }

  /** Whether no bound resists unknown i, so that only damping may keep the system regular. */
  public boolean isFree(int i) {
    return values[i] == 0;
  }

  /** Holds unknown i, or else frees it. */
  public void setHeld(int i, boolean held) {
    values[i] = held ? Double.POSITIVE_INFINITY : 0;
  }
}
