package io.github.projlcp.models.linear;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The loss of a quantile: max(τr, (τ − 1)r) for the residual r. */
public record Pinball(double tau) implements Loss {
  @Override
  public Conjugate conjugate(double target, double cost) {
    return new Conjugate(0, (tau - 1) * cost, tau * cost);
  }

  @Override
  public double bestConstant(double[] residuals) {
    return new Percentile().evaluate(residuals, 100 * tau);
  }

  public double total(double[] residuals, double[] costs) {
    return IntStream.range(0, costs.length)
        .mapToDouble(i -> costs[i] * residuals[i] * (residuals[i] > 0 ? tau : tau - 1))
        .sum();
  }
}
