package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.linear.DualProblem;
import io.github.projlcp.models.linear.Pinball;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.linear.Regression;
import io.github.projlcp.models.linear.Sandwich;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * A fitted {@link QuantileRegression}. A feature that the ones before it explain wholly has a
 * weight of 0.
 */
public final class QuantileFit extends RegressionFit {
  private final double tau;
  private final Training training;

  /** The standard errors of the intercept and the weights, once they have been asked for. */
  private volatile Sandwich.@Nullable Errors errors;

  /** The targets and the solutions are empty if the fit was loaded. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Training(
      int rows,
      DoubleSupplier loss,
      Supplier<Sandwich.Errors> errors,
      double[] actual,
      List<Solution> solutions) {}

  private QuantileFit(Target target, double tau, Predictor predictor, Training training) {
    super(predictor, target, training.actual(), training.solutions(), training.rows());
    this.tau = tau;
    this.training = training;
  }

  static QuantileFit of(Regression regression, double tau, Regression.Estimate estimate) {
    Solution solution = estimate.solution();
    Training training =
        new Training(
            regression.actual.length,
            () -> new Pinball(tau).total(DualProblem.residuals(solution), regression.costs),
            () ->
                UnsolvedException.solving(
                    "Estimating standard errors",
                    task -> Sandwich.errors(regression, tau, estimate)),
            regression.actual,
            List.of(solution));
    return new QuantileFit(regression.target, tau, estimate.predictor(), training);
  }

  /** {@return τ, the share of the rows that lie below the fit} */
  public double tau() {
    return tau;
  }

  /**
   * Returns the target less the prediction. It is exactly 0 in the rows that the fit passes
   * through.
   */
  @Override
  public double[] residuals() {
    return DualProblem.residuals(solution());
  }

  /**
   * {@return Σ max(τrᵢ, (τ − 1)rᵢ) over the training rows' residuals, each term times its row's
   * weight}
   */
  public double loss() {
    return training.loss().getAsDouble();
  }

  /** Returns the same sum over a table that has the target, and any column of weights. */
  public double loss(Table table) {
    Target.Observations rows = target.numbers(table);
    return new Pinball(tau).total(residuals(rows), rows.costs());
  }

  /**
   * Returns the share of a table's rows whose target is at or below the prediction: about τ if the
   * fit is good.
   */
  public double coverage(Table table) {
    double[] residuals = residuals(table);
    return Arrays.stream(residuals).filter(r -> r <= 0).count() / (double) residuals.length;
  }

  /**
   * Returns the weights' standard errors, by Hendricks and Koenker's sandwich with Hall and
   * Sheather's bandwidth: {@code se = "nid"} in R's quantreg. It allows the spread to differ from
   * row to row, and takes the rows to be independent. The first call makes two more fits, just
   * below and above τ.
   *
   * <p>An error that cannot be estimated is NaN, and {@link #missingErrors} says why.
   */
  public double[] standardErrors() {
    return Arrays.copyOfRange(errors().values(), 1, names().size() + 1);
  }

  /** {@return the intercept's standard error, as in {@link #standardErrors}} */
  public double interceptError() {
    return errors().values()[0];
  }

  /**
   * Says why each standard error that is NaN is so, under its feature's name or "(intercept)". The
   * usual reason is a value of a text column that few rows have.
   */
  public Map<String, String> missingErrors() {
    Map<String, String> missing = new LinkedHashMap<>();
    List<String> reasons = errors().reasons();
    List<String> names = withIntercept(terms());
    for (int j = 0; j < reasons.size(); j++) {
      if (!reasons.get(j).isEmpty()) {
        missing.put(names.get(j), reasons.get(j));
      }
    }
    return missing;
  }

  private Sandwich.Errors errors() {
    Sandwich.Errors known = errors;
    if (known == null) {
      known = training.errors().get();
      errors = known;
    }
    return known;
  }

  /** {@return a new table with the columns "name", "weight" and "standard error"} */
  @Override
  public Table toTable() {
    return super.toTable().addColumns(DoubleColumn.create("standard error", standardErrors()));
  }

  /** {@return the same fit, but for which an unusable cell of new rows is an error} */
  public QuantileFit strict() {
    return new QuantileFit(target, tau, predictor.with(terms().madeStrict()), training);
  }

  @Override
  void write(FitWriter out) {
    target.save(out);
    terms().save(out);
    writePlane(out);
    Sandwich.Errors known;
    try {
      known = errors();
    } catch (UnsolvedException e) {
      return; // The fit is worth keeping without them.
    }
    List<String> names = withIntercept(terms());
    for (int j = 0; j < names.size(); j++) {
      String reason = known.reasons().get(j);
      if (reason.isEmpty()) {
        out.line("standard-error", names.get(j), known.values()[j]);
      } else {
        out.line("no-standard-error", names.get(j), reason);
      }
    }
  }

  /** Writes what it does not share with the other fits of a path. */
  void writePlane(FitWriter out) {
    out.line("quantile", tau);
    out.indented(
        () -> {
          predictor.save(out);
          out.line("training-rows", trainingRows());
          out.line("training-loss", loss());
        });
  }

  static QuantileFit readPlane(FitReader in, Target target, Terms terms) {
    Line head = in.line("quantile");
    double tau = head.number();
    head.require(tau > 0 && tau < 1, "the quantile does not lie between 0 and 1");
    Predictor predictor = Predictor.load(in, terms);
    int rows = in.line("training-rows").count();
    double loss = in.line("training-loss").figure();
    Sandwich.Errors errors = readErrors(in, withIntercept(terms));
    return new QuantileFit(
        target,
        tau,
        predictor,
        new Training(rows, () -> loss, () -> errors, new double[0], List.of()));
  }

  private static Sandwich.Errors readErrors(FitReader in, List<String> names) {
    double[] values = Vectors.filled(names.size(), Double.NaN);
    List<String> reasons = new ArrayList<>();
    boolean saved = in.isAt("standard-error") || in.isAt("no-standard-error");
    for (int j = 0; j < values.length; j++) {
      if (saved && in.isAt("standard-error")) {
        values[j] = in.line("standard-error", names.get(j)).figure();
        reasons.add("");
      } else {
        reasons.add(saved ? in.line("no-standard-error", names.get(j)).text() : "it was not saved");
      }
    }
    return new Sandwich.Errors(values, reasons);
  }

  private static List<String> withIntercept(Terms terms) {
    return Stream.concat(Stream.of("(intercept)"), terms.names.list().stream()).toList();
  }

  /**
   * Reads a fit that {@code save} wrote. It predicts the same bits.
   *
   * @throws IllegalArgumentException if the file is cut off, changed, of another model or of a
   *     later version
   */
  public static QuantileFit load(Path path) {
    return FitReader.load(
        path, QuantileFit.class, in -> readPlane(in, Target.load(in), Terms.load(in)));
  }

  /** Reads a fit, as {@link #load(Path)} does. */
  public static QuantileFit load(String path) {
    return load(Path.of(path));
  }

  @Override
  public String toString() {
    return "Quantile regression of \"%s\" at τ = %s: loss %s%s"
        .formatted(target(), (float) tau, (float) loss(), predictor.terms().report());
  }
}
