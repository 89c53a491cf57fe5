package io.github.projlcp.models.linear;

import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Why a regressor gets no standard error. The first reason that is found for it stands. */
final class ErrorReasons {
  /**
   * A group's spread is measured on its rows that lie between the two further fits. If k of them
   * are expected there, it is as uncertain as a mean of k exponential gaps. A 95% interval then
   * covers the truth in 90% of trials for this k, and in about 80% for k = 2.
   */
  private static final int ROWS_BETWEEN = 5;

  private final UnpenalizedMatrix matrix;
  private final List<String> names;
  private final String[] reasons;

  /** Takes the features' names, and begins with the regressors that the fit has left out. */
  ErrorReasons(UnpenalizedMatrix matrix, List<String> names) {
    this.matrix = matrix;
    this.names = names;
    reasons = new String[names.size() + 1];
    Arrays.fill(reasons, "it is fixed at 0, since other features say the same");
    reasons[0] = "the model has no intercept";
    String unknown =
        "errors are estimated beside one category of more than 200 values, but not beside a second or beside so many sparse features";
    Arrays.stream(matrix.kept).forEach(j -> reasons[j] = matrix.independent ? "" : unknown);
  }

  /** A reason for each regressor, which is empty if it has an error. */
  List<String> list() {
    return List.of(reasons);
  }

  /**
   * Adds the weights that a few rows decide, whose intervals would be far too narrow.
   *
   * @param between the share of the rows that is expected between the two further fits
   */
  void addSmallGroups(double between) {
    long needed = (long) Math.ceil(ROWS_BETWEEN / between);
    String rule = ", and this fit needs " + Wording.count(needed);
    long[] rows = matrix.columns.nonzeros();
    for (int c = 0; c < rows.length; c++) {
      if (rows[c] < needed) {
        String reason = "it rests on only " + Wording.count(rows[c], "row") + rule;
        add(matrix.movedBy(Map.of(c, 1.0)), reason);
      }
    }
    for (Regressors.Baseline baseline : matrix.baselines) {
      if (baseline.rows() < needed) {
        String name = Wording.quote(names.get(baseline.regressor() - 1));
        String count = Wording.count(baseline.rows(), "row");
        add(
            baseline.others(),
            "it is measured against " + name + ", which has only " + count + rule);
      }
    }
  }

  /** Adds the weights that this change of the columns' weights moves, unfelt by any density. */
  void addUnfelt(Map<Integer, Double> change) {
    add(
        matrix.movedBy(change),
        "its rows are too few, or their targets too alike, to show their spread near this quantile");
  }

  private void add(List<Integer> regressors, String reason) {
    regressors.stream().filter(j -> reasons[j].isEmpty()).forEach(j -> reasons[j] = reason);
  }
}
