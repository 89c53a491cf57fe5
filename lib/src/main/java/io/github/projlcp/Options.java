package io.github.projlcp;

import static io.github.projlcp.Arguments.present;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.linalg.Tolerances;
import io.github.projlcp.solver.Settings;
import io.github.projlcp.support.Wording;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each setter checks its argument and returns a changed copy. */
public final class Options {
  private static final Options DEFAULTS = new Options(new Values());

  /** Never changed once an Options holds it, so the final field publishes it to all threads. */
  final Values values;

  private Options(Values values) {
    this.values = values;
  }

  /** {@link Method#AUTO} on all cores, with a tolerance of 1e-10 and no time limit. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** The method to use. */
  public Options method(Method method) {
    return with(next -> next.method = present("method", method));
  }

  /**
   * Starts from x0, in place of any warm start. For the paper's two methods, on a problem with no
   * constraints, x0 is the first iterate and must be strictly feasible. Otherwise it is a hint.
   */
  public Options start(double[] x0) {
    double[] copy = Arguments.finite("start", x0, present("start", x0).length, "variable");
    return with(
        next -> {
          next.start = copy;
          next.warmStart = null;
        });
  }

  /**
   * Starts from the end of an earlier solve with as many variables, in place of any start. {@link
   * Method#AUTO} gains most.
   */
  public Options warmStart(Solution solution) {
    return with(
        next -> {
          next.start = null;
          next.warmStart = present("warmStart", solution);
        });
  }

  /**
   * The largest {@link Solution#residual()} that counts as solved, and the factor by which the
   * interior-point methods cut the gap before the exact finish. The finish always aims at rounding
   * level, so a loose tolerance saves steps and seldom costs accuracy.
   */
  public Options tolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 1, "tolerance is %s, but must be in (0, 1)", tolerance);
    return with(next -> next.tolerance = tolerance);
  }

  /** The iteration limit. By default, the paper's two methods get what its bound promises. */
  public Options maxIterations(int limit) {
    require(limit >= 0, "maxIterations is %s, but must be 0 or more", limit);
    return with(next -> next.maxIterations = limit);
  }

  /** The time limit, which is looked at many times in each pass over the data. */
  public Options timeLimit(Duration limit) {
    require(!present("timeLimit", limit).isNegative(), "timeLimit is negative: %s", limit);
    return with(next -> next.seconds = limit.getSeconds() + limit.getNano() / 1e9);
  }

  /** The most threads to use, the caller's among them. It changes no bit of the result. */
  public Options threads(int threads) {
    require(threads >= 1, "threads is %s, but must be 1 or more", threads);
    return with(next -> next.threads = threads);
  }

  /** Calls the listener with the start and each iterate, on the solving thread. */
  public Options onIteration(Consumer<Iterate> listener) {
    return with(next -> next.listener = present("listener", listener));
  }

  /**
   * The paper's β, for its two methods: each step aims at β times the mean of xᵢyᵢ. The drop of 1/5
   * in the potential is proved only for the default, n/(n + √n).
   */
  public Options beta(double beta) {
    require(beta > 0 && beta < 1, "beta is %s, but must be in (0, 1)", beta);
    return with(next -> next.beta = beta);
  }

  private Options with(Consumer<Values> change) {
    Values next = new Values();
    next.method = values.method;
    next.start = values.start;
    next.warmStart = values.warmStart;
    next.tolerance = values.tolerance;
    next.maxIterations = values.maxIterations;
    next.seconds = values.seconds;
    next.threads = values.threads;
    next.listener = values.listener;
    next.beta = values.beta;
    change.accept(next);
    return new Options(next);
  }

  @Override
  public String toString() {
    return "Options: %s, tolerance %s, %s"
        .formatted(
            values.method,
            Wording.number(values.tolerance),
            Wording.count(values.threads, "thread"));
  }

  /** The settings; null where the method chooses. */
  static final class Values {
    Method method = Method.AUTO;
    double @Nullable [] start;
    @Nullable Solution warmStart;
    double tolerance = Tolerances.DEFAULT_RESIDUAL;
    @Nullable Integer maxIterations;
    double seconds = Double.POSITIVE_INFINITY;
    int threads = Runtime.getRuntime().availableProcessors();
    @Nullable Consumer<Iterate> listener;
    @Nullable Double beta;

    /** The solver's settings, once the start is known to suit a problem of n variables. */
    Settings settings(int n) {
      if (start != null) {
        Arguments.finite("start", start, n, "variable");
      }
      if (warmStart != null) {
        int given = warmStart.problem().size();
        require(given == n, "warmStart has %s variables, but this problem %s", given, n);
      }
      return new Settings(
          Settings.Algorithm.valueOf(method.name()),
          tolerance,
          maxIterations,
          seconds,
          threads,
          beta,
          start,
          warmStart == null ? start : warmStart.hint(),
          warmStart == null ? null : warmStart.gram());
    }
  }
}
