package io.github.projlcp.models.linear;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/**
 * All that it takes to label new rows: a predictor for each label against the rest, or else one
 * predictor, for the label numbered {@code positive}.
 */
public record Classifier(Labels labels, List<Predictor> predictors, int positive) {
  public Terms terms() {
    return predictors.get(0).terms();
  }

  private boolean isOneOfMany() {
    return predictors.size() == 1 && labels.names().size() > 2;
  }

  /** The labels that it tells apart. A class is a position among these. */
  public List<String> names() {
    String name = labels.names().get(positive);
    return isOneOfMany() ? List.of("not " + name, name) : labels.names();
  }

  /** Each row's predicted label, in a column of the labels' own type. */
  public Column<?> predict(Sample sample) {
    Column<?> examples = isOneOfMany() ? StringColumn.create("", names()) : labels.examples();
    return examples.subset(predicted(sample));
  }

  /** Each row's own class. */
  public int[] actual(Sample sample) {
    int[] classes = labels.classes(sample);
    if (isOneOfMany()) {
      Arrays.setAll(
          classes, i -> classes[i] == Labels.GAP ? Labels.GAP : classes[i] == positive ? 1 : 0);
    }
    return classes;
  }

  public int[] predicted(Sample sample) {
    return highest(predictors.size(), sample.size(), p -> predictors.get(p).scores(sample));
  }

  /** The class of each row's highest score. With one predictor, the first class's score is 0. */
  static int[] highest(int predictors, int rows, IntFunction<double[]> scoresOf) {
    int[] best = new int[rows];
    double[] highest = Vectors.filled(rows, predictors == 1 ? 0 : Double.NEGATIVE_INFINITY);
    for (int p = 0; p < predictors; p++) {
      double[] scores = scoresOf.apply(p);
      for (int i = 0; i < rows; i++) {
        if (scores[i] > highest[i]) {
          highest[i] = scores[i];
          best[i] = predictors == 1 ? 1 : p;
        }
      }
    }
    return best;
  }
}
