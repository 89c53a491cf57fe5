package io.github.projlcp.models.portfolio;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.portfolio.RootSearch.Probe;
import io.github.projlcp.models.risk.FactorModel;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds points of the efficient frontier, for one request of a user.
 *
 * <p>The minimizer of ½σ² − tr, for risk σ and expected return r, runs along the frontier as t goes
 * from 0 to ∞. Between two corners r = r₀ + βt and σ² = v₀ + βt². So a given risk and the greatest
 * Sharpe ratio are roots of piecewise linear functions, and each trial changes only q. The usual
 * change of variables for the Sharpe ratio would turn every bound into a constraint, and cost
 * O(n³).
 */
public final class FrontierSearch {
  /** Risks or returns that differ by this share of their scale are equal. */
  private static final double TIE = 1e-12;

  /** A search ends when it is within this share of the scale, which is about its rounding. */
  private static final double TOLERANCE = 1e-15;

  /** A risk under this share of its scale is what rounding leaves of a perfect hedge. */
  private static final double RISKLESS = 1e-10;

  /** Stands out from rounding, so that of equal Sharpe ratios the greatest return is found. */
  private static final double TIE_BREAK = 1e-13;

  /** Where holdings are so many times the largest limit, no limit will stop them any more. */
  private static final double UNBOUNDED = 1e6;

  /**
   * The numbers that a point keeps for each variable: its holdings, its problem and its solution.
   */
  private static final int KEPT = 6;

  private final FactorModel model;
  private final Limits limits;
  private final Trading trading;
  private final Options options;
  private final PortfolioLcp problems;
  private final double largestRisk;

  /** The last answer, from which the next solve starts. */
  private @Nullable Solution last;

  public FrontierSearch(FactorModel model, Limits limits, Trading trading, Options options) {
    this.model = model;
    this.limits = limits;
    this.trading = trading;
    this.options = options;
    problems = new PortfolioLcp(model, limits, trading);
    largestRisk = Arrays.stream(model.risks()).max().orElseThrow();
  }

  /**
   * The least risk. A singular covariance may leave a choice, of which the frontier begins at the
   * greatest return. That one is held by the same limits as the answers for all small t.
   */
  public Holdings safest() {
    Holdings any = answer(solve(problems.leastRisk));
    if (returnRange() == 0 || Arrays.stream(model.specific()).filter(s -> s == 0).count() < 2) {
      return any; // A specific risk fixes its asset's holding, and the budget fixes one more.
    }
    for (double share = 0.01; share > TIE; share /= 100) {
      double t = share * typicalTradeOff(any);
      Solution near = solve(problems.tradeOff(t));
      if (Refusals.isUnbounded(near)) {
        break;
      }
      Holdings best = leastRiskOnFace(near, t);
      if (best.risk() <= any.risk() + TIE * riskScale(best)) {
        return best.expectedReturn() > any.expectedReturn() + TIE * returnScale(best) ? best : any;
      }
    }
    return any;
  }

  /** The least risk among the portfolios of the greatest return. */
  public Holdings top() {
    return returnRange() == 0 ? safest() : leastRiskOnFace(solveCold(problems.greatestReturn()), 1);
  }

  public Holdings forReturn(double target) {
    Holdings safest = safest();
    if (safest.expectedReturn() >= target) {
      return safest;
    }
    Optional<Holdings> top = finiteTop();
    double beyond = top.map(a -> target - a.expectedReturn()).orElse(Double.NEGATIVE_INFINITY);
    if (top.isPresent() && Math.abs(beyond) <= TIE * returnScale(top.get())) {
      return top.get();
    }
    last = safest.solution();
    Solution solution = solve(problems.withReturn(target));
    if (beyond > 0) {
      throw Refusals.returnTooHigh(target, top.orElseThrow(), solution);
    }
    return answer(solution);
  }

  public Holdings forRisk(double sigma) {
    Holdings safest = safest();
    if (sigma < safest.risk() - RISKLESS * riskScale(safest)) {
      throw Refusals.riskTooLow(sigma, safest);
    }
    Optional<Holdings> top = finiteTop();
    if (top.isPresent() && top.get().risk() <= sigma + TIE * riskScale(top.get())) {
      return top.get();
    }
    double guess = typicalTradeOff(safest);
    if (sigma <= safest.risk() + TIE * riskScale(safest)) {
      if (top.isEmpty()) {
        trial(guess); // Throws if there is return to be had for no risk.
      }
      return safest;
    }
    Holdings found =
        RootSearch.find(
            excessVariance(0, safest, sigma),
            guess * guess,
            u -> excessVariance(u, trial(Math.sqrt(u)), sigma));
    return answer(found.solution());
  }

  /** σ² over its limit, less 1, which is piecewise linear in u = t². */
  private Probe excessVariance(double u, Holdings a, double sigma) {
    double ratio = a.risk() / sigma;
    return new Probe(u, (ratio - 1) * (ratio + 1), TOLERANCE * riskScale(a) / sigma, a);
  }

  public Holdings maximumSharpe(double rate) {
    double riskless = rate * limits.budget();
    Holdings safest = safest();
    Optional<Holdings> best = beats(safest, riskless, TIE) ? Optional.empty() : finiteTop();
    if (best.isPresent() && !beats(best.get(), riskless, TIE)) {
      throw Refusals.rateTooHigh(rate, riskless, best.get());
    }
    if (isRiskless(safest) && beats(safest, riskless, TIE_BREAK / 2)) {
      throw Refusals.infiniteRatio(model.assets().list(), safest);
    }
    double size = Math.max(limits.size(), gross(safest));
    Holdings found =
        RootSearch.find(
            pastTangent(0, safest, riskless),
            firstTangent(safest, riskless),
            t -> {
              Probe probe = pastTangent(t, trial(t), riskless);
              if (probe.value() <= probe.noise()
                  && gross(probe.holdings()) > UNBOUNDED * size
                  && finiteTop().isEmpty()) {
                throw Refusals.endlessRatio(riskless, probe.holdings());
              }
              return probe;
            });
    return answer(found.solution());
  }

  /**
   * Where the search begins. Up to the frontier's first corner, {@link #pastTangent} is t(r₀ −
   * riskless) − v₀, and this is the t at which those terms are of one size. With thousands of
   * assets it is far below the typical t, as the answer is, and a solve is cheap only near the
   * last.
   */
  private double firstTangent(Holdings safest, double riskless) {
    double t = safest.risk() * safest.risk() / Math.abs(safest.expectedReturn() - riskless);
    return isRiskless(safest) ? typicalTradeOff(safest) : Math.min(t, typicalTradeOff(safest));
  }

  private boolean isRiskless(Holdings a) {
    return a.risk() <= RISKLESS * riskScale(a);
  }

  /** t(r − riskless) − σ², which is negative while the Sharpe ratio rises along the frontier. */
  private Probe pastTangent(double t, Holdings a, double riskless) {
    double tieBreak = TIE_BREAK * (t * returnScale(a) + a.risk() * riskScale(a));
    double value = t * (a.expectedReturn() - riskless) - a.risk() * a.risk();
    return new Probe(t, value - tieBreak, tieBreak / 10, a);
  }

  private boolean beats(Holdings a, double riskless, double share) {
    return a.expectedReturn() > riskless + share * returnScale(a);
  }

  public List<Holdings> points(int count, Task task) {
    Checks.require(
        returnRange() > 0,
        "a frontier needs expected returns that differ, but all are %s. Give them with RiskModel.withExpectedReturns",
        model.expected()[0]);
    task.describe(() -> "Its two ends");
    Holdings safest = safest();
    Holdings top = top();
    double gain = top.expectedReturn() - safest.expectedReturn();
    List<Holdings> all = new ArrayList<>(List.of(safest));
    if (gain > TIE * returnScale(top)) {
      Heap.require(
          "A frontier of %s for %s"
              .formatted(
                  Wording.count(count, "point"), Wording.count(model.specific().length, "asset")),
          (double) KEPT * (count - 2) * problems.leastRisk.size());
      last = safest.solution();
      for (int i = 1; i < count - 1; i++) {
        task.describe(() -> "Point " + (all.size() + 1) + " of " + count);
        double target = safest.expectedReturn() + gain * i / (count - 1);
        all.add(answer(solve(problems.withReturn(target))));
      }
      all.add(top);
    }
    return all;
  }

  /** How much the return of a unit held can vary. If not at all, no portfolio earns more. */
  private double returnRange() {
    var means = Arrays.stream(model.expected()).summaryStatistics();
    return means.getMax() - means.getMin() + Arrays.stream(trading.costs()).max().orElseThrow();
  }

  private Optional<Holdings> finiteTop() {
    if (returnRange() == 0) {
      return Optional.of(safest());
    }
    Solution best = solveCold(problems.greatestReturn());
    return Refusals.isUnbounded(best) ? Optional.empty() : Optional.of(leastRiskOnFace(best, 1));
  }

  public Holdings tradeOff(double t) {
    return answer(solve(problems.tradeOff(t)));
  }

  /** Takes a solution whose objective weighs the return by t. */
  private Holdings leastRiskOnFace(Solution solution, double t) {
    double tie = TIE * t * problems.largestGain();
    return answer(solveCold(problems.leastRiskOnFace(solved(solution), tie)));
  }

  /** A t at which risk and return weigh about the same, for holdings of this size. */
  private double typicalTradeOff(Holdings a) {
    double t = largestRisk * largestRisk * (gross(a) > 0 ? gross(a) : 1) / returnRange();
    return t > 0 && Double.isFinite(t) ? t : 1;
  }

  private double gross(Holdings a) {
    return trading.gross(a.weights());
  }

  private double riskScale(Holdings a) {
    return largestRisk * gross(a);
  }

  private double returnScale(Holdings a) {
    return problems.largestGain() * gross(a);
  }

  private Solution solve(Lcp lcp) {
    Solution solution = lcp.solve(last == null ? options : options.warmStart(last));
    last = solution.status() == Status.SOLVED ? solution : last;
    return solution;
  }

  /** For a problem that is unlike the last, and may lack the interior that some methods need. */
  private Solution solveCold(Lcp lcp) {
    return lcp.solve(options.method(Method.AUTO));
  }

  private Holdings answer(Solution solution) {
    Solution net = netted(solution);
    return Holdings.of(model, limits, trading, problems.holdings(net), net);
  }

  /**
   * A point of a search. Its holdings are not snapped to their bounds, which would blur the
   * function.
   */
  private Holdings trial(double t) {
    Solution net = netted(solve(problems.tradeOff(t)));
    return Holdings.of(model, limits, trading, problems.byAsset(net.x()), net);
  }

  private Solution netted(Solution solution) {
    return solved(problems.oneWay(solved(solution)).map(this::solveCold).orElse(solution));
  }

  private Solution solved(Solution solution) {
    if (Refusals.isUnbounded(solution)) {
      double[] ray = problems.byAsset(solution.certificate().orElseThrow());
      throw Refusals.unbounded(model.assets().list(), ray, solution);
    }
    if (solution.status() != Status.INFEASIBLE) {
      return NoAnswer.unlessSolved(solution);
    }
    if (trading.isLimited()) {
      Solution nearest = solveCold(problems.leastTurnover());
      if (nearest.status() == Status.SOLVED) {
        throw Refusals.turnoverTooLow(trading, problems.holdings(nearest), solution);
      }
      throw Refusals.conflict(limits, nearest.status() == Status.INFEASIBLE ? nearest : solution);
    }
    throw Refusals.conflict(limits, solution);
  }
}
