package io.github.projlcp.models;

import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.portfolio.Group;
import io.github.projlcp.models.portfolio.Holdings;
import io.github.projlcp.models.portfolio.Limits;
import io.github.projlcp.models.portfolio.Trading;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A solved {@link Portfolio}. Its weights are the holdings, and a short position is negative. One
 * that is not held, not traded or at a bound is exactly so. Every figure here is computed from the
 * holdings.
 */
public final class Allocation extends Fit {
  private final RiskModel model;
  private final Limits limits;
  private final Trading trading;
  private final Holdings held;

  Allocation(RiskModel model, Limits limits, Trading trading, Holdings held) {
    super(model.parts.assets(), List.of(held.weights()), List.of(held.solution()));
    this.model = model;
    this.limits = limits;
    this.trading = trading;
    this.held = held;
  }

  /** {@return the risk model that the holdings were chosen under} */
  public RiskModel model() {
    return model;
  }

  /** {@return what the holdings add up to} */
  public double budget() {
    return limits.budget();
  }

  /** {@return the expected return under the risk model, less the {@link #tradingCost}} */
  public double expectedReturn() {
    return held.expectedReturn();
  }

  /** {@return the standard deviation of the return under the risk model} */
  public double risk() {
    return held.risk();
  }

  /** Returns the expected return beyond what the budget earns at a riskless rate, over the risk. */
  public double sharpeRatio(double rate) {
    return held.sharpeRatio(rate * limits.budget());
  }

  /** {@return Σ|x − x₀|, all that is bought plus all that is sold} */
  public double turnover() {
    return trading.turnover(weights());
  }

  /** {@return what the trades cost} */
  public double tradingCost() {
    return trading.cost(weights());
  }

  /** {@return Fᵀx, the loading of the whole portfolio on each factor} */
  public double[] exposures() {
    return model.parts.exposures(held.weights());
  }

  /** {@return how many assets are held, long or short} */
  public int count() {
    return (int) Arrays.stream(weights()).filter(weight -> weight != 0).count();
  }

  /**
   * {@return a new table of the "name" and "weight" of each asset held, from longest to shortest}
   */
  public Table holdings() {
    double[] x = weights();
    int[] order = Arrays.stream(Algebra.descending(x)).filter(i -> x[i] != 0).toArray();
    return Table.create(
        "holdings",
        StringColumn.create("name", Arrays.stream(order).mapToObj(names()::get)),
        DoubleColumn.create("weight", Arrays.stream(order).mapToDouble(i -> x[i])));
  }

  /**
   * Returns a new table of every asset's "name", its holding "before" and "after", the "trade"
   * between them and its "cost", in the order of the names. A sale is negative, and no trade is
   * exactly 0.
   */
  public Table trades() {
    double[] trades = Algebra.less(weights(), 1, trading.present());
    double[] costs = new double[trades.length];
    Arrays.setAll(costs, i -> trading.costs()[i] * Math.abs(trades[i]));
    return Table.create(
        "trades",
        StringColumn.create("name", names()),
        DoubleColumn.create("before", trading.present().clone()),
        DoubleColumn.create("after", weights()),
        DoubleColumn.create("trade", trades),
        DoubleColumn.create("cost", costs));
  }

  /** {@return a new table of each asset's "name", "weight", "floor" and "cap"} */
  public Table bounds() {
    return toTable()
        .setName("bounds")
        .addColumns(
            DoubleColumn.create(
                "floor", IntStream.range(0, names().size()).mapToDouble(limits::floor)),
            DoubleColumn.create("cap", limits.caps().clone()));
  }

  /** {@return a new table of each group's "name", "weight", "min" and "max"} */
  public Table groups() {
    double[] x = weights();
    List<Group> groups = limits.groups();
    return Table.create(
        "groups",
        StringColumn.create("name", groups.stream().map(Group::name)),
        DoubleColumn.create("weight", groups.stream().mapToDouble(group -> group.total(x))),
        DoubleColumn.create("min", groups.stream().mapToDouble(Group::min)),
        DoubleColumn.create("max", groups.stream().mapToDouble(Group::max)));
  }

  /** Returns the return in each row of a table of the assets' returns, rebalanced for every row. */
  public DoubleColumn returns(Table returns) {
    Predictor sum = new Predictor(Terms.of(names()), held.weights(), 0);
    return DoubleColumn.create("return", sum.scores(Sample.of(returns)));
  }

  /**
   * Returns a sentence for each asset that is held although its prices stop before the others' do,
   * or pause for weeks. It may no longer be traded, and its risk may be understated.
   */
  public List<String> warnings() {
    return model.warnings(this::holds);
  }

  boolean holds(int asset) {
    return held.weights()[asset] != 0;
  }

  @Override
  public String toString() {
    return "Portfolio of %s holdings: expected return %s, risk %s"
            .formatted(count(), (float) expectedReturn(), (float) risk())
        + RiskModel.lines(warnings());
  }
}
