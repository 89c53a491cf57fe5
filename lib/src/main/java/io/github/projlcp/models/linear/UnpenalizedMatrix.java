package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.TallQr;
import io.github.projlcp.linalg.UpdatedQr;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Independent columns that span the same fits as a regression's constant and features. The solver
 * forms their Gram matrix, which would lose the digits of a large offset or of a column that nearly
 * repeats others. So a feature is measured from a typical value, and one that the earlier columns
 * nearly explain is replaced by what they do not explain. One that they explain wholly is left out.
 *
 * <p>The constant is number 0 of the <em>regressors</em>, and the features follow it.
 */
final class UnpenalizedMatrix implements ModelMatrix {
  /** What is left of a column below this share of the numbers that cancel in it is rounding. */
  private static final double DEPENDENT = 1e-13;

  /** A column whose own part is below this share of it would cost the Gram matrix six digits. */
  private static final double NEARLY_DEPENDENT = 1e-3;

  /** Columns that are independent in a sample are so in all rows. It has so many rows for each. */
  private static final int SAMPLED = 100;

  /** A value with fewer rows is not made the one that its column's others are measured against. */
  private static final int BASELINE_ROWS = 20;

  /** In a dependence among columns of length 1, a smaller multiple is rounding. */
  static final double NO_PART = 1e-8;

  /**
   * A regressor that was left out as a sum of others, whose weights are thus measured against it.
   *
   * @param rows in how many rows it is not 0
   */
  record Baseline(int regressor, long rows, List<Integer> others) {}

  final List<Baseline> baselines = new ArrayList<>();

  /** The regressor that each column stands for. */
  final List<Integer> kept = new ArrayList<>();

  /** Each column, as multiples of the shifted regressors. */
  private final List<double[]> combinations = new ArrayList<>();

  private final Terms terms;
  private final boolean intercept;
  private final double[] shifts;

  private UnpenalizedMatrix(TrainingSet data, Sample sample) {
    intercept = data.design().intercept();
    int k = data.terms().size() + 1;
    shifts = new double[k];
    double[] sizes = new double[k];
    long[] nonzero = new long[k];
    Term.Writer features = data.terms().read(sample);
    Tall shifted =
        Tall.written(
            "the features",
            sample.size(),
            k,
            (column, j) -> {
              writeRegressor(features, j, column);
              sizes[j] = Algebra.norm(column);
              nonzero[j] = Arrays.stream(column).filter(value -> value != 0).count();
              shifts[j] = intercept && j > 0 ? typical(column) : 0;
              Arrays.setAll(column, i -> column[i] - shifts[j]);
            });
    // R's columns have the lengths and angles of the regressors.
    DMatrixRMaj r = TallQr.triangle(shifted, Team.ofAllCores());
    UpdatedQr earlier = new UpdatedQr();
    List<String> dependent = new ArrayList<>();
    for (int j : rareValuesFirst(data.terms(), nonzero)) {
      double scale = sizes[j] == 0 ? 0 : 1 / sizes[j];
      double[] column = Algebra.scaled(scale, CommonOps_DDRM.extractColumn(r, j, null).data);
      double[] own = column.clone();
      double[] parts = earlier.solve(own);
      if (Algebra.norm(own) > DEPENDENT * (1 + Arrays.stream(parts).map(Math::abs).sum())) {
        double[] combination = new double[k];
        combination[j] = 1;
        boolean nearly = Algebra.norm(own) < NEARLY_DEPENDENT * Algebra.norm(column);
        for (int c = 0; nearly && c < parts.length; c++) {
          combination[kept.get(c)] = -parts[c] * sizes[j] / sizes[kept.get(c)];
        }
        earlier.add(column);
        kept.add(j);
        combinations.add(combination);
      } else if (j > 0) {
        dependent.add(Wording.quote(data.terms().names.list().get(j - 1)));
        double[] sum = new double[k];
        sum[j] = -1;
        for (int c = 0; c < parts.length; c++) {
          sum[kept.get(c)] =
              Math.abs(parts[c]) > NO_PART ? parts[c] * sizes[j] / sizes[kept.get(c)] : 0;
        }
        baselines.add(new Baseline(j, nonzero[j], involved(sum)));
      }
    }
    String note =
        ": a weight of 0, since the intercept and the earlier features already say the same.";
    terms =
        dependent.isEmpty() ? data.terms() : data.terms().noting(Wording.list(dependent, 8) + note);
  }

  /**
   * The regressors in the order in which they are kept, so that a term's last common one is not.
   */
  private static int[] rareValuesFirst(Terms terms, long[] nonzero) {
    IntPredicate rare = j -> terms.isIndicator(j - 1) && nonzero[j] < BASELINE_ROWS;
    return Vectors.order(
        IntStream.range(0, nonzero.length),
        j -> j == 0 ? -1 : terms.termOf(j - 1) + (rare.test(j) ? 0 : 0.5));
  }

  static UnpenalizedMatrix of(TrainingSet data) {
    Sample all = data.rows().sample();
    int step = all.size() / (SAMPLED * (data.terms().size() + 1)) + 1;
    UnpenalizedMatrix sampled = new UnpenalizedMatrix(data, all.where(i -> i % step == 0));
    boolean independent = sampled.kept.stream().filter(j -> j > 0).count() == data.terms().size();
    return step == 1 || independent ? sampled : new UnpenalizedMatrix(data, all);
  }

  /** A middle one of the values. Unlike their mean, it leaves whole numbers whole. */
  static double typical(double[] values) {
    int count = Math.min(values.length, SAMPLED);
    return IntStream.range(0, count)
        .mapToDouble(i -> values[(int) ((long) i * values.length / count)])
        .sorted()
        .toArray()[count / 2];
  }

  @Override
  public int penalized() {
    return 0;
  }

  @Override
  public List<String> unpenalized() {
    List<String> names = terms.names.list();
    return Names.distinct(kept.stream().map(j -> j == 0 ? "intercept" : names.get(j - 1)).toList());
  }

  @Override
  public void write(Term.Writer features, int c, double[] out) {
    writeRegressor(features, kept.get(c), out);
    double[] combination = combinations.get(c);
    for (int j = 0; j < combination.length; j++) {
      if (combination[j] != 0 && j != kept.get(c)) {
        double[] other = new double[out.length];
        writeRegressor(features, j, other);
        Vectors.addMultiple(combination[j], other, 0, out.length, out);
      }
    }
  }

  private void writeRegressor(Term.Writer features, int j, double[] out) {
    if (j == 0) {
      Arrays.fill(out, intercept ? 1 : 0);
    } else {
      features.write(j - 1, out);
    }
    double shift = shifts[j];
    for (int i = 0; i < out.length; i++) {
      out[i] -= shift;
    }
  }

  @Override
  public Predictor predictor(double[] penalized, double[] unpenalized) {
    double[] all = ofRegressors(unpenalized);
    return new Predictor(terms, Arrays.copyOfRange(all, 1, all.length), all[0]);
  }

  /** The weights of the regressors that give the same fit as these weights of the columns. */
  double[] ofRegressors(double[] ofColumns) {
    double[] weights = ofShifted(ofColumns);
    weights[0] -= Algebra.dot(weights, shifts);
    return weights;
  }

  private double[] ofShifted(double[] ofColumns) {
    double[] weights = new double[shifts.length];
    for (int c = 0; c < ofColumns.length; c++) {
      Vectors.addMultiple(ofColumns[c], combinations.get(c), 0, weights.length, weights);
    }
    return weights;
  }

  /** The regressors whose weights change with this change of the columns' weights. */
  List<Integer> movedBy(double[] ofColumns) {
    return involved(ofShifted(ofColumns));
  }

  /** The regressors that take part in this sum of the shifted ones. */
  private List<Integer> involved(double[] sum) {
    double constant = sum[0] - Algebra.dot(sum, shifts);
    double size = Math.abs(sum[0]) + Algebra.norm(Vectors.of(sum.length, j -> sum[j] * shifts[j]));
    return IntStream.range(0, sum.length)
        .filter(j -> j == 0 ? Math.abs(constant) > NO_PART * size : sum[j] != 0)
        .boxed()
        .toList();
  }
}
