package io.github.projlcp.theory;

import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.Step;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** A stopwatch for one step of the paper's method, quick enough to use live. */
public final class StepTime {
  /** Long enough for the JIT compiler to finish a method. */
  private static final long ROUND_NANOS = 150_000_000;

  /** A JVM that is busy with other work never settles. */
  private static final int MAX_ROUNDS = 12;

  /** A round is faster, beyond noise, if it takes less than this share of the best time so far. */
  private static final double FASTER = 0.9;

  /** Compiling for longer than this in a round means that the code is still changing. */
  private static final long COMPILING_MILLIS = 30;

  /** Steps in one solve: few, because a dense one can take a second. */
  private static final int STEPS = 3;

  private StepTime() {}

  /** Returns the seconds that a step takes on one thread, from the central point for t = 1. */
  public static double seconds(Lcp problem) {
    return seconds(problem, Options.defaults().start(problem.centralPoint(1).x()).threads(1));
  }

  /**
   * Returns the seconds that a step of {@link Method#POTENTIAL_REDUCTION} takes with the given
   * start and threads. Short solves are repeated in rounds of 0.15 s or more, until a round is no
   * faster than those before and the JIT compiler is idle, or for 12 rounds. The result is the
   * median step of the best round. Work before a solve's first step is left out.
   *
   * @throws IllegalStateException if the method takes no step, or the thread is interrupted
   */
  public static double seconds(Lcp problem, Options options) {
    Options brief = options.method(Method.POTENTIAL_REDUCTION).maxIterations(STEPS);
    return settle(() -> round(problem, brief), StepTime::compilingMillis);
  }

  static double settle(DoubleSupplier round, LongSupplier compilingMillis) {
    double best = Double.POSITIVE_INFINITY;
    boolean warm = false;
    for (int count = 0; count < MAX_ROUNDS && !warm; count++) {
      long before = compilingMillis.getAsLong();
      double time = round.getAsDouble();
      boolean idle = compilingMillis.getAsLong() - before <= COMPILING_MILLIS;
      warm = idle && time > FASTER * best;
      best = Math.min(best, time);
    }
    return best;
  }

  private static double round(Lcp problem, Options options) {
    List<Double> times = new ArrayList<>();
    long began = System.nanoTime();
    do {
      Solution solution = problem.solve(options);
      List<Step> steps = solution.trace().steps();
      if (steps.size() < 2 || solution.status() == Status.INTERRUPTED) {
        throw new IllegalStateException("no step was timed: " + solution.message());
      }
      for (int i = 1; i < steps.size(); i++) {
        times.add(steps.get(i).seconds() - steps.get(i - 1).seconds());
      }
    } while (System.nanoTime() - began < ROUND_NANOS);
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  private static long compilingMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}
