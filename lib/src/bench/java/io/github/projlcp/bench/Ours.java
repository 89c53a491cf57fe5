package io.github.projlcp.bench;

import static io.github.projlcp.bench.Job.report;
import static io.github.projlcp.bench.Job.since;

import com.sun.management.ThreadMXBean;
import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Monitor;
import io.github.projlcp.Options;
import io.github.projlcp.Platform;
import io.github.projlcp.Solution;
import io.github.projlcp.Step;
import io.github.projlcp.bench.Job.Run;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.models.QuantileFit;
import io.github.projlcp.models.QuantileRegression;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The work that projlcp is timed on. Each method prepares, and returns one timed run. */
final class Ours {
  /** The steps of an interior method that are timed; they all cost the same. */
  private static final int STEPS = 3;

  private static final int FRONTIER_POINTS = 50;

  private Ours() {}

  /** Builds the Lcp, solves it and takes the answer out. */
  static Supplier<Run> solve(Data data) {
    return () -> {
      long began = System.nanoTime();
      Solution solution = data.builder().get().solve();
      double[] answer = answer(data, solution);
      double seconds = since(began);
      return new Run(
          seconds,
          () -> {
            double share = 1 - solution.time().toNanos() / 1e9 / seconds;
            report(
                "note",
                "%s iterations, %.0f%% building, %s"
                    .formatted(solution.iterations(), 100 * share, loops()));
            if (data.exact().length > 0) {
              report("accuracy", error(answer, data.exact()));
            }
            return answer;
          });
    };
  }

  /** The same regression from a table. The answer is the intercept, and then the weights. */
  static Supplier<Run> quantileFit(Data data) {
    Lcp lcp = data.builder().get();
    DMatrixRMaj a = lcp.equalities().a();
    Table table = Table.create(DoubleColumn.create("y", Arrays.stream(data.q()).map(q -> -q)));
    for (int j = 1; j < a.numRows; j++) {
      table.addColumns(DoubleColumn.create("a" + j, CommonOps_DDRM.extractRow(a, j, null).data));
    }
    double tau = lcp.upper()[0];
    return () -> {
      long began = System.nanoTime();
      QuantileFit fit = QuantileRegression.of(table, "y").fit(tau);
      double[] answer =
          DoubleStream.concat(DoubleStream.of(fit.intercept()), Arrays.stream(fit.weights()))
              .toArray();
      return new Run(since(began), () -> answer);
    };
  }

  /** The mean iteration of a method, and the most that one of them allocates on all threads. */
  static Supplier<Run> iteration(Data data, String name) {
    Method method = Method.valueOf(name);
    Options all = Options.defaults().method(method);
    Options options = method == Method.AUTO ? all : all.maxIterations(STEPS);
    Allocations allocations = new Allocations();
    Monitor.install(lcp -> allocations);
    return () -> {
      allocations.totals.clear();
      long began = System.nanoTime();
      Solution solution = data.builder().get().solve(options);
      double whole = since(began);
      return new Run(
          stepSeconds(solution),
          () -> {
            report("bytes", allocations.largestStep());
            report("note", "%s iterations, %.3g s in all".formatted(solution.iterations(), whole));
            return method == Method.AUTO ? answer(data, solution) : new double[0];
          });
    };
  }

  /** A step of the paper's method from a central point. The answer is the point it gets to. */
  static Supplier<Run> step(Data data, boolean dense) {
    Lcp projective = data.builder().get();
    Lcp lcp = dense ? Lcp.dense(projective.toDense(), data.q()) : projective;
    Options options =
        Options.defaults()
            .method(Method.POTENTIAL_REDUCTION)
            .start(projective.centralPoint(1).x())
            .maxIterations(STEPS);
    return () -> {
      Solution solution = lcp.solve(options);
      return new Run(stepSeconds(solution), () -> solution.lastIterate().x());
    };
  }

  /** FᵀWF. Every weight changes before each run, or the product would only be updated. */
  static Supplier<Run> gram(Data data) {
    int n = data.f().numRows;
    int k = data.f().numCols;
    Team team = Team.ofAllCores();
    Tall f = Tall.copyOf("f", data.f());
    WeightedGram gram = new WeightedGram(f, f);
    double[] zeros = new double[n];
    double[] ones = Vectors.filled(n, 1);
    return () -> {
      gram.update(data.d(), ones, team);
      long began = System.nanoTime();
      gram.update(data.d(), zeros, team);
      return new Run(
          since(began),
          () -> IntStream.range(0, k * k).mapToDouble(i -> gram.get(i / k, i % k)).toArray());
    };
  }

  /**
   * The portfolio of least risk, and then those for returns evenly spaced from its own toward the
   * best asset's. The answer is every point's w.
   */
  static Supplier<Run> frontier(Data data, boolean warm) {
    int n = data.q().length;
    double[] returns = Arrays.stream(data.q()).map(q -> -q).toArray();
    double top = Arrays.stream(returns).max().orElseThrow();
    DMatrixRMaj rows = new DMatrixRMaj(new double[][] {Vectors.filled(n, 1), returns});
    return () -> {
      long began = System.nanoTime();
      Lcp lcp = data.builder().get().withQ(new double[n]);
      Solution last = lcp.solve();
      double[] safest = last.x();
      double bottom = IntStream.range(0, n).mapToDouble(i -> safest[i] * returns[i]).sum();
      List<double[]> points = new ArrayList<>(List.of(last.w()));
      int iterations = last.iterations();
      for (int i = 1; i < FRONTIER_POINTS; i++) {
        double[] sides = {1, bottom + (top - bottom) * i / FRONTIER_POINTS};
        Options options = warm ? Options.defaults().warmStart(last) : Options.defaults();
        last = lcp.withEqualities(rows, sides).solve(options);
        points.add(last.w());
        iterations += last.iterations();
      }
      String note = iterations + " iterations";
      return new Run(
          since(began),
          () -> {
            report("note", note);
            return points.stream().flatMapToDouble(Arrays::stream).toArray();
          });
    };
  }

  /** x, or for an SVM or a regression its weights, which is what the peers return. */
  private static double[] answer(Data data, Solution solution) {
    boolean quantile = data.f().numCols == 0;
    if (!quantile && !data.problem().matches(".*svm|hinge.*")) {
      return solution.x();
    }
    double[] weights = quantile ? solution.multipliers() : solution.w();
    Arrays.setAll(weights, j -> -weights[j]);
    return weights;
  }

  private static double stepSeconds(Solution solution) {
    List<Step> steps = solution.trace().steps();
    if (steps.size() < 2) {
      throw new IllegalStateException("no step was taken: " + solution.message());
    }
    return (steps.get(steps.size() - 1).seconds() - steps.get(0).seconds()) / (steps.size() - 1);
  }

  private static double error(double[] x, double[] exact) {
    return IntStream.range(0, x.length).mapToDouble(i -> Math.abs(x[i] - exact[i])).max().orElse(0)
        / Arrays.stream(exact).max().orElseThrow();
  }

  private static String loops() {
    return (Platform.isVectorized() ? "vectors" : "plain loops")
        + ", Java "
        + Runtime.version().feature();
  }

  /** Notes at each step how many bytes the JVM's threads have allocated. */
  private static final class Allocations implements Monitor {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final List<Long> totals = new ArrayList<>();

    @Override
    public void onStep(Step step) {
      totals.add(Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum());
    }

    @Override
    public void onFinish() {}

    /** Leaves out the first iteration, which sets up the workspace. */
    long largestStep() {
      return IntStream.range(2, totals.size())
          .mapToLong(i -> totals.get(i) - totals.get(i - 1))
          .max()
          .orElseThrow();
    }
  }
}
