package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.TrainingSet;
import org.jspecify.annotations.Nullable;

/** Fits a number by any loss of the residual, with no penalty. It keeps no hold on the table. */
public final class Regression {
  /** One fit, with the level that the target was measured from in its LCP. */
  public record Estimate(Predictor predictor, Solution solution, double level) {}

  public final Target target;

  /** The training rows' targets, and what each one's loss is multiplied by. */
  public final double[] actual;

  public final double[] costs;

  final UnpenalizedMatrix matrix;
  private final DualProblem dual;
  private final boolean intercept;
  private final double firstLevel;

  public Regression(TrainingSet data) {
    target = data.design().target();
    intercept = data.design().intercept();
    actual = data.rows().targets();
    costs = data.rows().costs();
    firstLevel = intercept ? Regressors.typical(actual) : 0;
    matrix = new UnpenalizedMatrix(data);
    dual = new DualProblem(data, matrix, measuredFrom(firstLevel));
  }

  /** q, for the target measured from this level. */
  private double[] measuredFrom(double level) {
    return Vectors.of(actual.length, i -> level - actual[i]);
  }

  public Lcp problem(Loss loss) {
    return dual.withLoss(dual.base, loss);
  }

  /** Fits, from the fit of another loss if there is one. */
  public Estimate fit(Loss loss, @Nullable Estimate near) {
    Lcp lcp = dual.base;
    double level = firstLevel;
    if (near != null && intercept) {
      // The earlier plane is a good start only once it is raised to suit this loss. Lowering the
      // target does that.
      level = near.level() + loss.bestConstant(DualProblem.residuals(near.solution()));
      lcp = lcp.withQ(measuredFrom(level));
    }
    Solution solution = dual.solve(dual.withLoss(lcp, loss), near == null ? null : near.solution());
    Predictor plane = dual.predictor(solution);
    return new Estimate(
        new Predictor(plane.terms(), plane.weights(), plane.intercept() + level), solution, level);
  }
}
