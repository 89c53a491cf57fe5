package io.github.projlcp.models.portfolio;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.risk.FactorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The LCPs of a portfolio, and the way back from their variables z to the holdings x.
 *
 * <p>Each asset has a variable. Where |x − x₀| matters and the asset can be both bought and sold,
 * that variable is the part kept, v ≤ x₀, and a second one after all the assets' is the purchase, b
 * ≥ 0. Then x = v + b, and |x − x₀| = (x₀ − v) + b is linear. Both have the asset's loadings, so
 * the exposures need no offset that would have to be rounded.
 *
 * <p>To keep D diagonal, the specific variance d(v + b)² is stated as d(v² + 2x₀b + b²). That is
 * too much by 2db(x₀ − v), which is 0 unless the asset is bought and sold at once. Doing both helps
 * neither risk, return nor any limit, so the best z gives the best x.
 */
public final class PortfolioLcp {
  /** A holding this near to 0, x₀ or a bound, as a share of all holdings, is off by rounding. */
  private static final double ROUNDING = 1e-13;

  /** Variables that are so many times the holdings have cost two digits. */
  private static final double CANCELLATION = 100;

  private final FactorModel model;
  private final Limits limits;
  private final Trading trading;
  private final int n;

  /** Each variable's asset. */
  private final int[] asset;

  /** What a unit of each variable adds to the turnover: 1 or −1. */
  private final double[] direction;

  /** What a unit of each variable adds to the expected return, after costs. */
  private final double[] gains;

  /** Σ direction·z, less the turnover. */
  private final double turnoverOffset;

  private final Condition budget;
  private final List<Condition> inequalities = new ArrayList<>();

  /** Minimizes half the variance within the limits. */
  public final Lcp leastRisk;

  public PortfolioLcp(FactorModel model, Limits limits, Trading trading) {
    this.model = model;
    this.limits = limits;
    this.trading = trading;
    n = model.assets().size();
    double[] present = trading.present();
    double[] means = model.expected();
    asset =
        IntStream.concat(IntStream.range(0, n), IntStream.range(0, n).filter(this::isSplit))
            .toArray();
    direction = each(j -> j >= n || present[j] <= limits.floor(j) ? 1 : -1);
    gains = each(j -> means[asset[j]] - direction[j] * trading.costs()[asset[j]]);
    turnoverOffset = Algebra.dot(present, direction);
    int[] every = IntStream.range(0, asset.length).toArray();
    budget = new Condition("budget", every, j -> 1, limits.budget());
    limits.groups().forEach(this::limit);
    if (trading.isLimited()) {
      double least = -trading.maxTurnover() - turnoverOffset;
      inequalities.add(new Condition("turnover", every, j -> -direction[j], least));
    }
    double[] risks = model.specific();
    double[] d = each(j -> risks[asset[j]] * risks[asset[j]]);
    double[] q = each(j -> j < n ? 0 : d[j] * present[asset[j]]);
    int[] all = IntStream.range(0, model.loadings().numCols).toArray();
    DMatrixRMaj f =
        CommonOps_DDRM.extract(model.loadings(), asset, d.length, all, all.length, null);
    leastRisk = limited(Lcp.diagonalPlusLowRank(d, f, q), inequalities);
  }

  /** Adds those of a group's limits that the floors and the budget do not imply. */
  private void limit(Group group) {
    IntStream purchases =
        group.members().stream()
            .map(i -> Arrays.binarySearch(asset, n, asset.length, i))
            .filter(j -> j >= 0);
    int[] variables = IntStream.concat(group.members().stream(), purchases).toArray();
    if (group.min() > limits.leastInside(group)) {
      inequalities.add(new Condition("minimum of " + group.name(), variables, j -> 1, group.min()));
    }
    if (group.max() < limits.budget() - limits.leastOutside(group)) {
      inequalities.add(
          new Condition("maximum of " + group.name(), variables, j -> -1, -group.max()));
    }
  }

  /** Minimizes half the variance less t times the expected return. */
  Lcp tradeOff(double t) {
    return leastRisk.withQ(Algebra.less(leastRisk.q(), t, gains));
  }

  /** Minimizes the variance at this expected return. */
  Lcp withReturn(double target) {
    double atZero =
        Algebra.dot(trading.costs(), each(j -> j < n ? direction[j] * trading.present()[j] : 0));
    return equal(
        leastRisk,
        List.of(
            budget,
            new Condition("target return", budget.variables(), j -> gains[j], target - atZero)));
  }

  /** The linear program of the greatest expected return. */
  Lcp greatestReturn() {
    return limited(linear(Algebra.scaled(-1, gains)), inequalities);
  }

  /** The linear program of the least turnover that meets the other limits. */
  Lcp leastTurnover() {
    return limited(linear(direction), inequalities.subList(0, inequalities.size() - 1));
  }

  /**
   * Minimizes the variance on the face where every bound and limit with a multiplier in a solution
   * stays tight. For a linear program, that is the set of its solutions. A multiplier up to {@code
   * tie} counts as 0.
   */
  Lcp leastRiskOnFace(Solution solution, double tie) {
    double[] z = solution.x();
    double[] y = solution.y();
    double[] lower = leastRisk.lower();
    double[] upper = leastRisk.upper();
    for (int j = 0; j < z.length; j++) {
      if (Math.abs(y[j]) > tie) {
        lower[j] = z[j];
        upper[j] = z[j];
      }
    }
    double[] multipliers = solution.multipliers();
    List<Condition> tight = new ArrayList<>(List.of(budget));
    List<Condition> slack = new ArrayList<>();
    for (int r = 0; r < inequalities.size(); r++) {
      (multipliers[1 + r] > tie ? tight : slack).add(inequalities.get(r));
    }
    return atLeast(equal(leastRisk.withBounds(lower, upper), tight), slack);
  }

  /**
   * Where nothing is lost by it, a solution may buy and sell an asset at once, in amounts that
   * swamp the digits of their difference. Then this is its problem, with each trade held to one
   * direction.
   */
  Optional<Lcp> oneWay(Solution solution) {
    double[] z = solution.x();
    double[] x = byAsset(z);
    if (trading.gross(z) <= CANCELLATION * trading.gross(x)) {
      return Optional.empty();
    }
    double[] lower = solution.problem().lower();
    double[] upper = solution.problem().upper();
    for (int j = n; j < z.length; j++) {
      int i = asset[j];
      if (x[i] > trading.present()[i]) {
        lower[i] = upper[i];
      } else {
        upper[j] = lower[j];
      }
    }
    return Optional.of(solution.problem().withBounds(lower, upper));
  }

  /** The largest size of a variable's expected return. */
  double largestGain() {
    return Arrays.stream(gains).map(Math::abs).max().orElseThrow();
  }

  /** Adds up each asset's variables. */
  double[] byAsset(double[] z) {
    double[] x = Arrays.copyOf(z, n);
    for (int j = n; j < asset.length; j++) {
      x[asset[j]] += z[j];
    }
    return x;
  }

  /** The holdings, of which one that is untraded, not held or at a bound is exactly so. */
  double[] holdings(Solution solution) {
    double[] x = byAsset(solution.x());
    double rounding = ROUNDING * trading.gross(x);
    for (int i = 0; i < n; i++) {
      double floor = limits.floor(i);
      double cap = limits.caps()[i];
      for (double exact : new double[] {trading.present()[i], 0, floor, cap}) {
        if (Math.abs(x[i] - exact) <= rounding && floor <= exact && exact <= cap) {
          x[i] = exact + 0.0; // Never −0.
          break;
        }
      }
    }
    return x;
  }

  private boolean isSplit(int i) {
    double present = trading.present()[i];
    return (trading.isLimited() || trading.costs()[i] > 0)
        && limits.floor(i) < present
        && present < limits.caps()[i];
  }

  private double[] each(IntToDoubleFunction value) {
    return Vectors.of(asset.length, value);
  }

  private Lcp linear(double[] q) {
    return Lcp.diagonalPlusLowRank(new double[q.length], new DMatrixRMaj(q.length, 0), q);
  }

  private Lcp limited(Lcp lcp, List<Condition> rows) {
    double[] caps = limits.caps();
    double[] present = trading.present();
    List<String> names = model.assets().list();
    Stream<String> purchases = Arrays.stream(asset).skip(n).mapToObj(i -> "buy " + names.get(i));
    Lcp bounded =
        lcp.withNames(Stream.concat(names.stream(), purchases).toList())
            .withBounds(
                each(j -> j < n ? limits.floor(j) : 0),
                each(
                    j ->
                        j >= n
                            ? caps[asset[j]] - present[asset[j]]
                            : isSplit(j) ? present[j] : caps[j]));
    return atLeast(equal(bounded, List.of(budget)), rows);
  }

  private Lcp equal(Lcp lcp, List<Condition> rows) {
    return lcp.withEqualities(
        Condition.matrix(rows, asset.length), Condition.sides(rows), Condition.names(rows));
  }

  private Lcp atLeast(Lcp lcp, List<Condition> rows) {
    return lcp.withInequalities(
        Condition.matrix(rows, asset.length), Condition.sides(rows), Condition.names(rows));
  }
}
