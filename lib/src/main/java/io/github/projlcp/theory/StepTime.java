package io.github.projlcp.theory;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.Step;
import java.util.ArrayList;
import java.util.List;

/** A stopwatch for one step of the paper's method, quick enough to use live. */
public final class StepTime {
  /** Long enough for the JIT to compile the loops in its first half. */
  private static final long BUDGET_NANOS = 500_000_000;

  /** Steps in one solve: few, because a dense one can take a second. */
  private static final int STEPS = 6;

  private StepTime() {}

  /** Returns the seconds that a step takes on one thread, from the central point for t = 1. */
  public static double seconds(Lcp problem) {
    return seconds(problem, Options.defaults().start(problem.centralPoint(1).x()).threads(1));
  }

  /**
   * Returns the seconds that a step of {@link Method#POTENTIAL_REDUCTION} takes with the given
   * start and threads. Short solves are repeated for half a second, or once if that takes longer.
   * The first half of the steps is warm-up, and the result is the median of the rest. Work before a
   * solve's first step is left out.
   *
   * @throws IllegalStateException if the method takes no step, or the thread is interrupted
   */
  public static double seconds(Lcp problem, Options options) {
    Options brief = options.method(Method.POTENTIAL_REDUCTION).maxIterations(STEPS);
    List<Double> times = new ArrayList<>();
    long began = System.nanoTime();
    do {
      Solution solution = problem.solve(brief);
      List<Step> steps = solution.trace().steps();
      if (steps.size() < 2 || solution.status() == Status.INTERRUPTED) {
        throw new IllegalStateException("no step was timed: " + solution.message());
      }
      for (int i = 1; i < steps.size(); i++) {
        times.add(steps.get(i).seconds() - steps.get(i - 1).seconds());
      }
    } while (System.nanoTime() - began < BUDGET_NANOS);
    return warmMedian(times);
  }

  static double warmMedian(List<Double> times) {
    List<Double> warm = times.stream().skip(times.size() / 2).sorted().toList();
    return warm.get(warm.size() / 2);
  }
}
