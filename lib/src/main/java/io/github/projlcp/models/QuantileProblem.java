package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/** A quantile regression's training rows as an LCP, but for τ. It keeps no hold on the table. */
final class QuantileProblem {
  /** The n-vectors that a fit holds beside the features, and those that each further fit keeps. */
  private static final int VECTORS = 24;

  private static final int VECTORS_A_FIT = 6;

  final RegressionFit.Training training;
  final Regressors regressors;
  private final boolean intercept;

  /** What each row's loss is multiplied by. */
  final double[] costs;

  final @Nullable String weightColumn;
  private final Options options;

  /** What the target is measured from. */
  private final double origin;

  private final Lcp shared;

  QuantileProblem(Design design, boolean intercept, Options options, int fits) {
    this.intercept = intercept;
    this.options = options;
    weightColumn = design.weights();
    RowWeights given = design.rowWeights();
    NumericTarget target =
        NumericTarget.among(given.rows(), design.table(), design.target(), design.prepared());
    int[] rows = target.rows();
    int n = rows.length;
    costs = given.of(rows);
    Features features = Preparation.of(design, rows, given.orNone("no target"));
    Heap.require(
        "A quantile regression of %s and %s"
            .formatted(Wording.count(n, "row"), Wording.count(features.size(), "feature")),
        (features.size() + VECTORS + VECTORS_A_FIT * (fits - 1.0)) * n);
    regressors = Regressors.of(features, design.table(), rows, intercept);
    List<String> names = features.names.list();
    List<String> dependent =
        Arrays.stream(regressors.dependent()).mapToObj(j -> Wording.quote(names.get(j))).toList();
    String note =
        Wording.list(dependent, 8)
            + ": a weight of 0, since the intercept and the earlier features already say the same.";
    training =
        new RegressionFit.Training(
            design.target(),
            design.prepared(),
            dependent.isEmpty() ? features : features.noting(note),
            target.values());
    origin = intercept ? Regressors.typical(target.values()) : 0;
    Encoder.Writer writer = features.read(design.table(), rows);
    shared =
        Lcp.diagonalPlusLowRank(new double[n], 0, (column, j) -> {}, measuredFrom(origin))
            .withEqualityRows(
                (row, c) -> regressors.write(writer, c, row),
                new double[regressors.terms.size()],
                Names.distinct(
                    regressors.terms.stream()
                        .map(term -> term == 0 ? "intercept" : names.get(term - 1))
                        .toList()));
  }

  private double[] measuredFrom(double level) {
    double[] q = new double[costs.length];
    Arrays.setAll(q, i -> level - training.actual()[i]);
    return q;
  }

  Lcp at(double tau) {
    return shared.withBounds(Algebra.scaled(tau - 1, costs), Algebra.scaled(tau, costs));
  }

  /** Fits for this τ, from the fit of another if there is one. */
  QuantileFit fit(double tau, @Nullable QuantileFit near) {
    Lcp lcp = at(tau);
    double level = origin;
    if (near != null && intercept) {
      // The earlier plane is a good start only once it is raised to this τ. Lowering y does that.
      level = near.level + new Percentile().evaluate(near.residuals(), 100 * tau);
      lcp = lcp.withQ(measuredFrom(level));
    }
    Solution solution =
        UnsolvedException.unlessSolved(
            lcp.solve(near == null ? options : options.warmStart(near.solution())));
    double[] all = regressors.ofTerms(Algebra.scaled(-1, solution.multipliers()));
    return new QuantileFit(
        this, tau, level, Arrays.copyOfRange(all, 1, all.length), all[0] + level, solution);
  }

  /** Σ costᵢ·max(τrᵢ, (τ − 1)rᵢ). */
  static double loss(double tau, double[] residuals, double[] costs) {
    return IntStream.range(0, costs.length)
        .mapToDouble(i -> costs[i] * residuals[i] * (residuals[i] > 0 ? tau : tau - 1))
        .sum();
  }
}
