package io.github.projlcp.models;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Target;
import io.github.projlcp.models.terms.Terms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * One {@link QuantileRegression} fitted for several values of τ. Two of them make a band. Each is a
 * plane of its own, so far from the training rows two may cross.
 */
public final class QuantilePath {
  private final List<QuantileFit> fits;

  QuantilePath(List<QuantileFit> fits) {
    this.fits = List.copyOf(fits);
  }

  /** {@return the fits, in the order of the values given} */
  public List<QuantileFit> fits() {
    return fits;
  }

  /** {@return the values of τ} */
  public double[] tau() {
    return fits.stream().mapToDouble(QuantileFit::tau).toArray();
  }

  /**
   * Returns a new table with each row's predictions, in a column such as "quantile 0.9" for each τ.
   */
  public Table predict(Table table) {
    NewRows rows = new NewRows(table, predictors());
    return Table.create(
        rows.titled("quantiles of " + fits.get(0).target()),
        rows.columns(fits.size(), this::predict));
  }

  private List<Column<?>> predict(Sample sample) {
    List<String> headers = headers();
    return IntStream.range(0, fits.size())
        .<Column<?>>mapToObj(f -> fits.get(f).predict(sample).setName(headers.get(f)))
        .toList();
  }

  private List<Predictor> predictors() {
    return fits.stream().map(fit -> fit.predictor).toList();
  }

  /** Returns a copy of the rows with the columns of {@link #predict} after their own. */
  public Table withPredictions(Table table) {
    return new NewRows(table, predictors()).copyWith(fits.size(), this::predict);
  }

  /** Lists the cells that are not taken at their value, as {@link LinearFit#unusableCells} does. */
  public Table unusableCells(Table table) {
    return NewRows.unusableCells(table, predictors());
  }

  /** {@return the same fits, but for which an unusable cell of new rows is an error} */
  public QuantilePath strict() {
    return new QuantilePath(fits.stream().map(QuantileFit::strict).toList());
  }

  /** Writes the fits, as {@link LinearFit#save(Path)} does, but without their standard errors. */
  public void save(Path path) {
    FitWriter.save(
        path,
        QuantilePath.class,
        out -> {
          fits.get(0).target.save(out);
          fits.get(0).terms().save(out);
          fits.forEach(fit -> fit.writePlane(out));
        });
  }

  /** Writes the fits, as {@link #save(Path)} does. */
  public void save(String path) {
    save(Path.of(path));
  }

  private static QuantilePath read(FitReader in) {
    Target target = Target.load(in);
    Terms terms = Terms.load(in);
    return new QuantilePath(in.some("quantile", () -> QuantileFit.readPlane(in, target, terms)));
  }

  /**
   * Reads a fit that {@code save} wrote. It predicts the same bits.
   *
   * @throws IllegalArgumentException if the file is cut off, changed, of another model or of a
   *     later version
   */
  public static QuantilePath load(Path path) {
    return FitReader.load(path, QuantilePath.class, QuantilePath::read);
  }

  /** Reads a fit, as {@link #load(Path)} does. */
  public static QuantilePath load(String path) {
    return load(Path.of(path));
  }

  /**
   * {@return a new table with a row for the intercept and each feature, and their weights at each
   * τ}
   */
  public Table toTable() {
    Stream<String> names = Stream.concat(Stream.of("(intercept)"), fits.get(0).names().stream());
    Table table = Table.create("weights", StringColumn.create("name", names));
    List<String> headers = headers();
    for (int f = 0; f < fits.size(); f++) {
      QuantileFit fit = fits.get(f);
      table.addColumns(
          DoubleColumn.create(
              headers.get(f),
              DoubleStream.concat(DoubleStream.of(fit.intercept()), Arrays.stream(fit.weights()))));
    }
    return table;
  }

  private List<String> headers() {
    return Names.distinct(fits.stream().map(fit -> "quantile " + (float) fit.tau()).toList());
  }

  @Override
  public String toString() {
    return "Quantile regression of \"%s\" at τ = %s"
        .formatted(fits.get(0).target(), Arrays.toString(tau()));
  }
}
