package io.github.projlcp;

import io.github.projlcp.solver.Solver;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the solver's iterations into a trace, shows them to those who watch, and makes the
 * solution.
 */
final class Recorder implements Consumer<Iteration>, AutoCloseable {
  static final AtomicReference<@Nullable Function<Lcp, Monitor>> MONITORS = new AtomicReference<>();

  private final Lcp problem;
  private final Options.Values options;
  private final Task task;
  private final @Nullable Monitor monitor;
  private final long began = System.nanoTime();
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Iteration last;

  Recorder(Lcp problem, Options.Values options, Task task) {
    this.problem = problem;
    this.options = options;
    this.task = task;
    Function<Lcp, Monitor> monitors = MONITORS.get();
    monitor = monitors == null ? null : monitors.apply(problem);
  }

  /** The trace's row for an iteration, in a solve that began at this {@link System#nanoTime}. */
  static Step step(int number, Iteration iteration, long began) {
    return new Step(
        number,
        iteration.interior() ? Step.Kind.INTERIOR : Step.Kind.ACTIVE_SET,
        iteration.gap(),
        iteration.potential(),
        iteration.stepLength(),
        iteration.residual(),
        (System.nanoTime() - began) / 1e9);
  }

  @Override
  public void accept(Iteration iteration) {
    Step step = step(steps.size(), iteration, began);
    steps.add(step);
    last = iteration;
    task.describe(() -> progress(step));
    if (monitor != null) {
      monitor.onStep(step);
    }
    if (options.listener != null) {
      options.listener.accept(new Iterate(iteration.vectors().get(), problem.size(), step));
    }
  }

  private static String progress(Step step) {
    return "Iteration %s: %sresidual %s"
        .formatted(
            Wording.count(step.iteration()),
            step.kind() == Step.Kind.INTERIOR ? "gap " + Wording.number(step.gap()) + ", " : "",
            Wording.number(step.residual()));
  }

  Solution solution(Solver.Report report) {
    Outcome outcome = report.outcome();
    Iterate iterate = lastIterate(outcome.answer());
    Supplier<String> message =
        message(outcome, problem, options.method, options.seconds, iterate.step().iteration());
    Duration time = Duration.ofNanos(System.nanoTime() - began);
    return new Solution(problem, options.method, report, message, new Trace(steps), iterate, time);
  }

  /** Wording takes longer than a small solve, so it waits for a reader. It holds on to no start. */
  private static Supplier<String> message(
      Outcome outcome, Lcp problem, Method method, double seconds, int iterations) {
    return () -> Messages.of(outcome, problem, method, seconds, iterations);
  }

  private Iterate lastIterate(@Nullable Candidate answer) {
    int n = problem.size();
    if (last == null) {
      double seconds = (System.nanoTime() - began) / 1e9;
      Step none = new Step(0, Step.Kind.ACTIVE_SET, 0, Double.NaN, 0, Double.NaN, seconds);
      return new Iterate(
          new Iteration.Pair(problem.bounds.clip(new double[n]), new double[n]), n, none);
    }
    Iteration.Pair vectors =
        answer == null || last.interior()
            ? last.vectors().get()
            : new Iteration.Pair(answer.z(), answer.y());
    return new Iterate(vectors, n, steps.get(steps.size() - 1));
  }

  @Override
  public void close() {
    if (monitor != null) {
      monitor.onFinish();
    }
  }
}
