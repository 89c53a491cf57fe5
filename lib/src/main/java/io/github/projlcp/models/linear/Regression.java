package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.Arrays;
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
    firstLevel = intercept ? UnpenalizedMatrix.typical(actual) : 0;
    matrix = UnpenalizedMatrix.of(data);
    dual = new DualProblem(data, matrix, measuredFrom(firstLevel));
  }

  private double[] measuredFrom(double level) {
    return Arrays.stream(actual).map(value -> -(level - value)).toArray();
  }

  public Lcp problem(Loss loss) {
    return dual.restated(dual.base, loss, measuredFrom(firstLevel));
  }

  /** Fits, from the fit of another loss if there is one. */
  public Estimate fit(Loss loss, @Nullable Estimate near) {
    double level = firstLevel;
    if (near != null && intercept) {
      // The earlier plane is a good start only once it is raised to suit this loss. Lowering the
      // target does that.
      level = near.level() + loss.bestConstant(DualProblem.residuals(near.solution()));
    }
    Lcp lcp = dual.restated(dual.base, loss, measuredFrom(level));
    Solution solution = dual.solve(lcp, near == null ? null : near.solution());
    Predictor plane = dual.predictor(solution);
    return new Estimate(
        new Predictor(plane.terms(), plane.weights(), plane.intercept() + level), solution, level);
  }
}
