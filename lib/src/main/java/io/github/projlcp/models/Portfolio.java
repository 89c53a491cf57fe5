package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.Table;

/**
 * A long-only choice of holdings x under a {@link RiskModel}, with a budget, caps and group limits.
 * The LCP has M = D + FFᵀ and a variable for each asset.
 *
 * <p>Holdings, caps, limits, risk and return are all in the units of the budget, so with the
 * default of 1 they are shares. Each setter returns a changed copy. Limits that cannot all hold
 * raise an {@link UnsolvedException} that names them.
 */
public final class Portfolio {
  /** A gain below this share of the range of returns is rounding. */
  private static final double NO_GAIN = 1e-11;

  private final RiskModel model;
  private final double budget;
  private final double[] caps;
  private final List<Group> groups;
  private final Options options;

  private Portfolio(
      RiskModel model, double budget, double[] caps, List<Group> groups, Options options) {
    this.model = model;
    this.budget = budget;
    this.caps = caps;
    this.groups = groups;
    this.options = options;
  }

  /** Starts with a budget of 1 and no other limit. */
  public static Portfolio of(RiskModel model) {
    double[] none = Vectors.filled(model.assets.size(), Double.POSITIVE_INFINITY);
    return new Portfolio(model, 1, none, List.of(), Options.defaults());
  }

  /** Makes the holdings sum to this. */
  public Portfolio budget(double total) {
    return new Portfolio(model, Checks.positive("the budget", total), caps, groups, options);
  }

  /** Caps every holding. An asset with several caps keeps to the least. */
  public Portfolio cap(double max) {
    return capped(Vectors.filled(caps.length, max));
  }

  /** Caps one holding. A cap of 0 bars the asset. */
  public Portfolio cap(String asset, double max) {
    double[] limits = caps.clone();
    limits[model.assets.indexOf(asset)] = max;
    return capped(limits);
  }

  /**
   * Takes caps from a column of a table that has each asset under "name". An empty cell is none.
   */
  public Portfolio caps(Table table, String column) {
    double[] values = Tables.matrixWithGaps(table, List.of(column)).data;
    int[] rows = model.rowsIn(table);
    return capped(
        IntStream.range(0, rows.length)
            .mapToDouble(i -> Double.isNaN(values[rows[i]]) ? caps[i] : values[rows[i]])
            .toArray());
  }

  /** Keeps the total of some assets between two limits. Groups may overlap. */
  public Portfolio group(String name, Collection<String> assets, double min, double max) {
    BitSet members = new BitSet();
    assets.forEach(asset -> members.set(model.assets.indexOf(asset)));
    return with(Stream.of(new Group(name, members, min, max)));
  }

  /**
   * Makes a {@link #group} of each value in a column, such as "sector", of a table that has each
   * asset under "name".
   */
  public Portfolio groups(Table table, String column, double min, double max) {
    List<String> labels = Labels.texts(table, column);
    int[] rows = model.rowsIn(table);
    Map<String, BitSet> members = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      members.computeIfAbsent(labels.get(rows[i]), label -> new BitSet()).set(i);
    }
    return with(
        members.entrySet().stream().map(e -> new Group(e.getKey(), e.getValue(), min, max)));
  }

  /**
   * Solves with these options. Their limits hold for each solve, of which an answer may take
   * several.
   */
  public Portfolio options(Options solverOptions) {
    return new Portfolio(model, budget, caps, groups, solverOptions);
  }

  /** Returns the LCP of {@link #minimumRisk}, unsolved. */
  public Lcp problem() {
    int n = caps.length;
    List<double[]> rows = new ArrayList<>();
    List<Double> sides = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Group group : groups) {
      if (group.min() > 0) {
        rows.add(group.row(n, 1));
        sides.add(group.min());
        names.add("minimum of " + group.name());
      }
      if (group.max() < budget) {
        rows.add(group.row(n, -1));
        sides.add(-group.max());
        names.add("maximum of " + group.name());
      }
    }
    double[] d = Arrays.stream(model.specificRisks()).map(risk -> risk * risk).toArray();
    Lcp lcp =
        Lcp.diagonalPlusLowRank(d, model.loadings(), new double[n])
            .withNames(model.names())
            .withBounds(new double[n], caps)
            .withEqualities(
                DMatrixRMaj.wrap(1, n, Vectors.filled(n, 1)),
                new double[] {budget},
                List.of("budget"));
    return rows.isEmpty()
        ? lcp
        : lcp.withInequalities(
            new DMatrixRMaj(rows.toArray(double[][]::new)),
            sides.stream().mapToDouble(b -> b).toArray(),
            names);
  }

  /** Returns the portfolio of least risk. */
  public Allocation minimumRisk() {
    return solve(problem(), options);
  }

  /** Returns the portfolio of least risk among those that expect at least this return. */
  public Allocation forReturn(double target) {
    require(Double.isFinite(target), "the target return is %s, but must be finite", target);
    try (Task task = Task.begin("Reaching the target return")) {
      task.show();
      Allocation safest = minimumRisk();
      return safest.expectedReturn() >= target
          ? safest
          : withReturn(safest.problem(), target, safest);
    }
  }

  /** Returns the portfolio that maximizes its expected return less γ/2 times its variance. */
  public Allocation forRiskAversion(double gamma) {
    double tolerance = 1 / Checks.positive("the risk aversion", gamma);
    return solve(problem().withQ(Algebra.scaled(-tolerance, model.expectedReturns())), options);
  }

  /** Returns the portfolio of least risk among those of the greatest expected return. */
  public Allocation maximumReturn() {
    try (Task task = Task.begin("Finding the greatest return")) {
      task.show();
      return top(minimumRisk());
    }
  }

  /**
   * Returns efficient portfolios, evenly spaced in expected return from {@link #minimumRisk} to
   * {@link #maximumReturn}. Each is solved from the one before. If the two ends are one, it is the
   * only point.
   */
  public Frontier frontier(int points) {
    require(points >= 2, "points is %s, but must be 2 or more", points);
    require(
        range() > 0,
        "a frontier needs expected returns that differ, but all are %s. Give them with"
            + " RiskModel.withExpectedReturns",
        model.expectedReturns()[0]);
    try (Task task = Task.begin("Tracing the frontier")) {
      task.describe(() -> "Its two ends");
      Allocation safest = minimumRisk();
      Allocation top = top(safest);
      double gain = top.expectedReturn() - safest.expectedReturn();
      List<Allocation> all = new ArrayList<>(List.of(safest));
      if (gain > NO_GAIN * range()) {
        for (int i = 1; i < points - 1; i++) {
          task.describe(() -> "Point " + (all.size() + 1) + " of " + points);
          double target = safest.expectedReturn() + gain * i / (points - 1);
          all.add(withReturn(safest.problem(), target, all.get(i - 1)));
        }
        all.add(top);
      }
      return new Frontier(model, all);
    }
  }

  @Override
  public String toString() {
    return "Long-only portfolio of %s assets with a budget of %s, not yet solved"
        .formatted(caps.length, budget);
  }

  /**
   * Solves the linear program at the top of the frontier. The minimizer of ½xᵀMx − tμᵀx reaches it
   * at a finite t, but can also rest at a corner on the way. Measuring risk from x rather than from
   * 0 tells the two apart: that problem stays at x only if no direction gains return.
   */
  private Allocation top(Allocation safest) {
    if (range() == 0) {
      return safest;
    }
    Lcp lcp = safest.problem();
    double largestRisk = budget * Arrays.stream(model.risks()).max().orElseThrow();
    double[] excess = excessReturns();
    Allocation best = safest;
    // At t, at most largestRisk²/2t of return is given up, which bounds the number of rounds.
    for (double share = 0.1; share > NO_GAIN; share /= 10) {
      double[] q = Algebra.scaled(-largestRisk * largestRisk / (share * range()), excess);
      best = solve(lcp.withQ(q), options.warmStart(best.solution()));
      double[] pull = lcp.multiply(best.weights());
      Arrays.setAll(pull, i -> q[i] - pull[i]);
      Allocation onward = solve(lcp.withQ(pull), options.warmStart(best.solution()));
      if (onward.expectedReturn() - best.expectedReturn() <= NO_GAIN * range()) {
        break;
      }
    }
    return best;
  }

  /**
   * The expected returns, less that of the last asset bought when the best are bought first. Under
   * a budget the shift changes no answer, but it keeps the budget's multiplier small however large
   * t is.
   */
  private double[] excessReturns() {
    double[] returns = model.expectedReturns();
    int[] order = Algebra.descending(returns);
    int last = 0;
    for (double spent = caps[order[0]]; spent < budget && last + 1 < order.length; ) {
      spent += caps[order[++last]];
    }
    double marginal = returns[order[last]];
    return Arrays.stream(returns).map(value -> value - marginal).toArray();
  }

  /** The spread of expected returns between the worst and the best use of the budget. */
  private double range() {
    DoubleSummaryStatistics returns = Arrays.stream(model.expectedReturns()).summaryStatistics();
    return budget * (returns.getMax() - returns.getMin());
  }

  private Allocation withReturn(Lcp lcp, double target, Allocation near) {
    DMatrixRMaj rows =
        new DMatrixRMaj(new double[][] {Vectors.filled(caps.length, 1), model.expectedReturns()});
    return solve(
        lcp.withEqualities(rows, new double[] {budget, target}, List.of("budget", "target return")),
        options.warmStart(near.solution()));
  }

  private Allocation solve(Lcp lcp, Options how) {
    Solution solution = lcp.solve(how);
    if (solution.status() == Status.INFEASIBLE) {
      throw new UnsolvedException(conflict(solution), solution);
    }
    return new Allocation(model, groups, UnsolvedException.unlessSolved(solution));
  }

  /** Names the constraints that the certificate of infeasibility combines. */
  private String conflict(Solution solution) {
    Lcp lcp = solution.problem();
    List<String> names =
        Stream.concat(lcp.equalities().names().stream(), lcp.inequalities().names().stream())
            .toList();
    double[] proof = solution.certificate().orElseThrow();
    List<String> used =
        IntStream.range(0, names.size())
            .filter(j -> proof[caps.length + j] != 0)
            .mapToObj(names::get)
            .toList();
    boolean capped = Arrays.stream(caps).anyMatch(cap -> cap < budget);
    return "No long-only portfolio%s meets all of: %s. Relax one of these limits."
        .formatted(capped ? " within the caps" : "", String.join(", ", used));
  }

  private Portfolio capped(double[] limits) {
    for (int i = 0; i < limits.length; i++) {
      if (!(limits[i] >= 0)) {
        throw Checks.error(
            "the cap of \"%s\" is %s, but must be 0 or more", model.names().get(i), limits[i]);
      }
      limits[i] = Math.min(limits[i], caps[i]);
    }
    return new Portfolio(model, budget, limits, groups, options);
  }

  private Portfolio with(Stream<Group> more) {
    return new Portfolio(
        model, budget, caps, Stream.concat(groups.stream(), more).toList(), options);
  }
}
