package io.github.projlcp.models;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.linear.Classification;
import io.github.projlcp.models.linear.Hinge;
import io.github.projlcp.models.linear.Trained;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Labels;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * A linear support vector machine. For features aᵢ and labels sᵢ = ±1, it minimizes ½‖w‖² + C Σ
 * max(0, 1 − sᵢ(aᵢᵀw + b))², or after {@link #hinge} the same without the square. The intercept b
 * is not penalized. With more than two labels, each is fitted against the rest, and the highest
 * score wins.
 *
 * <p>Its dual is the LCP with M = I/(2C) + ZZᵀ and q = −1, where row i of Z is sᵢaᵢ: a variable for
 * each row of the table. The intercept adds Σ sᵢxᵢ = 0. Each setter returns a changed copy, and the
 * features are read from the table at the time of the fit.
 */
public final class Svm {
  private final Design design;
  private final @Nullable String positive;
  private final boolean balanced;
  private final boolean hinge;

  private Svm(Design design, @Nullable String positive, boolean balanced, boolean hinge) {
    this.design = design;
    this.positive = positive;
    this.balanced = balanced;
    this.hinge = hinge;
  }

  /** Separates the labels of a column by all other numeric columns, with an intercept. */
  public static Svm of(Table table, String label) {
    Design design = Design.of(table, label);
    Labels.requireTwo(table, design.target());
    return new Svm(design, null, false, false);
  }

  /**
   * Makes the table usable as it is. Text becomes a feature for each value, gaps are filled and
   * marked, rows without a label are dropped, and identifiers, free text and constants are left
   * out. The fit's {@link SvmFit#notes} say what was done, and it does the same to new rows.
   */
  public Svm prepare() {
    return with(design.prepare());
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public Svm features(String... columns) {
    return with(design.only(columns));
  }

  /**
   * Says that these columns hold codes, such as postcodes, and not quantities. Each of their values
   * becomes a feature, with or without {@link #prepare}.
   */
  public Svm categorical(String... columns) {
    return with(design.declare(Design.Meaning.CATEGORIES, columns));
  }

  /**
   * Says that these columns hold quantities, though they look like codes, identifiers or
   * categories. A date counts the days since 1970.
   */
  public Svm numeric(String... columns) {
    return with(design.declare(Design.Meaning.NUMBERS, columns));
  }

  /** Leaves these columns out, such as a serial number. */
  public Svm without(String... columns) {
    return with(design.without(columns));
  }

  /** Of two labels, gives positive scores to this one, rather than to the one that sorts last. */
  public Svm positive(String label) {
    Labels.of(Sample.of(design.table()), design.target()).withPositive(label);
    return new Svm(design, label, balanced, hinge);
  }

  /** Says whether there is an intercept. Without one, b = 0. */
  public Svm intercept(boolean wanted) {
    return with(design.withIntercept(wanted));
  }

  /**
   * Measures each numeric feature in its standard deviations, so that the fit does not depend on
   * units. The weights are still reported in the table's units, and apply to unscaled tables.
   */
  public Svm standardize() {
    return with(design.standardized());
  }

  /**
   * Multiplies each row's loss by its value in this column, which is then no feature. A weight of 2
   * counts the row twice, and a weight of 0 leaves it out.
   */
  public Svm rowWeights(String column) {
    return with(design.weighted(column));
  }

  /** Weights the rows so that every label has the same total weight, however rare it is. */
  public Svm balanced() {
    return new Svm(design, positive, true, hinge);
  }

  /**
   * Takes the textbook's loss, max(0, 1 − sᵢ(aᵢᵀw + b)), in place of its square. Rows far on the
   * wrong side then count for less. The LCP has M = ZZᵀ and 0 ≤ x ≤ C.
   */
  public Svm hinge() {
    return new Svm(design, positive, balanced, true);
  }

  /** Solves with these options. */
  public Svm options(Options solverOptions) {
    return with(design.withOptions(solverOptions));
  }

  /** Returns the LCP for this C, unsolved. There must be two labels. */
  public Lcp problem(double c) {
    Classification problem = new Classification(design, positive, balanced);
    return problem.withMemoryFor(1, () -> problem.requireTwoLabels().problem(loss(c)));
  }

  /** Fits with C = 1. */
  public SvmFit fit() {
    return fit(1);
  }

  /** Fits with the given C. A larger one follows the training rows more closely. */
  public SvmFit fit(double c) {
    return fits("Fitting the SVM", c).get(0);
  }

  /** Fits each C in turn, each from the answer before it. All share one copy of the features. */
  public SvmPath path(double... cs) {
    require(cs.length > 0, "a path needs at least one C");
    return new SvmPath(fits("Fitting the path", cs));
  }

  private List<SvmFit> fits(String name, double... cs) {
    List<Hinge> losses = Arrays.stream(cs).mapToObj(this::loss).toList();
    return UnsolvedException.solving(
        name,
        task -> {
          Classification problem = new Classification(design, positive, balanced);
          return problem.withMemoryFor(cs.length, () -> fits(problem, losses, task));
        });
  }

  private static List<SvmFit> fits(Classification problem, List<Hinge> losses, Task task) {
    List<SvmFit> fits = new ArrayList<>();
    Trained last = null;
    for (Hinge loss : losses) {
      if (losses.size() > 1) {
        task.describe(() -> "Fit %s of %s".formatted(fits.size() + 1, losses.size()));
      }
      last = problem.fit("C = " + Wording.number(loss.c()), loss, last);
      fits.add(new SvmFit(loss, last));
    }
    return fits;
  }

  private Hinge loss(double c) {
    return new Hinge(Checks.positive("C", c), !hinge);
  }

  /** Fits a {@link #path} of values of C that are evenly spaced in their logarithm. */
  public SvmPath logPath(double first, double last, int count) {
    require(count >= 2, "count is %s, but must be 2 or more", count);
    double from = Math.log10(Checks.positive("the first C", first));
    double span = Math.log10(Checks.positive("the last C", last)) - from;
    double[] cs = Vectors.of(count, i -> Math.pow(10, from + span * i / (count - 1)));
    cs[0] = first;
    cs[count - 1] = last;
    return path(cs);
  }

  private Svm with(Design next) {
    return new Svm(next, positive, balanced, hinge);
  }

  @Override
  public String toString() {
    return design.describe("SVM");
  }
}
