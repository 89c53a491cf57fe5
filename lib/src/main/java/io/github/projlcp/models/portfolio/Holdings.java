package io.github.projlcp.models.portfolio;

import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.risk.FactorModel;
import io.github.projlcp.support.Wording;
import java.util.Arrays;

/** A portfolio that keeps to its limits, with its return after costs and the solve behind it. */
@SuppressWarnings("ArrayRecordComponent")
public record Holdings(double[] weights, double expectedReturn, double risk, Solution solution) {
  /** Holdings may miss a limit by this share of their sizes' sum, beyond the solver's residual. */
  private static final double SLACK = 1e-9;

  /** The solver has checked the LCP. This checks what the user asked for. */
  static Holdings of(
      FactorModel model, Limits limits, Trading trading, double[] x, Solution solution) {
    double[] own = Vectors.of(x.length, i -> model.specific()[i] * x[i]);
    double risk = Math.hypot(Algebra.norm(own), Algebra.norm(model.exposures(x)));
    Holdings held =
        new Holdings(x, Algebra.dot(model.expected(), x) - trading.cost(x), risk, solution);
    double slack = (SLACK + 10 * solution.residual()) * trading.gross(x);
    held.check("the budget", Math.abs(Arrays.stream(x).sum() - limits.budget()), slack);
    held.check("the limit on turnover", trading.turnover(x) - trading.maxTurnover(), slack);
    for (Group group : limits.groups()) {
      double total = group.total(x);
      double miss = Math.max(group.min() - total, total - group.max());
      held.check("a limit of " + group.name(), miss, slack);
    }
    return held;
  }

  private void check(String limit, double miss, double slack) {
    if (!(miss <= slack)) {
      throw new NoAnswer(
          solution,
          "Rounding leaves the holdings %s off %s. Bring the limits and the present holdings to like sizes.",
          Wording.number(miss),
          limit);
    }
  }

  /** Takes what the whole budget earns without risk. */
  public double sharpeRatio(double riskless) {
    return (expectedReturn - riskless) / risk;
  }
}
