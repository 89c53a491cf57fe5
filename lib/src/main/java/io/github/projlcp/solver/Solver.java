package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.solver.methods.DenseNewton;
import io.github.projlcp.solver.methods.Halt;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.methods.PotentialReduction;
import io.github.projlcp.solver.methods.PredictorCorrector;
import io.github.projlcp.solver.methods.ReducedNewton;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Task;
import java.util.Arrays;
import java.util.function.Consumer;

/** Runs the method that was asked for, from the start that was given, within the limits. */
public final class Solver {
  /**
   * AUTO first tries to finish when the gap has fallen by this factor; most patterns show by then.
   */
  private static final double EARLY_FINISH = 1e-6;

  private final BoundedLcp problem;
  private final Settings settings;
  private final IterationLog log;
  private final Evidence evidence;

  private Solver(BoundedLcp problem, Settings settings, Consumer<Iteration> observer) {
    this.problem = problem;
    this.settings = settings;
    log = new IterationLog(problem.team, settings.maxIterations(), observer);
    evidence = new Evidence(problem, settings.tolerance());
  }

  /** Solves as part of a task, and shows each iteration to the observer on the calling thread. */
  public static Outcome solve(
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
      return Outcome.stopped(halt.reason);
    } catch (OutOfRange e) {
      return Outcome.stopped(Outcome.Kind.OUT_OF_RANGE);
    }
  }

  private Outcome run() {
    switch (settings.algorithm()) {
      case AUTO -> {
        if (!newton()) {
          predictorCorrector(Math.max(EARLY_FINISH, settings.tolerance()));
        }
      }
      case PREDICTOR_CORRECTOR -> predictorCorrector(settings.tolerance());
      case POTENTIAL_REDUCTION, LINE_SEARCH -> {
        boolean search = settings.algorithm() == Settings.Algorithm.LINE_SEARCH;
        PotentialReduction method = new PotentialReduction(problem, log, settings.beta(), search);
        if (!method.start(settings.start(), hint(), evidence)) {
          return evidence.conclude(Outcome.Kind.NO_INTERIOR);
        }
        method.solve(settings.tolerance(), evidence);
      }
    }
    return evidence.conclude(Outcome.Kind.NO_PROGRESS);
  }

  /** The fast route, which may give up. */
  private boolean newton() {
    if (problem.matrix instanceof LowRank lowRank) {
      double[] start = settings.hint() == null ? RowSample.start(problem, lowRank) : hint();
      return new ReducedNewton(problem, lowRank, log, start).solve(evidence);
    }
    return DenseNewton.solve(problem, hint(), log, evidence);
  }

  private void predictorCorrector(double reduction) {
    new PredictorCorrector(problem, log, evidence).solve(hint(), reduction);
  }

  /** The z near which the solve begins, as a new array; by default, 0. */
  private double[] hint() {
    double[] hint = settings.hint();
    if (hint == null) {
      return new double[problem.size];
    }
    return hint.length == problem.size
        ? hint.clone()
        : problem.lift(Arrays.copyOf(hint, problem.variables));
  }
}
