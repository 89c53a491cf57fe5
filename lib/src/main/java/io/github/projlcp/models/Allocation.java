package io.github.projlcp.models;

import io.github.projlcp.Solution;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A solved {@link Portfolio}. Its weights are the holdings, and one that is not held is exactly 0.
 */
public final class Allocation extends Fit {
  /** Caps that fill the budget leave rounding over. Under this share, it is no holding. */
  private static final double DUST = 1e-13;

  private final RiskModel model;
  private final List<Group> groups;
  private final double expectedReturn;
  private final double risk;

  Allocation(RiskModel model, List<Group> groups, Solution solution) {
    super(model.assets, withoutDust(solution.x()), solution);
    this.model = model;
    this.groups = groups;
    double[] x = weights();
    double[] own = model.specificRisks();
    Arrays.setAll(own, i -> own[i] * x[i]);
    expectedReturn = Algebra.dot(model.expectedReturns(), x);
    risk = Math.sqrt(Algebra.dot(own, own) + Algebra.dot(solution.w(), solution.w()));
  }

  private static double[] withoutDust(double[] x) {
    double least = DUST * Arrays.stream(x).sum();
    return Arrays.stream(x).map(weight -> weight < least ? 0 : weight).toArray();
  }

  /** {@return the risk model that the holdings were chosen under} */
  public RiskModel model() {
    return model;
  }

  /** {@return the expected return under the risk model} */
  public double expectedReturn() {
    return expectedReturn;
  }

  /** {@return the standard deviation of the return under the risk model} */
  public double risk() {
    return risk;
  }

  /** {@return Fᵀx, the loading of the whole portfolio on each factor} */
  public double[] exposures() {
    return Algebra.scaled(-1, solution().w());
  }

  /** {@return how many assets are held} */
  public int count() {
    return (int) Arrays.stream(weights()).filter(weight -> weight > 0).count();
  }

  /** {@return a new table of the "name" and "weight" of each asset held, the largest first} */
  public Table holdings() {
    double[] x = weights();
    int[] held = Arrays.copyOf(Algebra.descending(x), count());
    return Table.create(
        "holdings",
        StringColumn.create("name", Arrays.stream(held).mapToObj(names()::get)),
        DoubleColumn.create("weight", Arrays.stream(held).mapToDouble(i -> x[i])));
  }

  /** {@return a new table of each group's "name", "weight", "min" and "max"} */
  public Table groups() {
    double[] x = weights();
    return Table.create(
        "groups",
        StringColumn.create("name", groups.stream().map(Group::name)),
        DoubleColumn.create("weight", groups.stream().mapToDouble(group -> group.total(x))),
        DoubleColumn.create("min", groups.stream().mapToDouble(Group::min)),
        DoubleColumn.create("max", groups.stream().mapToDouble(Group::max)));
  }

  /** Returns the return in each row of a table of the assets' returns, rebalanced for every row. */
  public DoubleColumn returns(Table returns) {
    return DoubleColumn.create("return", combine(returns, 0));
  }

  @Override
  public String toString() {
    return "Portfolio of %s holdings: expected return %s, risk %s"
        .formatted(count(), (float) expectedReturn, (float) risk);
  }
}
