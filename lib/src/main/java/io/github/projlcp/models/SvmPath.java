package io.github.projlcp.models;

import io.github.projlcp.Solution;
import io.github.projlcp.models.terms.Sample;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** One {@link Svm} fitted for several values of C. */
public final class SvmPath {
  private final List<SvmFit> fits;

  SvmPath(List<SvmFit> fits) {
    this.fits = List.copyOf(fits);
  }

  /** {@return the fits, in the order of the values given} */
  public List<SvmFit> fits() {
    return fits;
  }

  /** {@return the values of C} */
  public double[] c() {
    return fits.stream().mapToDouble(SvmFit::c).toArray();
  }

  /** Returns each fit's accuracy on a table. */
  public double[] accuracy(Table table) {
    var predictors = fits.stream().flatMap(fit -> fit.trained.classifier().predictors().stream());
    NewRows rows = new NewRows(Sample.requireRows(table), predictors.toList());
    return fits.stream().mapToDouble(fit -> fit.accuracy(rows.sample)).toArray();
  }

  /** Returns the fit that is most accurate on a table; of several, that of the smallest C. */
  public SvmFit best(Table validation) {
    double[] accuracy = accuracy(validation);
    double[] c = c();
    int best = 0;
    for (int i = 1; i < c.length; i++) {
      if (accuracy[i] > accuracy[best] || (accuracy[i] == accuracy[best] && c[i] < c[best])) {
        best = i;
      }
    }
    return fits.get(best);
  }

  /** {@return a new table with each fit's C, training accuracy, support vectors and iterations} */
  public Table toTable() {
    return Table.create(
        "path",
        DoubleColumn.create("C", c()),
        DoubleColumn.create("training accuracy", fits.stream().mapToDouble(SvmFit::accuracy)),
        IntColumn.create("support vectors", fits.stream().mapToInt(SvmFit::supportVectors)),
        IntColumn.create(
            "iterations",
            fits.stream()
                .mapToInt(
                    fit -> fit.trained.solutions().stream().mapToInt(Solution::iterations).sum())));
  }

  @Override
  public String toString() {
    return "SVM path of " + fits.size() + " fits";
  }
}
