package io.github.projlcp.models;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.models.common.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** The peer: ojAlgo's dense solvers, over x ≥ 0 and rows with limits. */
final class OjAlgo {
  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private final int n;
  private final List<double[]> rows = new ArrayList<>();
  private final List<double[]> limits = new ArrayList<>();

  OjAlgo(int n) {
    this.n = n;
  }

  OjAlgo between(double min, double[] row, double max) {
    rows.add(row);
    limits.add(new double[] {min, max});
    return this;
  }

  OjAlgo equal(double[] row, double value) {
    return between(value, row, value);
  }

  OjAlgo cap(double max) {
    for (int i = 0; i < n; i++) {
      between(Double.NEGATIVE_INFINITY, unit(i, 1), max);
    }
    return this;
  }

  /** Minimizes ½xᵀQx − cᵀx. */
  double[] minimize(SimpleMatrix q, double[] c) {
    List<double[]> equalities = new ArrayList<>();
    List<double[]> atMost = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    List<Double> maxima = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      atMost.add(unit(i, -1));
      maxima.add(0.0);
    }
    for (int r = 0; r < rows.size(); r++) {
      double[] limit = limits.get(r);
      if (limit[0] == limit[1]) {
        equalities.add(rows.get(r));
        values.add(limit[0]);
        continue;
      }
      atMost.add(rows.get(r));
      maxima.add(limit[1]);
      if (Double.isFinite(limit[0])) {
        atMost.add(new SimpleMatrix(rows.get(r)).negative().getDDRM().data);
        maxima.add(-limit[0]);
      }
    }
    ConvexSolver.Builder builder =
        ConvexSolver.newBuilder()
            .objective(RawStore.wrap(q.toArray2()), RawStore.wrap(c).transpose())
            .inequalities(RawStore.wrap(atMost.toArray(double[][]::new)), column(maxima));
    if (!equalities.isEmpty()) {
      builder.equalities(RawStore.wrap(equalities.toArray(double[][]::new)), column(values));
    }
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    return optimal(builder.build(options).solve());
  }

  /**
   * The same, for equalities alone. ojAlgo is slow with hundreds of bounds, so it gets a growing
   * subset of the variables, until the gradient of the whole problem says that none is missing.
   */
  double[] minimizeInRounds(SimpleMatrix q, double[] c) {
    // The extremes of each row make the first subset feasible.
    int[] chosen =
        rows.stream()
            .map(Algebra::descending)
            .flatMapToInt(order -> IntStream.of(order[0], order[n - 1]))
            .distinct()
            .toArray();
    while (true) {
      int[] subset = chosen;
      OjAlgo part = new OjAlgo(subset.length);
      IntStream.range(0, rows.size())
          .forEach(r -> part.equal(pick(rows.get(r), subset), limits.get(r)[0]));
      double[][] block =
          Arrays.stream(subset)
              .mapToObj(i -> pick(q.getRow(i).getDDRM().data, subset))
              .toArray(double[][]::new);
      double[] found = part.minimize(new SimpleMatrix(block), pick(c, subset));
      double[] x = new double[n];
      IntStream.range(0, subset.length).forEach(j -> x[subset[j]] = found[j]);

      int[] held = IntStream.range(0, n).filter(i -> x[i] > 1e-10).toArray();
      SimpleMatrix gradient = q.mult(new SimpleMatrix(x)).minus(new SimpleMatrix(c));
      SimpleMatrix multipliers =
          new SimpleMatrix(rows.stream().map(row -> pick(row, held)).toArray(double[][]::new))
              .transpose()
              .solve(new SimpleMatrix(pick(gradient.getDDRM().data, held)));
      SimpleMatrix reduced =
          gradient.minus(
              new SimpleMatrix(rows.toArray(double[][]::new)).transpose().mult(multipliers));
      int[] missing =
          IntStream.range(0, n)
              .filter(i -> reduced.get(i) < -1e-9 * gradient.elementMaxAbs())
              .boxed()
              .sorted(Comparator.comparingDouble(reduced::get))
              .limit(40)
              .mapToInt(i -> i)
              .toArray();
      if (missing.length == 0) {
        return x;
      }
      chosen = IntStream.concat(Arrays.stream(held), Arrays.stream(missing)).distinct().toArray();
      assertFalse(
          IntStream.of(chosen).allMatch(i -> IntStream.of(subset).anyMatch(j -> i == j)),
          "no progress");
    }
  }

  private static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions).mapToDouble(i -> values[i]).toArray();
  }

  /** Maximizes cᵀx. */
  double[] maximize(double[] c) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (double weight : c) {
      model.addVariable().lower(0).weight(weight);
    }
    for (int r = 0; r < rows.size(); r++) {
      var expression =
          model.addExpression().upper(limits.get(r)[1]).lower(Math.max(0, limits.get(r)[0]));
      for (int i = 0; i < n; i++) {
        expression.set(i, rows.get(r)[i]);
      }
    }
    return optimal(model.maximise());
  }

  private static double[] optimal(Optimisation.Result result) {
    assertTrue(result.getState().isOptimal(), "ojAlgo ended " + result.getState());
    return result.toRawCopy1D();
  }

  private static RawStore column(List<Double> values) {
    return RawStore.wrap(
        values.stream().map(value -> new double[] {value}).toArray(double[][]::new));
  }

  private double[] unit(int i, double value) {
    double[] row = new double[n];
    row[i] = value;
    return row;
  }
}
