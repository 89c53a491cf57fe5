package io.github.projlcp.models;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Checks;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * An SVM's training rows as an LCP, but for C. Of two classes it is the usual dual, whose F has the
 * rows sᵢaᵢ. Of more, each class needs signs of its own, so F has the rows aᵢ and the sign goes
 * into the variable instead: then all classes share one F.
 */
final class SvmProblem {
  /** The n-vectors that a fit holds beside F, and those that each further class keeps. */
  private static final int VECTORS = 22;

  private static final int VECTORS_A_CLASS = 7;

  private final Svm.Choices choices;
  private final Table table;
  private final Labels labels;
  private final Features features;
  private final int[] rows;
  private final int[] classes;

  /** What each row's loss is multiplied by. */
  private final double[] costs;

  /** The sign that each row of F has been given. */
  private final double[] orientation;

  private final Spread[] spreads;

  /** With more features than rows, w lies in the span of the rows, and this is a basis of it. */
  private @Nullable DMatrixRMaj basis;

  private @Nullable Lcp shared;

  SvmProblem(Design design, Svm.Choices choices) {
    this.choices = choices;
    table = design.table();
    RowWeights given = design.rowWeights();
    int[] weighted = given.rows();
    Labels sorted = Labels.of(table, design.target(), weighted, design.prepared());
    String positive = choices.positive;
    labels = positive == null ? sorted : sorted.withPositive(positive);
    int[] all = labels.classes(table, weighted);
    rows = IntStream.range(0, all.length).filter(i -> all[i] >= 0).map(i -> weighted[i]).toArray();
    classes = rows.length == all.length ? all : Arrays.stream(all).filter(c -> c >= 0).toArray();
    costs = given.of(rows);
    if (choices.balanced) {
      balance();
    }
    features = Preparation.of(design, rows, given.orNone("no label"));
    spreads = new Spread[features.size()];
    orientation = new double[rows.length];
    Arrays.setAll(orientation, i -> isBinary() ? 2 * classes[i] - 1 : 1);
  }

  /** Gives each class the same total weight, and leaves the grand total as it is. */
  private void balance() {
    double[] totals = new double[labels.names().size()];
    for (int i = 0; i < rows.length; i++) {
      totals[classes[i]] += costs[i];
    }
    double each = Arrays.stream(totals).sum() / totals.length;
    Arrays.setAll(costs, i -> costs[i] * (each / totals[classes[i]]));
  }

  private boolean isBinary() {
    return labels.names().size() == 2;
  }

  /** Does work that ends with so many fits, or refuses it with the memory that it needs. */
  <T> T withMemoryFor(int fits, Supplier<T> work) {
    double solves = (double) fits * (isBinary() ? 1 : labels.names().size());
    return Heap.within(
        "An SVM of %s and %s"
            .formatted(
                Wording.count(rows.length, "row"), Wording.count(features.size(), "feature")),
        (features.size() + VECTORS + VECTORS_A_CLASS * (solves - 1)) * rows.length,
        work);
  }

  /** The problem with C = 1/2 and no row weights, which all others share their F with. */
  private Lcp shared() {
    if (shared != null) {
      return shared;
    }
    int n = rows.length;
    int k = features.size();
    Encoder.Writer writer = features.read(table, rows);
    double[] d = Vectors.filled(n, 1);
    double[] q = Vectors.filled(n, -1);
    Lcp lcp = Lcp.diagonalPlusLowRank(d, k, (column, j) -> write(writer, j, column), q);
    if (k > n) {
      DMatrixRMaj z = lcp.f();
      basis = Algebra.orthonormal(CommonOps_DDRM.transpose(z, null));
      lcp = Lcp.diagonalPlusLowRank(d, CommonOps_DDRM.mult(z, basis, null), q);
    }
    shared =
        choices.intercept
            ? lcp.withEqualities(
                DMatrixRMaj.wrap(1, n, orientation), new double[1], List.of("sum of label × x"))
            : lcp;
    return shared;
  }

  private void write(Encoder.Writer writer, int j, double[] column) {
    writer.write(j, column);
    spreads[j] = Spread.of(column);
    // A free intercept absorbs any shift, so centring changes no answer, and it saves digits.
    double center = choices.intercept ? spreads[j].mean() : 0;
    double unit = unit(j);
    for (int i = 0; i < column.length; i++) {
      column[i] = (column[i] - center) / unit * orientation[i];
    }
  }

  /** What feature j is divided by. Scaling an indicator would make a rare value loom large. */
  private double unit(int j) {
    return choices.standardize && spreads[j].deviation() > 0 && !features.isIndicator(j)
        ? spreads[j].deviation()
        : 1;
  }

  /** The LCP of two classes. */
  Lcp problem(double c) {
    if (!isBinary()) {
      throw new IllegalStateException(
          "There is a problem for each of the %s labels; take fit().forLabel(label).problem()."
              .formatted(labels.names().size()));
    }
    return withC(c);
  }

  private Lcp withC(double c) {
    Checks.positive("C", c);
    double[] d = new double[rows.length];
    Arrays.setAll(d, i -> softness(i, c));
    Lcp lcp = shared().withDiagonal(d);
    return choices.hinge ? lcp.withBounds(new double[d.length], Algebra.scaled(c, costs)) : lcp;
  }

  /** Row i's entry of D. */
  private double softness(int i, double c) {
    return choices.hinge ? 0 : 0.5 / c / costs[i];
  }

  /** One class against the rest, where xᵢ has the sign of row i. */
  private Lcp against(Lcp lcp, int label) {
    double[] q = new double[rows.length];
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    double[] most = lcp.upper();
    for (int i = 0; i < rows.length; i++) {
      q[i] = classes[i] == label ? -1 : 1;
      (classes[i] == label ? upper : lower)[i] = -q[i] * most[i];
    }
    return lcp.withQ(q).withBounds(lower, upper);
  }

  /** Fits for this C, from an earlier fit if there is one. */
  SvmFit fit(double c, @Nullable SvmFit near) {
    Lcp lcp = withC(c);
    int count = isBinary() ? 1 : labels.names().size();
    List<SvmFit.Line> lines = new ArrayList<>();
    int[] predicted = new int[rows.length];
    double[] highest = Vectors.filled(rows.length, isBinary() ? 0 : Double.NEGATIVE_INFINITY);
    try (Task task = Task.begin("C = " + Wording.number(c))) {
      for (int turn = 0; turn < count; turn++) {
        int label = isBinary() ? 1 : turn;
        if (!isBinary()) {
          task.describe(() -> "Label %s of %s".formatted(label + 1, count));
        }
        Options options =
            near == null
                ? choices.options
                : choices.options.warmStart(near.lines.get(turn).solution());
        Solution solution = solve(isBinary() ? lcp : against(lcp, label), options);
        double[] scores = scores(solution, label, c);
        int right = 0;
        for (int i = 0; i < scores.length; i++) {
          right += (scores[i] > 0) == (classes[i] == label) ? 1 : 0;
          predicted[i] = scores[i] > highest[i] ? label : predicted[i];
          highest[i] = Math.max(scores[i], highest[i]);
        }
        lines.add(line(solution, label, right / (double) rows.length));
      }
    }
    double[] deviations = Arrays.stream(spreads).mapToDouble(Spread::deviation).toArray();
    return SvmFit.of(
        new SvmFit.Training(features, labels, c, choices.hinge, deviations),
        lines,
        SvmFit.agreement(classes, predicted));
  }

  private Solution solve(Lcp lcp, Options options) {
    Solution solution = lcp.solve(options);
    if (solution.status() == Status.STALLED && solution.method() == Method.AUTO) {
      throw new UnsolvedException(
          "No answer passed the check. C times the square of the features may be too large for double precision: call standardize(), or take a smaller C.",
          solution);
    }
    return UnsolvedException.unlessSolved(solution);
  }

  /** The training rows' scores, which are in y = Dx + orientation∘scores + q already. */
  private double[] scores(Solution solution, int label, double c) {
    double[] x = solution.x();
    double[] scores = solution.y();
    for (int i = 0; i < scores.length; i++) {
      scores[i] =
          orientation[i] * (scores[i] - softness(i, c) * x[i]) + (classes[i] == label ? 1 : -1);
    }
    return scores;
  }

  /** The solve's weights and intercept, in the table's units. */
  private SvmFit.Line line(Solution solution, int label, double accuracy) {
    double[] reduced = Algebra.scaled(-1, solution.w());
    double[] w = basis == null ? reduced : Algebra.times(basis, reduced);
    Arrays.setAll(w, j -> w[j] / unit(j));
    double[] means = Arrays.stream(spreads).mapToDouble(Spread::mean).toArray();
    double b = choices.intercept ? -solution.multipliers()[0] - Algebra.dot(w, means) : 0;
    return new SvmFit.Line(label, w, b, accuracy, solution);
  }
}
