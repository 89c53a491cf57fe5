package io.github.projlcp.models;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A seeded draw of every kind of risk and limit, as plain numbers and as a {@link Portfolio}. */
final class RandomPortfolio {
  private static final double NONE = Double.POSITIVE_INFINITY;

  final int n;
  final DMatrixRMaj loadings;
  final double[] specific;
  final SimpleMatrix covariance;
  final double[] means;
  final double budget;
  final double[] floors;
  final double[] caps;
  final List<double[]> groups = new ArrayList<>();
  final List<double[]> groupLimits = new ArrayList<>();
  final double[] present;
  final double[] costs;
  final double maxTurnover;
  final double rate;
  private final boolean asMatrix;
  private final Random random;

  RandomPortfolio(int seed, int largest) {
    random = new Random(new SplittableRandom(seed).nextLong());
    n = 2 + random.nextInt(largest - 1);
    loadings =
        new SimpleMatrix(Fixtures.gaussian(n, 1 + random.nextInt(4), random)).scale(0.1).getDDRM();
    specific = sometimes(pick(1, 1, 0.7, 0), 0.05, 0.3, 0);
    means = random.doubles(n, -0.03, 0.15).toArray();
    if (random.nextInt(4) == 0 && n > 4) {
      Arrays.setAll(means, i -> Math.round(25 * means[i]) / 25.0); // Ties.
    }
    rate = pick(0, 0.02, 0.04, 0.12);
    int k = loadings.numCols;
    switch (random.nextInt(6)) {
      case 0 -> { // Cash.
        Arrays.fill(loadings.data, 0, k, 0);
        specific[0] = 0;
        means[0] = pick(rate, 0.01, 0.03);
      }
      case 1 -> System.arraycopy(loadings.data, 0, loadings.data, k, k); // Twins.
      default -> {}
    }
    SimpleMatrix f = new SimpleMatrix(loadings);
    covariance = f.mult(f.transpose()).plus(SimpleMatrix.diag(specific).elementPower(2));
    asMatrix = random.nextInt(3) == 0;
    budget = pick(1, 1, 1, 0);
    floors =
        switch (random.nextInt(budget == 0 ? 3 : 6)) {
          case 0 -> Vectors.filled(n, -2.0 / n);
          case 1 -> Vectors.filled(n, -NONE);
          case 2 -> sometimes(0.6, -2.0 / n, 0.5 / n, pick(0, -NONE));
          case 3 -> sometimes(0.5, 0, 1.0 / n, 0);
          default -> new double[n];
        };
    caps =
        random.nextInt(4) == 0
            ? Vectors.filled(n, 2.0 / n)
            : sometimes(pick(0, 0.5, 1), 1.0 / n, 4.0 / n, NONE);
    for (int g = (int) pick(0, 0, 1, 3); g > 0; g--) {
      double[] members = random.ints(n, 0, 2).asDoubleStream().toArray();
      double share = budget * Arrays.stream(members).average().orElseThrow();
      groups.add(members);
      groupLimits.add(new double[] {share - pick(0, 0.1, NONE), share + pick(0, 0.1, NONE)});
    }
    boolean trades = random.nextInt(3) > 0;
    present = sometimes(trades ? 0.7 : 0, pick(0, -1.0 / n), 3.0 / n, 0);
    if (trades && random.nextInt(4) > 0) {
      present[n - 1] += budget - Arrays.stream(present).sum();
    }
    costs = sometimes(trades ? pick(0, 0.7, 1) : 0, 0, pick(0.002, 0.05), 0);
    maxTurnover =
        trades ? pick(NONE, NONE, NONE, 2, 2, 0.8, 0.8, 0.3, 0) : pick(NONE, NONE, NONE, 1.6);
  }

  /** States the problem with holdings in units of {@code money}, and returns in {@code time}. */
  Portfolio portfolio(double money, double time) {
    List<String> names = IntStream.range(0, n).mapToObj(i -> "c" + i).toList();
    Table table =
        Table.create(
            StringColumn.create("name", names),
            DoubleColumn.create("mean", Algebra.scaled(time, means)),
            DoubleColumn.create("floor", Algebra.scaled(money, floors)),
            DoubleColumn.create("cap", Algebra.scaled(money, caps)),
            DoubleColumn.create("held", Algebra.scaled(money, present)),
            DoubleColumn.create("cost", Algebra.scaled(time, costs)));
    RiskModel model =
        asMatrix
            ? RiskModel.fromCovariance(Fixtures.table(covariance.getDDRM()))
            : RiskModel.of(names, means, loadings, specific);
    Portfolio portfolio =
        Portfolio.of(model.annualized(time * time).withExpectedReturns(table, "mean"))
            .budget(money * budget)
            .floors(table, "floor")
            .caps(table, "cap")
            .from(table, "held")
            .tradingCosts(table, "cost")
            .maxTurnover(money * maxTurnover);
    for (int g = 0; g < groups.size(); g++) {
      double[] row = groups.get(g);
      List<String> members =
          IntStream.range(0, n).filter(i -> row[i] > 0).mapToObj(names::get).toList();
      double[] limits = Algebra.scaled(money, groupLimits.get(g));
      portfolio = portfolio.group("G" + g, members, limits[0], limits[1]);
    }
    return portfolio;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  /** For each asset, with this chance a number between the two, and else the last. */
  private double[] sometimes(double chance, double low, double high, double otherwise) {
    return random
        .doubles(n)
        .map(u -> u < chance ? random.nextDouble(low, high) : otherwise)
        .toArray();
  }
}
