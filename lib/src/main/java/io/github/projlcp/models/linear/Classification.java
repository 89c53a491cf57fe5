package io.github.projlcp.models.linear;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.NoAnswer;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits labels by any loss of the margin, with the penalty ½‖w‖². Of two classes it is the usual
 * dual, whose F has the rows sᵢaᵢ. Of more, each is fitted against the rest and needs signs of its
 * own, so F has the rows aᵢ and the sign goes into the variable: then all classes share one F.
 */
public final class Classification {
  /** The n-vectors that a fit holds beside F, and those that each further solve keeps. */
  private static final int VECTORS = 22;

  private static final int VECTORS_A_SOLVE = 7;

  /**
   * One fit, with a solution for each predictor, its training accuracy and the features' standard
   * deviations.
   *
   * @param byLabel of three labels or more, the fit of each against the rest
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Trained(
      Classifier classifier,
      List<Solution> solutions,
      double accuracy,
      double[] deviations,
      List<Trained> byLabel) {}

  private final Labels labels;
  private final TrainingSet data;
  private final double[] classes;
  private final PenalizedMatrix matrix;

  /** The number of predictors: 1 for two labels. */
  private final int count;

  private @Nullable DualProblem dual;

  public Classification(Design design, @Nullable String positive, boolean balanced) {
    Sample weighted = design.target().weightedRows(design.table());
    Labels sorted = Labels.of(weighted, design.target());
    labels = positive == null ? sorted : sorted.withPositive(positive);
    data = TrainingSet.ofLabels(design, weighted, labels);
    classes = data.rows().targets();
    count = labels.names().size() == 2 ? 1 : labels.names().size();
    matrix = new PenalizedMatrix(data, count == 1 ? targets(0) : Vectors.filled(classes.length, 1));
    if (balanced) {
      balance(data.rows().costs());
    }
  }

  /** Gives each class the same total weight, and leaves the grand total as it is. */
  private void balance(double[] costs) {
    double[] totals = new double[labels.names().size()];
    for (int i = 0; i < costs.length; i++) {
      totals[(int) classes[i]] += costs[i];
    }
    double each = Arrays.stream(totals).sum() / totals.length;
    Arrays.setAll(costs, i -> costs[i] * (each / totals[(int) classes[i]]));
  }

  /** 1 in the rows of predictor p's label, and −1 in the others. */
  private double[] targets(int p) {
    int label = count == 1 ? 1 : p;
    return Arrays.stream(classes).map(c -> c == label ? 1 : -1).toArray();
  }

  /** Does work that ends with so many fits, or refuses it with the memory that it needs. */
  public <T> T withMemoryFor(int fits, Supplier<T> work) {
    double vectors = data.terms().size() + VECTORS + VECTORS_A_SOLVE * ((double) fits * count - 1);
    return Heap.within("An SVM of " + data.shape(), vectors * data.size(), work);
  }

  /** Z is written when it is first needed, which is after the memory has been checked. */
  private DualProblem dual() {
    if (dual == null) {
      dual = new DualProblem(data, matrix, targets(0));
    }
    return dual;
  }

  /** The LCP of two classes. */
  public Lcp problem(Supplier<Loss> loss) {
    if (count > 1) {
      throw new IllegalStateException(
          "There is a problem for each of the %s labels; take fit().forLabel(label).problem()."
              .formatted(count));
    }
    Loss checked = loss.get();
    return dual().restated(dual().base, checked, targets(0));
  }

  /** Fits as a task of this name, from an earlier fit if there is one. */
  public Trained fit(String name, Loss loss, @Nullable Trained near) {
    Lcp lcp = dual().base;
    List<Solution> solutions = new ArrayList<>();
    List<Predictor> predictors = new ArrayList<>();
    try (Task task = Task.begin(name)) {
      for (int p = 0; p < count; p++) {
        if (count > 1) {
          task.describe(() -> "Label %s of %s".formatted(predictors.size() + 1, count));
        }
        lcp = dual().restated(lcp, loss, targets(p));
        Solution solution = dual().solve(lcp, near == null ? null : near.solutions().get(p));
        if (solution.status() == Status.STALLED && solution.method() == Method.AUTO) {
          throw new NoAnswer(
              "No answer passed the check. C times the square of the features may be too large for double precision: call standardize(), or take a smaller C.",
              solution);
        }
        solutions.add(solution);
        predictors.add(dual().predictor(solution));
      }
    }
    Classifier whole = new Classifier(labels, predictors, 1);
    List<Trained> byLabel = new ArrayList<>();
    for (int p = 0; count > 1 && p < count; p++) {
      double[] scores = scores(solutions, p);
      int label = p;
      double accuracy = share(i -> (scores[i] > 0) == (classes[i] == label));
      byLabel.add(
          new Trained(
              whole.forLabel(p),
              List.of(solutions.get(p)),
              accuracy,
              matrix.deviations,
              List.of()));
    }
    int[] predicted = Classifier.highest(count, classes.length, p -> scores(solutions, p));
    return new Trained(
        whole, solutions, share(i -> predicted[i] == classes[i]), matrix.deviations, byLabel);
  }

  /** Predictor p's score of each training row. */
  private double[] scores(List<Solution> solutions, int p) {
    double[] residuals = DualProblem.residuals(solutions.get(p));
    double[] scores = targets(p);
    Arrays.setAll(scores, i -> scores[i] - matrix.sign(i) * residuals[i]);
    return scores;
  }

  private double share(IntPredicate rows) {
    return IntStream.range(0, classes.length).filter(rows).count() / (double) classes.length;
  }
}
