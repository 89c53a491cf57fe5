package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Spread;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A penalized column for each feature, and then the intercept's. A free intercept absorbs any
 * shift, so centring the features changes no answer, and it saves digits.
 */
final class PenalizedMatrix implements ModelMatrix {
  /** Each feature's standard deviation, once its column is written. */
  final double[] deviations;

  /** What each row is multiplied by: 1 or −1. */
  final double[] signs;

  private final Design design;
  private final Terms terms;
  private final double[] centers;

  PenalizedMatrix(TrainingSet data, double[] signs) {
    this.design = data.design();
    this.terms = data.terms();
    this.signs = signs;
    deviations = new double[terms.size()];
    centers = new double[terms.size()];
  }

  @Override
  public int penalized() {
    return terms.size();
  }

  @Override
  public List<String> unpenalized() {
    return design.intercept() ? List.of("sum of label × x") : List.of();
  }

  @Override
  public void write(Term.Writer features, int c, double[] out) {
    if (c == terms.size()) {
      System.arraycopy(signs, 0, out, 0, out.length);
      return;
    }
    features.write(c, out);
    Spread spread = Spread.of(out);
    double center = design.intercept() ? spread.mean() : 0;
    centers[c] = center;
    deviations[c] = spread.deviation();
    if (spread.deviation() == 0) {
      Arrays.fill(out, spread.mean()); // Its rounding errors say nothing.
    }
    double unit = unit(c);
    for (int i = 0; i < out.length; i++) {
      out[i] = (out[i] - center) / unit * signs[i];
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
