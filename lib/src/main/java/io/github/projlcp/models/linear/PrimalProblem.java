package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Spread;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The LCP of least squares whose variables are the weights, so that they can have bounds. The
 * target is centred like the features if there is an intercept, which then drops out.
 */
public final class PrimalProblem {
  public final Lcp lcp;
  private final PenalizedMatrix matrix;
  private final double level;

  public PrimalProblem(TrainingSet data, double penalty, boolean sumToOne) {
    Design design = data.design();
    int k = data.terms().size();
    matrix = new PenalizedMatrix(data, Vectors.filled(data.size(), 1));
    level = design.intercept() ? Spread.of(data.rows().targets()).mean() : 0;
    double[] b = Arrays.stream(data.rows().targets()).map(target -> target - level).toArray();
    Term.Writer features = data.terms().read(data.rows().sample());
    // Columns that are neither centred nor scaled need not be measured.
    boolean plain = !design.intercept() && !design.standardize();
    Term.Writer z = plain ? features : (j, column) -> matrix.write(features, j, column);
    Lcp squares = Lcp.leastSquares(k, (column, j) -> z.write(j, column), b, penalty);
    if (sumToOne) {
      DMatrixRMaj ones = DMatrixRMaj.wrap(1, k, Vectors.filled(k, 1));
      squares = squares.withEqualities(ones, new double[] {1}, List.of("sum"));
    }
    lcp = squares.withNames(data.terms().names.list());
  }

  public Predictor predictor(Solution solution) {
    return matrix.predictor(NoAnswer.unlessSolved(solution).x(), new double[] {level});
  }
}
