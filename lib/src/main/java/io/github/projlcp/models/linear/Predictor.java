package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.List;

/**
 * All that it takes to score new rows: terms, a weight for each of their features, and an
 * intercept, in the units of the user's table. It holds no training row and no solve.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never handed to a user.
public record Predictor(Terms terms, double[] weights, double intercept) {
  /** Sums each row's weighted features. A column whose weights are all 0 may be absent. */
  public double[] scores(Sample sample) {
    double[] sums = Vectors.filled(sample.size(), intercept);
    try (Task task = Task.begin("Applying the weights")) {
      List<Term> all = terms.list();
      for (int t = 0; t < all.size(); t++) {
        task.advance(t, all.size());
        double[] own = Arrays.copyOfRange(weights, terms.first(t), terms.first(t + 1));
        if (Arrays.stream(own).anyMatch(weight -> weight != 0)) {
          all.get(t).addScores(sample, own, sums);
        }
      }
    }
    return sums;
  }

  /** Each row's target less its score. */
  public double[] residuals(Target.Observations rows) {
    return Algebra.less(rows.targets(), 1, scores(rows.sample()));
  }

  public Predictor with(Terms same) {
    return new Predictor(same, weights, intercept);
  }

  /** Writes all but the terms, which several predictors may share. */
  public void save(FitWriter out) {
    out.line("intercept", intercept);
    for (int j = 0; j < weights.length; j++) {
      out.line("weight", terms.names.list().get(j), weights[j]);
    }
  }

  public static Predictor load(FitReader in, Terms terms) {
    double intercept = in.line("intercept").number();
    double[] weights = new double[terms.size()];
    for (int j = 0; j < weights.length; j++) {
      weights[j] = in.line("weight", terms.names.list().get(j)).number();
    }
    return new Predictor(terms, weights, intercept);
  }
}
