package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Solves the {@link BorderEquations} of a symmetric M by {@link Minres}, which only multiplies by
 * FᵀWF. The system is scaled by its diagonal, and made symmetric by changing the sign of Δx.
 */
final class BorderIteration implements BorderEquations.Solver {
  /** A variable whose pivot is below this share of its scaling would slow the iteration. */
  private static final double SMALL_PIVOT = 0.01;

  /** No solve takes more products. What it has by then is used, and the final check judges it. */
  private static final int MOST_PRODUCTS = 10_000;

  private final BorderEquations equations;
  private final UnaryOperator<double[]> gram;
  private final Tall retained;
  private final Team team;
  private final int width;

  /** What each unknown is measured in. It is 0 for one that is held, or that stands alone. */
  private final double[] scales;

  private double budget;

  /**
   * @param gram multiplies by FᵀWF
   * @param budget how many products all solves may take before factoring would have been quicker
   */
  BorderIteration(
      BorderEquations equations, UnaryOperator<double[]> gram, double budget, Team team) {
    this.equations = equations;
    this.gram = gram;
    this.budget = budget;
    this.team = team;
    width = equations.matrix.border();
    retained = equations.matrix.f.pick(equations.variables, team);
    double[] coupled = retained.squares(Vectors.filled(retained.rows, 1), team);
    scales = new double[width + retained.rows];
    for (int j = 0; j < width; j++) {
      boolean alone = equations.diagonal[j] + coupled[j] == 0;
      scales[j] = equations.moves[j] && !alone ? 1 / Math.sqrt(equations.sizes[j]) : 0;
    }
    double[] halves = new double[retained.rows];
    retained.addHalfSquares(scales, 0, retained.rows, halves);
    for (int r = 0; r < retained.rows; r++) {
      scales[width + r] = 1 / Math.sqrt(equations.pivots[r] + 2 * halves[r]);
    }
  }

  /** The variables to retain. There may be any number, since each costs only its row. */
  static Retained retain(LowRank matrix, int[] crossing, Theta theta, Supplier<double[]> scaling) {
    double[] d = matrix.d;
    IntStream chosen = Arrays.stream(crossing).filter(i -> !theta.isHeld(i));
    if (!matrix.hasPositiveDiagonal()) {
      double[] h = scaling.get();
      IntStream small =
          IntStream.range(0, d.length).filter(i -> d[i] + theta.values()[i] < SMALL_PIVOT * h[i]);
      chosen = IntStream.concat(small, chosen).distinct();
    }
    int[] variables = chosen.toArray();
    Theta others = variables.length == 0 ? theta : new Theta(theta.values().clone());
    Arrays.stream(variables).forEach(i -> others.setHeld(i, true));
    return new Retained(variables, Map.of(), others);
  }

  @Override
  public boolean solve(double[] ofBorder, double[] ofRetained, double share) {
    double[] b = new double[scales.length];
    for (int j = 0; j < b.length; j++) {
      b[j] = scales[j] * (j < width ? ofBorder[j] : ofRetained[j - width]);
    }
    budget -= Minres.solve(this::times, b, share, (int) Math.min(budget, MOST_PRODUCTS) + 1);
    for (int j = 0; j < width; j++) {
      boolean alone = equations.moves[j] && scales[j] == 0;
      ofBorder[j] = alone ? ofBorder[j] / equations.own[j] : scales[j] * b[j];
    }
    for (int r = 0; r < ofRetained.length; r++) {
      ofRetained[r] = -scales[width + r] * b[width + r];
    }
    return budget >= 0;
  }

  private double[] times(double[] scaled) {
    double[] s = new double[width];
    for (int j = 0; j < width; j++) {
      s[j] = scales[j] * scaled[j];
    }
    double[] sums = gram.apply(s);
    double[] out = new double[scales.length];
    if (retained.rows > 0) {
      double[] x = Vectors.of(retained.rows, r -> scales[width + r] * scaled[width + r]);
      double[] rows = new double[x.length];
      Vectors.addMultiple(1, retained.bothWays(s, x, rows, team), 0, width, sums);
      for (int r = 0; r < x.length; r++) {
        out[width + r] = scales[width + r] * (rows[r] - equations.pivots[r] * x[r]);
      }
    }
    for (int j = 0; j < width; j++) {
      out[j] = scales[j] * (sums[j] + equations.own[j] * s[j]);
    }
    return out;
  }
}
