package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankSystem;
import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.solver.methods.Halt;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.PotentialReduction;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Noise;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the method that was asked for, from the start that was given, within the limits. */
public final class Solver {
  private final BoundedLcp problem;
  private final Settings settings;
  private final IterationLog log;

  /** How a solve ended, and the GᵀWF that a warm start may go on with. */
  public record Result(Outcome outcome, WeightedGram.@Nullable Saved gram) {}

  private Solver(BoundedLcp problem, Settings settings, Consumer<Iteration> observer) {
    this.problem = problem;
    this.settings = settings;
    log = new IterationLog(problem.team, settings.maxIterations(), observer);
  }

  /** Solves as part of a task, and shows each iteration to the observer on the calling thread. */
  public static Result solve(
      BoundedLcp problem, Settings settings, Task task, Consumer<Iteration> observer) {
    Thread caller = Thread.currentThread();
    long began = System.nanoTime();
    Runnable poll =
        () -> {
          task.show();
          if (caller.isInterrupted()) {
            throw new Halt(Outcome.Kind.INTERRUPTED);
          }
          if ((System.nanoTime() - began) / 1e9 >= settings.seconds()) {
            throw new Halt(Outcome.Kind.TIME_LIMIT);
          }
        };
    try {
      return new Solver(problem.on(new Team(settings.threads(), poll)), settings, observer).run();
    } catch (Halt halt) {
      return new Result(Outcome.stopped(halt.reason), null);
    } catch (OutOfRange e) {
      return new Result(Outcome.stopped(Outcome.Kind.OUT_OF_RANGE), null);
    }
  }

  private Result run() {
    if (!(problem.matrix instanceof LowRank && problem.system() instanceof LowRankSystem system)) {
      return new Result(outcome(), null);
    }
    system.gram().resume(settings.gram());
    return new Result(outcome(), system.gram().save());
  }

  private Outcome outcome() {
    Evidence evidence = new Evidence(problem, settings.tolerance());
    if (settings.algorithm() == Settings.Algorithm.POTENTIAL_REDUCTION
        || settings.algorithm() == Settings.Algorithm.LINE_SEARCH) {
      return paper(evidence);
    }
    Optional<Outcome> withoutNoise =
        Noise.in(problem).flatMap(noise -> solveWithout(noise, evidence));
    if (withoutNoise.isPresent()) {
      return withoutNoise.get();
    }
    fast(problem, evidence);
    return conclude(evidence, Outcome.Kind.NO_PROGRESS);
  }

  private Outcome paper(Evidence evidence) {
    boolean search = settings.algorithm() == Settings.Algorithm.LINE_SEARCH;
    PotentialReduction method = new PotentialReduction(problem, log, settings.beta(), search);
    if (!method.start(settings.start(), hint(), evidence)) {
      return conclude(evidence, Outcome.Kind.NO_INTERIOR);
    }
    method.solve(settings.tolerance(), evidence);
    return conclude(evidence, Outcome.Kind.NO_PROGRESS);
  }

  private void fast(BoundedLcp version, Evidence evidence) {
    FastMethods methods = new FastMethods(settings.tolerance());
    if (settings.algorithm() == Settings.Algorithm.PREDICTOR_CORRECTOR) {
      new PredictorCorrector(version, hint(), log).solve(settings.tolerance(), evidence);
    } else if (version.matrix instanceof LowRank matrix && !matrix.isPrecise()) {
      new WorkingSet(version, matrix, methods)
          .solve(
              settings.hint() == null ? null : hint(),
              settings.tolerance(),
              log,
              evidence,
              () -> Conflict.find(version, settings.tolerance(), evidence));
    } else {
      methods.solve(version, hint(), log, evidence);
    }
  }

  /** Noise could stall the methods, so the problem without it comes first. */
  private Optional<Outcome> solveWithout(Noise noise, Evidence evidence) {
    BoundedLcp clean = noise.removed();
    Evidence own = new Evidence(clean, settings.tolerance());
    fast(clean, own);
    return Optional.ofNullable(own.conclude(Outcome.Kind.NO_PROGRESS).answer())
        .flatMap(answer -> noise.settle(answer, evidence));
  }

  /** Where there is no answer, asks whether the constraints alone are to blame, and which. */
  private Outcome conclude(Evidence evidence, Outcome.Kind reason) {
    Outcome outcome = evidence.conclude(reason);
    if (outcome.answer() != null || !problem.isConstrained()) {
      return outcome;
    }
    Conflict.find(problem, settings.tolerance(), evidence);
    return evidence.conclude(reason);
  }

  /** The z near which the solve begins, which must not be changed; by default, 0. */
  private double[] hint() {
    double[] hint = settings.hint();
    if (hint == null) {
      return new double[problem.size];
    }
    return hint.length == problem.size
        ? hint
        : problem.lift(Arrays.copyOf(hint, problem.variables));
  }
}
