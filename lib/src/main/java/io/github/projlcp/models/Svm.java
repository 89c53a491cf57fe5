package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.require;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.models.common.Checks;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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
  /** The settings. Never changed once an Svm holds it. */
  static final class Choices {
    boolean intercept = true;
    boolean standardize;
    boolean balanced;
    boolean hinge;
    @Nullable String positive;
    Options options = Options.defaults();
  }

  private final Design design;
  private final Choices choices;

  private Svm(Design design, Choices choices) {
    this.design = design;
    this.choices = choices;
  }

  /** Separates the labels of a column by all other numeric columns, with an intercept. */
  public static Svm of(Table table, String label) {
    Design design = Design.of(table, label);
    Labels.requireTwo(table, design.target());
    return new Svm(design, new Choices());
  }

  /**
   * Makes the table usable as it is. Text becomes a feature for each value, gaps are filled and
   * marked, rows without a label are dropped, and identifiers, free text and constants are left
   * out. The fit's {@link SvmFit#notes} say what was done, and it does the same to new rows.
   */
  public Svm prepare() {
    return new Svm(design.prepare(), choices);
  }

  /** Uses these columns as features, and no others. A column of text is encoded. */
  public Svm features(String... columns) {
    return new Svm(design.only(columns), choices);
  }

  /** Leaves these columns out, such as a serial number. */
  public Svm without(String... columns) {
    return new Svm(design.without(columns), choices);
  }

  /** Of two labels, gives positive scores to this one, rather than to the one that sorts last. */
  public Svm positive(String label) {
    Table table = design.table();
    Labels.of(table, design.target(), Design.allRows(table), true).withPositive(label);
    return with(next -> next.positive = label);
  }

  /** Says whether there is an intercept. Without one, b = 0. */
  public Svm intercept(boolean wanted) {
    return with(next -> next.intercept = wanted);
  }

  /**
   * Measures each numeric feature in its standard deviations, so that the fit does not depend on
   * units. The weights are still reported in the table's units, and apply to unscaled tables.
   */
  public Svm standardize() {
    return with(next -> next.standardize = true);
  }

  /**
   * Multiplies each row's loss by its value in this column, which is then no feature. A weight of 2
   * counts the row twice, and a weight of 0 leaves it out.
   */
  public Svm rowWeights(String column) {
    return new Svm(design.weighted(column), choices);
  }

  /** Weights the rows so that every label has the same total weight, however rare it is. */
  public Svm balanced() {
    return with(next -> next.balanced = true);
  }

  /**
   * Takes the textbook's loss, max(0, 1 − sᵢ(aᵢᵀw + b)), in place of its square. Rows far on the
   * wrong side then count for less. The LCP has M = ZZᵀ and 0 ≤ x ≤ C.
   */
  public Svm hinge() {
    return with(next -> next.hinge = true);
  }

  /** Solves with these options. */
  public Svm options(Options solverOptions) {
    return with(next -> next.options = solverOptions);
  }

  /** Returns the LCP for this C, unsolved. There must be two labels. */
  public Lcp problem(double c) {
    SvmProblem problem = new SvmProblem(design, choices);
    return problem.withMemoryFor(1, () -> problem.problem(c));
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
    Arrays.stream(cs).forEach(c -> Checks.positive("C", c));
    try (Task task = Task.begin(name)) {
      SvmProblem problem = new SvmProblem(design, choices);
      return problem.withMemoryFor(
          cs.length,
          () -> {
            List<SvmFit> fits = new ArrayList<>();
            for (double c : cs) {
              if (cs.length > 1) {
                task.describe(() -> "Fit %s of %s".formatted(fits.size() + 1, cs.length));
              }
              fits.add(problem.fit(c, fits.isEmpty() ? null : fits.get(fits.size() - 1)));
            }
            return fits;
          });
    }
  }

  /** Fits a {@link #path} of values of C that are evenly spaced in their logarithm. */
  public SvmPath logPath(double first, double last, int count) {
    require(count >= 2, "count is %s, but must be 2 or more", count);
    double from = Math.log10(Checks.positive("the first C", first));
    double span = Math.log10(Checks.positive("the last C", last)) - from;
    double[] cs = new double[count];
    Arrays.setAll(cs, i -> Math.pow(10, from + span * i / (count - 1)));
    cs[0] = first;
    cs[count - 1] = last;
    return path(cs);
  }

  private Svm with(Consumer<Choices> change) {
    Choices next = new Choices();
    next.intercept = choices.intercept;
    next.standardize = choices.standardize;
    next.balanced = choices.balanced;
    next.positive = choices.positive;
    next.hinge = choices.hinge;
    next.options = choices.options;
    change.accept(next);
    return new Svm(design, next);
  }

  @Override
  public String toString() {
    return "SVM of \"%s\" on %s, not yet fitted".formatted(design.target(), design.columns());
  }
}
