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
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Fits labels by any loss of the margin, with the penalty ½‖w‖². Of two classes it is the usual
 * dual, whose F has the rows sᵢaᵢ, so that every target is 1. Of more, each is fitted against the
 * rest and needs signs of its own, so F has the rows aᵢ and the sign goes into the variable: then
 * all classes share one F.
 */
public final class Classification {
  /** The n-vectors that a fit holds beside F, and those that each further solve keeps. */
  private static final int VECTORS = 22;

  private static final int VECTORS_A_SOLVE = 7;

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
    matrix =
        new PenalizedMatrix(data, count == 1 ? signs(1, 1) : Vectors.filled(classes.length, 1));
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

  /** The sign in the rows of a label, and its opposite in the others. */
  private double[] signs(int label, double sign) {
    double[] ofClass = Vectors.filled(labels.names().size(), -sign); // Quicker than a branch.
    ofClass[label] = sign;
    return Vectors.of(classes.length, i -> ofClass[(int) classes[i]]);
  }

  /** Does work that ends with so many fits, or refuses it with the memory that it needs. */
  public <T> T withMemoryFor(int fits, Supplier<T> work) {
    double vectors =
        data.terms().rowLength() + VECTORS + VECTORS_A_SOLVE * ((double) fits * count - 1);
    return Heap.within("An SVM of " + data.shape(), vectors * data.size(), work);
  }

  /** Z is written when it is first needed, which is after the memory has been checked. */
  private DualProblem dual() {
    if (dual == null) {
      dual = new DualProblem(data, matrix, Vectors.filled(classes.length, -1));
    }
    return dual;
  }

  /** Refuses three labels or more, which have no one LCP. */
  public Classification requireTwoLabels() {
    if (count > 1) {
      throw new IllegalStateException(
          "There is a problem for each of the %s labels; take fit().forLabel(label).problem()."
              .formatted(count));
    }
    return this;
  }

  /** The LCP of two labels. */
  public Lcp problem(Loss loss) {
    return dual().withLoss(dual().base, loss);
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
          lcp = lcp.withQ(signs(p, -1));
        }
        lcp = dual().withLoss(lcp, loss);
        Solution solution = dual().solve(lcp, near == null ? null : near.solutions().get(p));
        if (solution.status() == Status.STALLED && solution.method() == Method.AUTO) {
          throw new NoAnswer(
              solution,
              "No answer passed the check. C times the square of the features may be too large for double precision: call standardize(), or take a smaller C.");
        }
        solutions.add(solution);
        predictors.add(dual().predictor(solution));
      }
    }
    return scored(new Classifier(labels, predictors, 1), solutions);
  }

  /** Scores the training rows, once for each predictor. */
  private Trained scored(Classifier whole, List<Solution> solutions) {
    List<Trained> byLabel = new ArrayList<>();
    IntFunction<double[]> scoresOf =
        p -> {
          double[] q = solutions.get(p).problem().q();
          double[] scores = DualProblem.residuals(solutions.get(p));
          for (int i = 0; i < scores.length; i++) {
            scores[i] = matrix.signs[i] * (-q[i] - scores[i]);
          }
          if (count > 1) {
            Classifier one = new Classifier(labels, List.of(whole.predictors().get(p)), p);
            double accuracy = accuracy(i -> (scores[i] > 0) == (q[i] < 0));
            byLabel.add(trained(one, List.of(solutions.get(p)), accuracy, List.of()));
          }
          return scores;
        };
    int[] best = Classifier.highest(count, classes.length, scoresOf);
    double accuracy = accuracy(i -> best[i] == classes[i]);
    return trained(whole, solutions, accuracy, byLabel);
  }

  private Trained trained(
      Classifier classifier, List<Solution> solutions, double accuracy, List<Trained> byLabel) {
    var figures = new Trained.Figures(classes.length, accuracy, Trained.supportOf(solutions));
    return new Trained(classifier, solutions, figures, matrix.deviations, byLabel);
  }

  private double accuracy(IntPredicate isRight) {
    int right = 0;
    for (int i = 0; i < classes.length; i++) {
      right += isRight.test(i) ? 1 : 0;
    }
    return right / (double) classes.length;
  }
}
