package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A regression's constant, which is number 0, and then its features. A dense one is measured from a
 * typical value, since the solver's Gram matrix would lose the digits of a large offset.
 */
final class Regressors {
  /** So many values show a typical one. */
  private static final int SAMPLED = 100;

  /** A value with fewer rows is not made the one that its column's others are measured against. */
  private static final int BASELINE_ROWS = 20;

  /**
   * A regressor that is left out as a sum of others, whose weights are thus measured against it.
   *
   * @param rows in how many rows it is not 0
   */
  record Baseline(int regressor, long rows, List<Integer> others) {}

  final Tall shifted;
  final double[] shifts;

  /** Each one's length before the shift, and in how many rows it was not 0. */
  final double[] sizes;

  final long[] nonzero;

  /** One value of each category, since the constant is the sum of them all. */
  final List<Baseline> baselines = new ArrayList<>();

  /** The regressors of the small terms, but for the baselines, in the order of their claims. */
  final List<Integer> small = new ArrayList<>();

  /** Those of the large terms, and those of the largest category among them. */
  final List<Integer> large = new ArrayList<>();

  List<Integer> largest = List.of();

  Regressors(TrainingSet data) {
    Terms terms = data.terms();
    boolean intercept = data.design().intercept();
    int n = data.size();
    Tall features = terms.block(data.rows().sample(), (block, first) -> block);
    shifted = new Tall(n, Vectors.filled(n, intercept ? 1 : 0)).beside(features);
    nonzero = shifted.nonzeros();
    sizes = shifted.squares(Vectors.filled(n, 1), Team.ofAllCores());
    Arrays.setAll(sizes, j -> Math.sqrt(sizes[j]));
    shifts = new double[shifted.width()];
    shifted.changeDense(
        (column, j) -> {
          sizes[j] = Algebra.norm(column); // No square overflows or vanishes.
          shifts[j] = intercept && j > 0 ? typical(column) : 0;
          Arrays.setAll(column, i -> column[i] - shifts[j]);
        });
    small.add(0);
    List<Integer> constant = intercept ? List.of(0) : List.of();
    for (int t = 0; t < terms.list().size(); t++) {
      Term.Form form = terms.list().get(t).form();
      List<Integer> own = rareValuesFirst(terms, t);
      if (form == Term.Form.CATEGORY && constant.isEmpty()) {
        constant = own;
      } else if (form == Term.Form.CATEGORY) {
        int last = own.remove(own.size() - 1);
        List<Integer> others = new ArrayList<>(constant);
        others.addAll(own);
        baselines.add(new Baseline(last, nonzero[last], others));
      }
      (terms.isLarge(t) ? large : small).addAll(own);
      if (terms.isLarge(t) && form == Term.Form.CATEGORY && own.size() > largest.size()) {
        largest = own.stream().sorted().toList();
      }
    }
  }

  /** A term's regressors, in an order whose last is a common value. */
  private List<Integer> rareValuesFirst(Terms terms, int t) {
    // Among thousands, the last of the common ones may still be a poor measure for all the others.
    long enough = terms.isLarge(t) ? Long.MAX_VALUE : BASELINE_ROWS;
    int[] order =
        Vectors.order(
            IntStream.rangeClosed(terms.first(t) + 1, terms.first(t + 1)),
            j -> terms.isIndicator(j - 1) ? Math.min(nonzero[j], enough) : enough);
    return new ArrayList<>(Arrays.stream(order).boxed().toList());
  }

  /** A middle one of the values. Unlike their mean, it leaves whole numbers whole. */
  static double typical(double[] values) {
    int count = Math.min(values.length, SAMPLED);
    return IntStream.range(0, count)
        .mapToDouble(i -> values[(int) ((long) i * values.length / count)])
        .sorted()
        .toArray()[count / 2];
  }
}
