package io.github.projlcp.models.linear;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The same least squares as a {@link PrimalProblem}, stated as the {@link DualProblem} is, so that
 * Z stays sparse. It has a variable for each row, then one for each limit wⱼ ≥ 0, whose y is that
 * weight, and then one for their sum if that is fixed.
 */
final class NonnegativeDual implements RidgeProblem {
  private final PenalizedMatrix matrix;
  private final Lcp lcp;
  private final int n;
  private final int k;

  NonnegativeDual(TrainingSet data, double penalty, boolean sumToOne) {
    require(
        penalty >= 0 && Double.isFinite(penalty),
        "the penalty is %s, but must be finite and 0 or more",
        penalty);
    n = data.size();
    k = data.terms().size();
    matrix = new PenalizedMatrix(data, Vectors.filled(n, 1));
    Team team = Team.ofAllCores();
    Tall limits = SparseForms.indicators(IntStream.range(0, k).toArray(), k);
    if (sumToOne) {
      limits = limits.above(Tall.ofRows(k, Vectors.filled(k, 1)), team);
    }
    Tall z = matrix.penalized().above(limits, team);
    int size = z.rows;
    double[] targets = data.rows().targets();
    double[] d = Vectors.of(size, i -> i >= n ? 0 : penalty > 0 ? penalty : 1);
    double[] q = Vectors.of(size, i -> i < n ? -targets[i] : i < n + k ? 0 : -1);
    Tall constant =
        data.design().intercept()
            ? new Tall(size, Vectors.of(size, i -> i < n ? 1 : 0))
            : new Tall(size);
    Tall f = penalty > 0 ? z : new Tall(size);
    Tall equalities = penalty > 0 ? constant : constant.beside(z);
    List<String> names =
        IntStream.range(0, equalities.width())
            .mapToObj(
                c ->
                    c < constant.width()
                        ? "intercept"
                        : data.terms().names.list().get(c - constant.width()))
            .toList();
    lcp =
        Lcp.diagonalPlusLowRank(d, f.width(), f, q)
            .withBounds(
                Vectors.of(size, i -> i >= n && i < n + k ? 0 : Double.NEGATIVE_INFINITY),
                Vectors.filled(size, Double.POSITIVE_INFINITY))
            .withEqualityRows(equalities, new double[names.size()], Names.distinct(names));
  }

  @Override
  public Lcp lcp() {
    return lcp;
  }

  @Override
  public Predictor predictor(Solution solution) {
    double[] weights = Arrays.copyOfRange(NoAnswer.unlessSolved(solution).y(), n, n + k);
    return matrix.predictor(
        weights, Arrays.stream(solution.multipliers()).map(multiplier -> -multiplier).toArray());
  }
}
