package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Regressors.Baseline;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Independent columns that span the same fits as a regression's {@link Regressors}. The solver
 * forms their Gram matrix, which would lose the digits of a column that nearly repeats others. So
 * one that the earlier columns nearly explain is replaced by what they do not explain, and one that
 * they explain wholly is left out.
 *
 * <p>Of the large terms, only the largest category takes part in that. If another repeats what is
 * known, the solver has redundant equalities, which it can bear.
 */
final class UnpenalizedMatrix implements ModelMatrix {
  final List<Baseline> baselines;

  /** The regressor that each column stands for, in ascending order. */
  final int[] kept;

  /** The columns. The LCP that takes them over changes their signs, in place. */
  final Tall columns;

  /** Where the largest category's columns begin, and how many they are. */
  final int firstGroup;

  final int groups;

  /** Whether the columns are known to be independent. */
  final boolean independent;

  /** Each column that is not its regressor alone, as multiples of the shifted regressors. */
  private final Map<Integer, Map<Integer, Double>> replaced;

  private final Terms terms;
  private final double[] shifts;

  UnpenalizedMatrix(TrainingSet data) {
    Regressors all = new Regressors(data);
    Dependence dependence = Dependence.of(all);
    shifts = all.shifts;
    replaced = dependence.near;
    baselines = new ArrayList<>(all.baselines);
    dependence.whole.forEach(
        (j, sum) -> {
          if (j > 0) {
            baselines.add(new Baseline(j, all.nonzero[j], involved(sum)));
          }
        });
    baselines.sort(Comparator.comparingInt(Baseline::regressor));
    kept =
        Stream.concat(all.small.stream(), all.large.stream())
            .filter(j -> !dependence.whole.containsKey(j))
            .mapToInt(j -> j)
            .sorted()
            .toArray();
    columns = SparseForms.compacted(columnsOf(all.shifted));
    groups = all.largest.size();
    firstGroup = groups == 0 ? 0 : Arrays.binarySearch(kept, all.largest.get(0));
    independent = all.large.size() == groups;
    List<String> names = data.terms().names.list();
    List<String> dependent =
        baselines.stream().map(each -> Wording.quote(names.get(each.regressor() - 1))).toList();
    String note =
        ": a weight of 0, since the intercept and the earlier features already say the same.";
    terms =
        dependent.isEmpty() ? data.terms() : data.terms().noting(Wording.list(dependent, 8) + note);
  }

  private Tall columnsOf(Tall shifted) {
    List<Tall> parts = new ArrayList<>();
    int next = 0;
    for (var sum : replaced.entrySet()) {
      int c = Arrays.binarySearch(kept, sum.getKey());
      parts.add(shifted.select(Arrays.copyOfRange(kept, next, c)));
      double[] multiples = new double[shifts.length];
      sum.getValue().forEach((j, multiple) -> multiples[j] = multiple);
      double[] column = new double[shifted.rows];
      shifted.combine(multiples, 0, column.length, column);
      parts.add(new Tall(column.length, column));
      next = c + 1;
    }
    parts.add(shifted.select(Arrays.copyOfRange(kept, next, kept.length)));
    return Tall.join(shifted.rows, parts);
  }

  @Override
  public Tall penalized() {
    return new Tall(columns.rows);
  }

  @Override
  public Tall unpenalized() {
    return columns;
  }

  @Override
  public List<String> names() {
    List<String> names = terms.names.list();
    return Names.distinct(
        Arrays.stream(kept).mapToObj(j -> j == 0 ? "intercept" : names.get(j - 1)).toList());
  }

  @Override
  public Predictor predictor(double[] penalized, double[] unpenalized) {
    double[] all = ofRegressors(unpenalized);
    return new Predictor(terms, Arrays.copyOfRange(all, 1, all.length), all[0]);
  }

  private Map<Integer, Double> sumOf(int column) {
    return replaced.getOrDefault(kept[column], Map.of(kept[column], 1.0));
  }

  /** The weights of the regressors that give the same fit as these weights of the columns. */
  double[] ofRegressors(double[] ofColumns) {
    double[] weights = new double[shifts.length];
    for (int c = 0; c < ofColumns.length; c++) {
      double weight = ofColumns[c];
      sumOf(c).forEach((j, multiple) -> weights[j] += weight * multiple);
    }
    weights[0] -= Algebra.dot(weights, shifts);
    return weights;
  }

  /** The regressors whose weights change with this change of some columns' weights. */
  List<Integer> movedBy(Map<Integer, Double> change) {
    Map<Integer, Double> sum = new TreeMap<>();
    change.forEach(
        (c, weight) -> sumOf(c).forEach((j, part) -> sum.merge(j, weight * part, Double::sum)));
    return involved(sum);
  }

  /** The regressors that take part in this sum of the shifted ones. */
  private List<Integer> involved(Map<Integer, Double> sum) {
    double[] offsets =
        sum.entrySet().stream().mapToDouble(e -> e.getValue() * shifts[e.getKey()]).toArray();
    double own = sum.getOrDefault(0, 0.0);
    boolean constant =
        Math.abs(own - Arrays.stream(offsets).sum())
            > Dependence.NO_PART * (Math.abs(own) + Algebra.norm(offsets));
    Stream<Integer> features =
        sum.entrySet().stream()
            .filter(e -> e.getKey() > 0 && e.getValue() != 0)
            .map(Map.Entry::getKey);
    return Stream.concat(constant ? Stream.of(0) : Stream.empty(), features).toList();
  }
}
