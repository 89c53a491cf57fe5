package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Spread;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A penalized column for each feature, and then the intercept's. A free intercept absorbs any
 * shift, so centring the features changes no answer, and it saves digits. Sparse columns are not
 * centred, which would fill them; their means are small beside their spread anyway.
 */
final class PenalizedMatrix implements ModelMatrix {
  /** Each feature's standard deviation, once its column is written. */
  final double[] deviations;

  /** What each row is multiplied by: 1 or −1. */
  final double[] signs;

  private final Sample sample;
  private final Design design;
  private final Terms terms;
  private final double[] centers;

  PenalizedMatrix(TrainingSet data, double[] signs) {
    this.sample = data.rows().sample();
    this.design = data.design();
    this.terms = data.terms();
    this.signs = signs;
    deviations = new double[terms.size()];
    centers = new double[terms.size()];
  }

  @Override
  public Tall penalized() {
    return terms.block(sample, this::prepared);
  }

  /** The same with every column dense, and so centred. */
  Tall expanded() {
    return terms.block(sample, (block, first) -> prepared(block.expanded(), first));
  }

  @Override
  public Tall unpenalized() {
    return design.intercept() ? new Tall(signs.length, signs.clone()) : new Tall(signs.length);
  }

  @Override
  public List<String> names() {
    return design.intercept() ? List.of("sum of label × x") : List.of();
  }

  /** Centres and scales a term's block in place. */
  private Tall prepared(Tall block, int first) {
    if (!block.isSparse()) {
      block.changeDense((column, j) -> prepare(column, first + j, signs));
      return block;
    }
    int n = block.rows;
    double[] ones = Vectors.filled(n, 1);
    block.changeDense((column, j) -> prepare(column, first + j, ones));
    double[] sums = block.dots(ones, Team.ofAllCores());
    double[] squares = block.squares(ones, Team.ofAllCores());
    double[] factors = Vectors.filled(block.width(), 1);
    for (int j = 0; j < factors.length; j++) {
      if (!block.isDense(j)) {
        double spread = Math.max(0, squares[j] - sums[j] / n * sums[j]);
        deviations[first + j] = Math.sqrt(spread / Math.max(1, n - 1));
        requireFinite(squares[j], first + j);
        factors[j] = 1 / unit(first + j);
      }
    }
    block.scale(signs, factors);
    return block;
  }

  private void prepare(double[] column, int j, double[] ofRows) {
    Spread spread = Spread.of(column);
    double center = design.intercept() ? spread.mean() : 0;
    centers[j] = center;
    deviations[j] = spread.deviation();
    requireFinite(spread.deviation(), j);
    if (spread.deviation() == 0) {
      Arrays.fill(column, spread.mean()); // Its rounding errors say nothing.
    }
    double unit = unit(j);
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - center) / unit * ofRows[i];
    }
  }

  private void requireFinite(double size, int j) {
    if (!Double.isFinite(size)) {
      throw Checks.error(
          "the values of %s are too large for double precision; divide them by a constant",
          Wording.quote(terms.names.list().get(j)));
    }
  }

  /** What feature j is divided by. Scaling an indicator would make a rare value loom large. */
  private double unit(int j) {
    return design.standardize() && deviations[j] > 0 && !terms.isIndicator(j) ? deviations[j] : 1;
  }

  @Override
  public Predictor predictor(double[] penalized, double[] unpenalized) {
    double[] w = Vectors.of(penalized.length, j -> penalized[j] / unit(j));
    return new Predictor(
        noted(), w, design.intercept() ? unpenalized[0] - Algebra.dot(w, centers) : 0);
  }

  /** The terms, with a note on those that could not be standardized. */
  private Terms noted() {
    List<String> constant =
        IntStream.range(0, design.standardize() ? deviations.length : 0)
            .filter(j -> deviations[j] == 0 && !terms.isIndicator(j))
            .mapToObj(j -> Wording.quote(terms.names.list().get(j)))
            .toList();
    return constant.isEmpty()
        ? terms
        : terms.noting(
            Wording.list(constant, 8) + ": constant in the training rows, so not scaled.");
  }
}
