package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A cost measured at several sizes, and the power law that fits it best. */
public final class Growth {
  private final String name;
  private final int[] sizes;
  private final double[] costs;

  private Growth(String name, int[] sizes, double[] costs) {
    this.name = name;
    this.sizes = sizes;
    this.costs = costs;
  }

  /** Measures a positive cost at two or more positive sizes, given in rising order. */
  public static Growth of(String name, IntToDoubleFunction cost, int... sizes) {
    if (sizes.length < 2
        || IntStream.range(0, sizes.length).anyMatch(i -> sizes[i] <= (i > 0 ? sizes[i - 1] : 0))) {
      throw new IllegalArgumentException(
          "sizes are " + Arrays.toString(sizes) + "; give two or more, positive and rising");
    }
    double[] costs = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      costs[i] = cost.applyAsDouble(sizes[i]);
      require(
          costs[i] > 0 && Double.isFinite(costs[i]),
          "the cost at size %s is %s; it must be positive and finite",
          sizes[i],
          costs[i]);
    }
    return new Growth(name, sizes.clone(), costs);
  }

  /** Returns the last {@code count} measurements, where lower-order terms matter least. */
  public Growth last(int count) {
    int all = sizes.length;
    require(count >= 2 && count <= all, "count is %s; it must be from 2 to %s", count, all);
    int from = all - count;
    return new Growth(
        name, Arrays.copyOfRange(sizes, from, all), Arrays.copyOfRange(costs, from, all));
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the sizes. */
  public int[] sizes() {
    return sizes.clone();
  }

  /** Returns the cost measured at each size. */
  public double[] costs() {
    return costs.clone();
  }

  /** Returns the exponent p of cost ≈ c·sizeᵖ, by least squares on the logarithms. */
  public double slope() {
    double mean = meanLogSize();
    double[] centred = Vectors.of(sizes.length, i -> Math.log(sizes[i]) - mean);
    return Formulas.dot(centred, Vectors.of(sizes.length, i -> Math.log(costs[i])))
        / Formulas.dot(centred, centred);
  }

  /** Returns the cost that the fitted law gives at any size. */
  public double fitted(double size) {
    double meanLogCost = Arrays.stream(costs).map(Math::log).average().orElseThrow();
    return Math.exp(meanLogCost + slope() * (Math.log(size) - meanLogSize()));
  }

  private double meanLogSize() {
    return Arrays.stream(sizes).mapToDouble(Math::log).average().orElseThrow();
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s, slope %.2f", name, slope());
  }
}
