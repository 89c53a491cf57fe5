package io.github.projlcp.models.linear;

import io.github.projlcp.Solution;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * A classifier, and what is known of its training.
 *
 * @param solutions one for each predictor; none if it was loaded
 * @param deviations the features' standard deviations
 * @param byLabel of three labels or more, the fit of each against the rest
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never handed to a user.
public record Trained(
    Classifier classifier,
    List<Solution> solutions,
    Figures figures,
    double[] deviations,
    List<Trained> byLabel) {
  /** How it did on the training rows. */
  public record Figures(int rows, double accuracy, IntSupplier supportVectors) {
    private void save(FitWriter out) {
      out.line("training-rows", rows);
      out.line("training-accuracy", accuracy);
      out.line("support-vectors", supportVectors.getAsInt());
    }

    private static Figures load(FitReader in) {
      int rows = in.line("training-rows").count();
      double accuracy = in.line("training-accuracy").number();
      int support = in.line("support-vectors").count();
      return new Figures(rows, accuracy, () -> support);
    }
  }

  /** Counts the rows that have xᵢ ≠ 0 in some solution. */
  static IntSupplier supportOf(List<Solution> solutions) {
    return () -> {
      List<double[]> all = solutions.stream().map(Solution::x).toList();
      return (int)
          IntStream.range(0, all.get(0).length)
              .filter(i -> all.stream().anyMatch(x -> x[i] != 0))
              .count();
    };
  }

  public Trained with(Terms same) {
    var predictors = classifier.predictors().stream().map(line -> line.with(same)).toList();
    return new Trained(
        new Classifier(classifier.labels(), predictors, classifier.positive()),
        solutions,
        figures,
        deviations,
        byLabel.stream().map(one -> one.with(same)).toList());
  }

  public void save(FitWriter out) {
    classifier.labels().save(out);
    classifier.terms().save(out);
    for (int j = 0; j < deviations.length; j++) {
      out.line("deviation", classifier.terms().names.list().get(j), deviations[j]);
    }
    for (Trained one : byLabel.isEmpty() ? List.of(this) : byLabel) {
      out.line("score-of", classifier.labels().names().get(one.classifier.positive()));
      out.indented(
          () -> {
            one.classifier.predictors().get(0).save(out);
            one.figures.save(out);
          });
    }
    if (!byLabel.isEmpty()) {
      figures.save(out);
    }
  }

  public static Trained load(FitReader in) {
    Labels labels = Labels.load(in);
    Terms terms = Terms.load(in);
    double[] deviations =
        terms.names.list().stream().mapToDouble(n -> in.line("deviation", n).figure()).toArray();
    List<String> names = labels.names();
    Line head = in.line("score-of");
    // Of two labels, it is the second that has the positive scores.
    List<String> possible = names.size() == 2 ? names.subList(1, 2) : names;
    int first = names.indexOf(head.oneOf(possible.toArray(String[]::new)));
    List<Trained> lines = new ArrayList<>(List.of(loadOne(in, labels, first, terms, deviations)));
    if (!in.isAt("score-of")) {
      return lines.get(0);
    }
    head.require(first == 0, "the scores are not those of the labels, in their order");
    for (int label = 1; label < names.size(); label++) {
      in.line("score-of", names.get(label));
      lines.add(loadOne(in, labels, label, terms, deviations));
    }
    var predictors = lines.stream().map(one -> one.classifier.predictors().get(0)).toList();
    return new Trained(
        new Classifier(labels, predictors, 1), List.of(), Figures.load(in), deviations, lines);
  }

  private static Trained loadOne(
      FitReader in, Labels labels, int label, Terms terms, double[] deviations) {
    Classifier one = new Classifier(labels, List.of(Predictor.load(in, terms)), label);
    return new Trained(one, List.of(), Figures.load(in), deviations, List.of());
  }
}
