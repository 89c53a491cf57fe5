package io.github.projlcp;

import io.github.projlcp.linalg.Team;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of one solve: its limits, its trace and those who watch it. */
final class Run implements AutoCloseable {
  static final AtomicReference<@Nullable Function<Lcp, Monitor>> MONITORS = new AtomicReference<>();

  /** Ends a solve from wherever it is. */
  static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;
    final Status status;

    Halt(Status status, String message) {
      super(message, null, false, false);
      this.status = status;
    }
  }

  final Options.Values options;
  final Team team;
  private final Lcp problem;
  private final Task task;
  private final Thread caller = Thread.currentThread();
  private final long began = System.nanoTime();
  private final List<Step> steps = new ArrayList<>();
  private final @Nullable Monitor monitor;
  private @Nullable Function<Step, Iterate> last;
  private int limit;

  Run(Lcp problem, Options.Values options) {
    this.problem = problem;
    this.options = options;
    team = new Team(options.threads, this::poll);
    limit = options.maxIterations == null ? Integer.MAX_VALUE : options.maxIterations;
    Function<Lcp, Monitor> monitors = MONITORS.get();
    monitor = monitors == null ? null : monitors.apply(problem);
    task = Task.begin("Solving");
  }

  private void poll() {
    task.show();
    if (caller.isInterrupted()) {
      throw new Halt(Status.INTERRUPTED, "The solve was interrupted.");
    }
    if (seconds() >= options.seconds) {
      throw new Halt(
          Status.TIME_LIMIT,
          "The time limit of %s s came first; raise timeLimit."
              .formatted(Wording.number(options.seconds)));
    }
  }

  private double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  int iterations() {
    return Math.max(0, steps.size() - 1);
  }

  /** Sets the iteration limit, unless the user has. */
  void limitByDefault(double iterations) {
    if (options.maxIterations == null) {
      limit = (int) Math.ceil(iterations);
    }
  }

  /** Call before the work of each iteration, while the last recorded point is still whole. */
  void beginIteration() {
    poll();
    if (steps.size() > limit) {
      throw new Halt(
          Status.ITERATION_LIMIT,
          "The limit of %s came first; raise maxIterations."
              .formatted(Wording.count(limit, "iteration")));
    }
  }

  /** Records a complementary point. Its vectors are made only if someone asks for them. */
  void recordActiveSet(double stepLength, double residual, Function<Step, Iterate> point) {
    record(Step.Kind.ACTIVE_SET, 0, Double.NaN, stepLength, residual, point);
  }

  void record(
      Step.Kind kind,
      double gap,
      double potential,
      double stepLength,
      double residual,
      Function<Step, Iterate> point) {
    Step step = new Step(steps.size(), kind, gap, potential, stepLength, residual, seconds());
    steps.add(step);
    last = point;
    task.describe(() -> progress(step));
    if (monitor != null) {
      monitor.onStep(step);
    }
    if (options.listener != null) {
      options.listener.accept(point.apply(step));
    }
  }

  private static String progress(Step step) {
    return "Iteration %s: %sresidual %s"
        .formatted(
            Wording.count(step.iteration()),
            step.kind() == Step.Kind.INTERIOR ? "gap " + Wording.number(step.gap()) + ", " : "",
            Wording.number(step.residual()));
  }

  Solution end(Verdict verdict) {
    Iterate iterate;
    Point answer = verdict.answer();
    if (answer != null && steps.get(iterations()).kind() == Step.Kind.ACTIVE_SET) {
      iterate = new Iterate(answer.z(), answer.y(), problem.size(), steps.get(iterations()));
    } else if (last != null) {
      iterate = last.apply(steps.get(iterations()));
    } else {
      Step none = new Step(0, Step.Kind.ACTIVE_SET, 0, Double.NaN, 0, Double.NaN, seconds());
      double[] zeros = new double[problem.size()];
      iterate = new Iterate(problem.bounds.clip(zeros), zeros, zeros.length, none);
    }
    Duration time = Duration.ofNanos(System.nanoTime() - began);
    return new Solution(problem, options.method, verdict, new Trace(steps), iterate, time);
  }

  @Override
  public void close() {
    task.close();
    if (monitor != null) {
      monitor.onFinish();
    }
  }
}
