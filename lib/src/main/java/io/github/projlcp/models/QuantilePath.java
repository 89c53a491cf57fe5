package io.github.projlcp.models;

import io.github.projlcp.models.common.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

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
    Table band = Table.create("quantiles of " + fits.get(0).target());
    List<String> headers = headers();
    for (int f = 0; f < fits.size(); f++) {
      band.addColumns(fits.get(f).predict(table).setName(headers.get(f)));
    }
    return band;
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
