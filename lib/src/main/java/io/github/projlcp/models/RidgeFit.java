package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** A fitted {@link NonnegativeRidge}. */
public final class RidgeFit extends RegressionFit {
  private final double penalty;
  private final Training training;

  /** All but the number of rows and the error is empty if the fit was loaded. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Training(
      int rows, double rmse, double[] actual, double[] residuals, List<Solution> solutions) {}

  private RidgeFit(Target target, double penalty, Predictor predictor, Training training) {
    super(predictor, target, training.actual(), training.solutions(), training.rows());
    this.penalty = penalty;
    this.training = training;
  }

  static RidgeFit of(TrainingSet data, double penalty, Predictor predictor, Solution solution) {
    double[] residuals = predictor.residuals(data.rows());
    double rmse = rootMeanSquare(residuals);
    var training =
        new Training(data.size(), rmse, data.rows().targets(), residuals, List.of(solution));
    return new RidgeFit(data.design().target(), penalty, predictor, training);
  }

  /** {@return λ} */
  public double penalty() {
    return penalty;
  }

  @Override
  public double[] residuals() {
    solution(); // Throws if the fit was loaded.
    return training.residuals().clone();
  }

  /** {@return the root-mean-square error on the training rows} */
  public double rmse() {
    return training.rmse();
  }

  /** Returns the root-mean-square error on a table that has the target column. */
  public double rmse(Table table) {
    return rootMeanSquare(residuals(table));
  }

  private static double rootMeanSquare(double[] errors) {
    return Algebra.norm(errors) / Math.sqrt(errors.length);
  }

  /** {@return the same fit, but for which an unusable cell of new rows is an error} */
  public RidgeFit strict() {
    return new RidgeFit(target, penalty, predictor.with(terms().madeStrict()), training);
  }

  @Override
  void write(FitWriter out) {
    target.save(out);
    out.line("penalty", penalty);
    terms().save(out);
    predictor.save(out);
    out.line("training-rows", trainingRows());
    out.line("training-rmse", rmse());
  }

  private static RidgeFit read(FitReader in) {
    Target target = Target.load(in);
    double penalty = in.line("penalty").number();
    Predictor predictor = Predictor.load(in, Terms.load(in));
    int rows = in.line("training-rows").count();
    double rmse = in.line("training-rmse").figure();
    return new RidgeFit(
        target,
        penalty,
        predictor,
        new Training(rows, rmse, new double[0], new double[0], List.of()));
  }

  /**
   * Reads a fit that {@code save} wrote. It predicts the same bits.
   *
   * @throws IllegalArgumentException if the file is cut off, changed, of another model or of a
   *     later version
   */
  public static RidgeFit load(Path path) {
    return FitReader.load(path, RidgeFit.class, RidgeFit::read);
  }

  /** Reads a fit, as {@link #load(Path)} does. */
  public static RidgeFit load(String path) {
    return load(Path.of(path));
  }

  @Override
  public String toString() {
    return "Non-negative ridge of \"%s\" with penalty %s: training RMSE %s%s"
        .formatted(target(), penalty, (float) rmse(), predictor.terms().report());
  }
}
