package io.github.projlcp.models.portfolio;

import java.util.function.DoubleFunction;

/**
 * Finds where a piecewise linear function of u ≥ 0 turns from negative to positive. The secant
 * through the two nearest points on one side is exact once both lie on the root's piece, even if
 * the root is a corner. A secant that leaves the bracket gives way to bisection.
 */
final class RootSearch {
  /** The most that one step changes u by, as a factor, while the bracket is open at that end. */
  private static final double MAX_FACTOR = 100;

  /** A bracket this narrow, relative to u, holds only the function's rounding. */
  private static final double NARROWEST = 1e-13;

  /** The function's value at u, which counts as 0 within the noise, and the portfolio behind it. */
  record Probe(double u, double value, double noise, Holdings holdings) {}

  private RootSearch() {}

  /** Searches from a first guess. The function is taken to be negative just beyond {@code zero}. */
  static Holdings find(Probe zero, double guess, DoubleFunction<Probe> function) {
    Probe low = zero;
    Probe high = new Probe(Double.POSITIVE_INFINITY, Double.NaN, 0, zero.holdings());
    double u = guess;
    while (true) {
      Probe probe = function.apply(u);
      if (Math.abs(probe.value()) <= probe.noise()) {
        return probe.holdings();
      }
      Probe other;
      if (probe.value() < 0) {
        other = low;
        low = probe;
      } else {
        other = Double.isFinite(high.u()) ? high : low;
        high = probe;
      }
      if (low.u() >= (1 - NARROWEST) * high.u()) {
        return low.holdings();
      }
      double secant = u - probe.value() * (u - other.u()) / (probe.value() - other.value());
      double least = low.u() == 0 ? u / MAX_FACTOR : low.u();
      double most = Double.isFinite(high.u()) ? high.u() : u * MAX_FACTOR;
      if (least < secant && secant < most) {
        u = secant;
      } else if (low.u() == 0) {
        u = least;
      } else {
        u = Double.isFinite(high.u()) ? Math.sqrt(least) * Math.sqrt(most) : most;
      }
    }
  }
}
