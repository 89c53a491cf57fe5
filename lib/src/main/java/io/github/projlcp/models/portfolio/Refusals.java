package io.github.projlcp.models.portfolio;

import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;
import static java.math.RoundingMode.HALF_EVEN;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.support.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why a request for a portfolio has no answer, and what to do about it. */
final class Refusals {
  /** How many assets a message names. */
  private static final int NAMED = 4;

  private static final String ADVICE_TO_BOUND =
      "Limit the holdings with bounds(min, max) or maxTurnover";

  private Refusals() {}

  /** Whether the proof of failure is a way to gain for ever, rather than a conflict of limits. */
  static boolean isUnbounded(Solution solution) {
    return solution.status() == Status.INFEASIBLE
        && Arrays.stream(solution.certificate().orElseThrow(), 0, solution.problem().size())
            .anyMatch(v -> v != 0);
  }

  /** Names the constraints that the certificate of infeasibility combines. */
  static NoAnswer conflict(Limits limits, Solution solution) {
    Lcp lcp = solution.problem();
    List<String> names =
        Stream.concat(lcp.equalities().names().stream(), lcp.inequalities().names().stream())
            .toList();
    double[] proof = solution.certificate().orElseThrow();
    List<String> used =
        IntStream.range(0, names.size())
            .filter(j -> proof[lcp.size() + j] != 0)
            .mapToObj(names::get)
            .toList();
    boolean floored = Arrays.stream(limits.floors()).anyMatch(f -> f != 0 && Double.isFinite(f));
    boolean capped = Arrays.stream(limits.caps()).anyMatch(Double::isFinite);
    String bounds = floored && capped ? "floors and caps" : floored ? "floors" : "caps";
    double caps = Arrays.stream(limits.caps()).sum();
    double floors = IntStream.range(0, limits.caps().length).mapToDouble(limits::floor).sum();
    String sum =
        caps < limits.budget()
            ? " The caps add up to only %s.".formatted(sixDigits(caps, FLOOR))
            : floors > limits.budget()
                ? " The floors add up to %s.".formatted(sixDigits(floors, CEILING))
                : "";
    return new NoAnswer(
        solution,
        "No %sportfolio%s meets all of: %s.%s Relax one of these limits.",
        limits.allowsShorts() ? "" : "long-only ",
        floored || capped ? " within the " + bounds : "",
        String.join(", ", used),
        sum);
  }

  static NoAnswer turnoverTooLow(Trading trading, double[] nearest, Solution solution) {
    return new NoAnswer(
        solution,
        "A turnover of %s cannot take the present holdings, which add up to %s, to the budget and within the limits. Raise maxTurnover to %s or more%s.",
        trading.maxTurnover(),
        sixDigits(Arrays.stream(trading.present()).sum(), HALF_EVEN),
        sixDigits(trading.turnover(nearest), CEILING),
        trading.gross(trading.present()) == 0 ? ", or give the present holdings with from" : "");
  }

  /** Takes the change of holdings that gains for ever. */
  static NoAnswer unbounded(List<String> names, double[] ray, Solution solution) {
    boolean riskless = solution.problem().rank() > 0 || Algebra.norm(solution.problem().d()) > 0;
    return new NoAnswer(
        solution,
        "The expected return has no greatest value: buying %s and selling %s gains without limit%s. %s%s.",
        largest(names, ray),
        largest(names, Algebra.scaled(-1, ray)),
        riskless ? ", and adds no risk under this model" : "",
        ADVICE_TO_BOUND,
        riskless
            ? ", or give those assets a specific risk"
            : ", or ask for one point with forRisk or forReturn");
  }

  static NoAnswer returnTooHigh(double target, Holdings top, Solution solution) {
    return new NoAnswer(
        solution,
        "No portfolio within the limits reaches the target return of %s. Ask for %s or less, or relax a limit.",
        target,
        sixDigits(top.expectedReturn(), FLOOR));
  }

  static NoAnswer riskTooLow(double sigma, Holdings safest) {
    return new NoAnswer(
        safest.solution(),
        "No portfolio within the limits has a risk as low as %s. Ask for %s or more, or relax a limit.",
        sigma,
        sixDigits(safest.risk(), CEILING));
  }

  static NoAnswer rateTooHigh(double rate, double riskless, Holdings top) {
    return new NoAnswer(
        top.solution(),
        "No portfolio within the limits beats the rate of %s, so none has a positive Sharpe ratio: the best expects %s, and the budget earns %s at that rate. Check that the rate and the expected returns are for the same period, or use minimumRisk.",
        rate,
        sixDigits(top.expectedReturn(), HALF_EVEN),
        sixDigits(riskless, HALF_EVEN));
  }

  static NoAnswer infiniteRatio(List<String> names, Holdings safest) {
    return new NoAnswer(
        safest.solution(),
        "The Sharpe ratio is infinite: a portfolio of %s has no risk under this model, and its expected return of %s beats the rate. Raise the rate, leave out or give a specific risk to those assets, or use forRisk.",
        largest(names, Arrays.stream(safest.weights()).map(Math::abs).toArray()),
        sixDigits(safest.expectedReturn(), HALF_EVEN));
  }

  static NoAnswer endlessRatio(double riskless, Holdings far) {
    return new NoAnswer(
        far.solution(),
        "No one portfolio has the greatest Sharpe ratio: as the long and short positions grow without limit, it never falls, and tends to %s. %s, or choose their size with forRisk.",
        sixDigits(far.sharpeRatio(riskless), HALF_EVEN),
        ADVICE_TO_BOUND);
  }

  /** The assets of the largest positive amounts. */
  private static String largest(List<String> names, double[] amounts) {
    return Wording.list(
        Arrays.stream(Algebra.descending(amounts))
            .filter(i -> amounts[i] > 0)
            .mapToObj(i -> Wording.quote(names.get(i)))
            .toList(),
        NAMED);
  }

  /** Six digits, rounded the way that makes a limit safe to copy. The last few bits are noise. */
  private static String sixDigits(double value, RoundingMode mode) {
    BigDecimal clean = new BigDecimal(value, new MathContext(14));
    return String.valueOf(clean.round(new MathContext(6, mode)).doubleValue());
  }
}
