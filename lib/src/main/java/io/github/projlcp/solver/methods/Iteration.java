package io.github.projlcp.solver.methods;

import java.util.function.Supplier;

/**
 * What a method reports of a point that it has reached.
 *
 * @param interior whether x and y are strictly positive; otherwise they are complementary
 * @param potential the paper's potential with κ = √n; NaN unless the point is interior
 * @param stepLength the multiple of the Newton direction that led here; 0 at a start
 * @param residual how far the point is from y = Kz + c, relative to the terms
 * @param vectors makes x and y if someone asks, until the next iteration begins
 */
public record Iteration(
    boolean interior,
    double gap,
    double potential,
    double stepLength,
    double residual,
    Supplier<Pair> vectors) {
  /** Two vectors that begin with x and y, and that no method will change. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Pair(double[] x, double[] y) {}

  static Iteration complementary(double stepLength, double residual, Supplier<Pair> vectors) {
    return new Iteration(false, 0, Double.NaN, stepLength, residual, vectors);
  }
}
