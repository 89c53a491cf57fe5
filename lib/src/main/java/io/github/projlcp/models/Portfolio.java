package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Levels;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.portfolio.FrontierSearch;
import io.github.projlcp.models.portfolio.Group;
import io.github.projlcp.models.portfolio.Holdings;
import io.github.projlcp.models.portfolio.Limits;
import io.github.projlcp.models.portfolio.PortfolioLcp;
import io.github.projlcp.models.portfolio.Trading;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A choice of holdings x under a {@link RiskModel}. It starts long-only with a budget of 1, and
 * takes floors, caps, limits on groups, and the costs and limits of trading from present holdings.
 * Any of these combine with any request, and a solve's step takes O(nk²).
 *
 * <p>Holdings, limits, risk and return are all in the units of the budget, so with the default of 1
 * they are shares. Each setter returns a changed copy. A request with no answer raises an {@link
 * UnsolvedException} that says why.
 */
public final class Portfolio {
  private final RiskModel model;
  private final Limits limits;
  private final Trading trading;
  private final Options options;

  private Portfolio(RiskModel model, Limits limits, Trading trading, Options options) {
    this.model = model;
    this.limits = limits;
    this.trading = trading;
    this.options = options;
  }

  /** Starts with a budget of 1, no short positions and no other limit. */
  public static Portfolio of(RiskModel model) {
    int n = model.names().size();
    return new Portfolio(model, Limits.longOnly(n), Trading.free(n), Options.defaults());
  }

  /** Makes the holdings sum to this. With 0, the short positions pay for the long ones. */
  public Portfolio budget(double total) {
    return with(
        new Limits(finite("the budget", total), limits.floors(), limits.caps(), limits.groups()));
  }

  /** Gives every asset this {@link #floor} and this {@link #cap}. Either may be infinite. */
  public Portfolio bounds(double min, double max) {
    return within(all("floor", min), all("cap", max));
  }

  /**
   * Gives every holding a least size, in place of 0. A negative floor allows short positions. An
   * asset that is given several floors keeps to the greatest.
   */
  public Portfolio floor(double min) {
    return within(all("floor", min), none());
  }

  /** Gives one holding a floor. */
  public Portfolio floor(String asset, double min) {
    return within(one("floor", asset, min), none());
  }

  /** Takes floors from a table that has each asset under "name". An empty cell gives none. */
  public Portfolio floors(Table table, String column) {
    return within(byAsset(table, column), none());
  }

  /** Caps every holding. An asset with several caps keeps to the least. */
  public Portfolio cap(double max) {
    return within(none(), all("cap", max));
  }

  /** Caps one holding. With no short positions, a cap of 0 bars the asset. */
  public Portfolio cap(String asset, double max) {
    return within(none(), one("cap", asset, max));
  }

  /** Takes caps from a table that has each asset under "name". An empty cell gives none. */
  public Portfolio caps(Table table, String column) {
    return within(none(), byAsset(table, column));
  }

  /**
   * Keeps the total of some assets between two limits. Shorts count against it, and groups may
   * overlap.
   */
  public Portfolio group(String name, Collection<String> assets, double min, double max) {
    BitSet members = new BitSet();
    assets.forEach(asset -> members.set(model.parts.assets().indexOf(asset)));
    return with(limits.with(Stream.of(new Group(name, members, min, max))));
  }

  /**
   * Makes a {@link #group} of each value in a column, such as "sector", of a table that has each
   * asset under "name".
   */
  public Portfolio groups(Table table, String column, double min, double max) {
    List<String> labels = Levels.texts(table, column);
    int[] rows = model.rowsIn(table);
    Map<String, BitSet> members = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      members.computeIfAbsent(labels.get(rows[i]), label -> new BitSet()).set(i);
    }
    return with(
        limits.with(
            members.entrySet().stream().map(e -> new Group(e.getKey(), e.getValue(), min, max))));
  }

  /**
   * Trades from the present holdings x₀ in a column of a table that names their assets under
   * "name". An asset that is absent has 0, as all have without this call.
   */
  public Portfolio from(Table holdings, String column) {
    double[] amounts = Tables.vector(holdings, column);
    List<String> names = new Names("holding of", Levels.texts(holdings, "name")).list();
    double[] present = new double[model.names().size()];
    for (int row = 0; row < amounts.length; row++) {
      String name = names.get(row);
      if (model.parts.assets().contains(name)) {
        present[model.parts.assets().indexOf(name)] = amounts[row];
      } else if (amounts[row] != 0) {
        throw Checks.error(
            "%s: %s is held, but is not in the risk model. Add it to the model, or leave out this row.%s",
            Tables.place(holdings, row, "name"),
            Wording.quote(name),
            Wording.suggestion(name, model.names()));
      }
    }
    return with(new Trading(present, trading.costs(), trading.maxTurnover()));
  }

  /**
   * Charges this for each unit bought or sold, so that the expected return is less by c·Σ|x − x₀|.
   * The cost does not come out of the budget.
   */
  public Portfolio tradingCost(double c) {
    return costing(all("trading cost", c));
  }

  /**
   * Takes each asset's {@link #tradingCost} from a table that has each asset under "name". An empty
   * cell leaves its cost as it was.
   */
  public Portfolio tradingCosts(Table table, String column) {
    return costing(byAsset(table, column));
  }

  /**
   * Keeps Σ|x − x₀|, purchases plus sales, at or under this. With no present holdings, that limits
   * the long and the short positions together.
   */
  public Portfolio maxTurnover(double limit) {
    require(limit >= 0, "the limit on turnover is %s, but must be 0 or more", limit);
    return with(new Trading(trading.present(), trading.costs(), limit));
  }

  /**
   * Solves with these options. Their limits hold for each solve, of which an answer may take
   * several.
   */
  public Portfolio options(Options solverOptions) {
    return new Portfolio(model, limits, trading, solverOptions);
  }

  /**
   * Returns the LCP of {@link #minimumRisk}, unsolved. It has a variable for each asset. Where
   * trading has a cost or a limit, and an asset can be both bought and sold, that variable is the
   * part kept, and a further one, "buy" and the name, is the purchase.
   */
  public Lcp problem() {
    return new PortfolioLcp(model.parts, limits, trading).leastRisk;
  }

  /** Returns the portfolio of least risk; of several, one of the greatest expected return. */
  public Allocation minimumRisk() {
    return find("Finding the least risk", FrontierSearch::safest);
  }

  /** Returns the portfolio of least risk among those that expect at least this return. */
  public Allocation forReturn(double target) {
    finite("the target return", target);
    return find("Reaching the target return", search -> search.forReturn(target));
  }

  /** Returns the portfolio of the greatest expected return among those of at most this risk. */
  public Allocation forRisk(double sigma) {
    require(finite("the risk", sigma) >= 0, "the risk is %s, but must be 0 or more", sigma);
    return find("Reaching the target risk", search -> search.forRisk(sigma));
  }

  /** Returns the portfolio that maximizes its expected return less γ/2 times its variance. */
  public Allocation forRiskAversion(double gamma) {
    double t = 1 / Checks.positive("the risk aversion", gamma);
    return find("Weighing return against risk", search -> search.tradeOff(t));
  }

  /**
   * Returns the portfolio of the greatest {@link Allocation#sharpeRatio}; of several, that of the
   * greatest expected return. The riskless rate is for the same period as the expected returns.
   */
  public Allocation maximumSharpe(double rate) {
    finite("the rate", rate);
    return find("Finding the greatest Sharpe ratio", search -> search.maximumSharpe(rate));
  }

  /** Returns the portfolio of least risk among those of the greatest expected return. */
  public Allocation maximumReturn() {
    return find("Finding the greatest return", FrontierSearch::top);
  }

  /**
   * Returns efficient portfolios, evenly spaced in expected return from {@link #minimumRisk} to
   * {@link #maximumReturn}. Each is solved from the one before. If the two ends are one, it is the
   * only point.
   */
  public Frontier frontier(int points) {
    require(points >= 2, "points is %s, but must be 2 or more", points);
    List<Holdings> found =
        UnsolvedException.solving("Tracing the frontier", task -> search().points(points, task));
    return new Frontier(model, found.stream().map(this::allocation).toList());
  }

  @Override
  public String toString() {
    return "%s portfolio of %s assets with a budget of %s, not yet solved"
        .formatted(
            limits.allowsShorts() ? "Long-short" : "Long-only",
            model.names().size(),
            limits.budget());
  }

  private Allocation find(String doing, Function<FrontierSearch, Holdings> request) {
    return allocation(UnsolvedException.solving(doing, task -> request.apply(search())));
  }

  private FrontierSearch search() {
    return new FrontierSearch(model.parts, limits, trading, options);
  }

  private Allocation allocation(Holdings held) {
    return new Allocation(model, limits, trading, held);
  }

  private static double finite(String name, double value) {
    require(Double.isFinite(value), "%s is %s, but must be finite", name, value);
    return value;
  }

  /** A value for each asset, where NaN stands for none. */
  private double[] none() {
    return Vectors.filled(model.names().size(), Double.NaN);
  }

  private double[] all(String what, double value) {
    require(!Double.isNaN(value), "the %s is NaN, but must be a number", what);
    return Vectors.filled(model.names().size(), value);
  }

  private double[] one(String what, String asset, double value) {
    require(!Double.isNaN(value), "the %s of \"%s\" is NaN, but must be a number", what, asset);
    double[] values = none();
    values[model.parts.assets().indexOf(asset)] = value;
    return values;
  }

  private double[] byAsset(Table table, String column) {
    return model.byAsset(table, Tables.matrixWithGaps(table, List.of(column)).data);
  }

  private Portfolio within(double[] floors, double[] caps) {
    return with(limits.within(floors, caps, model.names()));
  }

  private Portfolio costing(double[] costs) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] = Double.isNaN(costs[i]) ? trading.costs()[i] : costs[i];
      if (costs[i] < 0 || Double.isInfinite(costs[i])) {
        throw Checks.error(
            "the trading cost of \"%s\" is %s, but must be finite and 0 or more",
            model.names().get(i), costs[i]);
      }
    }
    return with(new Trading(trading.present(), costs, trading.maxTurnover()));
  }

  private Portfolio with(Limits next) {
    return new Portfolio(model, next, trading, options);
  }

  private Portfolio with(Trading next) {
    return new Portfolio(model, limits, next, options);
  }
}
