package io.github.projlcp.models.portfolio;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The present holdings, and what it takes to leave them. Its arrays are never changed. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed to a user.
public record Trading(double[] present, double[] costs, double maxTurnover) {
  public static Trading free(int n) {
    return new Trading(new double[n], new double[n], Double.POSITIVE_INFINITY);
  }

  boolean isLimited() {
    return maxTurnover < Double.POSITIVE_INFINITY;
  }

  /** Σ|x − x₀|. */
  public double turnover(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> Math.abs(x[i] - present[i])).sum();
  }

  /** Σc|x − x₀|. */
  public double cost(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> costs[i] * Math.abs(x[i] - present[i]))
        .sum();
  }

  /** Σ|x| or Σ|x₀|, whichever is greater: the scale of the rounding in any sum of holdings. */
  double gross(double[] x) {
    return Math.max(
        Arrays.stream(x).map(Math::abs).sum(), Arrays.stream(present).map(Math::abs).sum());
  }
}
