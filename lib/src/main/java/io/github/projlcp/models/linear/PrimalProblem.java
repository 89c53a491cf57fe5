package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Spread;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The LCP of least squares whose variables are the weights, so that they can have bounds. The
 * target is centred like the features if there is an intercept, which then drops out.
 */
final class PrimalProblem implements RidgeProblem {
  private final Lcp lcp;
  private final PenalizedMatrix matrix;
  private final double level;

  PrimalProblem(TrainingSet data, double penalty, boolean sumToOne) {
    Design design = data.design();
    int k = data.terms().size();
    matrix = new PenalizedMatrix(data, Vectors.filled(data.size(), 1));
    level = design.intercept() ? Spread.of(data.rows().targets()).mean() : 0;
    double[] b = Arrays.stream(data.rows().targets()).map(target -> target - level).toArray();
    Heap.require("A regression of " + data.shape(), (double) k * data.size());
    // Columns that are neither centred nor scaled need not be measured.
    Tall z =
        design.intercept() || design.standardize()
            ? matrix.expanded()
            : data.terms().block(data.rows().sample(), (block, first) -> block.expanded());
    Lcp squares = Lcp.leastSquares(k, z, b, penalty);
    if (sumToOne) {
      DMatrixRMaj ones = DMatrixRMaj.wrap(1, k, Vectors.filled(k, 1));
      squares = squares.withEqualities(ones, new double[] {1}, List.of("sum"));
    }
    lcp = squares.withNames(data.terms().names.list());
  }

  @Override
  public Lcp lcp() {
    return lcp;
  }

  @Override
  public Predictor predictor(Solution solution) {
    return matrix.predictor(NoAnswer.unlessSolved(solution).x(), new double[] {level});
  }
}
