package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.models.terms.TrainingSet;

/** The LCP of least squares with weights that are not negative, and the way back from it. */
public sealed interface RidgeProblem permits PrimalProblem, NonnegativeDual {
  /** The primal needs k×k numbers and k³ a step, so a large term takes the dual. */
  static RidgeProblem of(TrainingSet data, double penalty, boolean sumToOne) {
    return data.terms().hasLarge()
        ? new NonnegativeDual(data, penalty, sumToOne)
        : new PrimalProblem(data, penalty, sumToOne);
  }

  Lcp lcp();

  Predictor predictor(Solution solution);
}
