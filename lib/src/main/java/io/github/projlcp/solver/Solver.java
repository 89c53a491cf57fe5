package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.solver.methods.Halt;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Task;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the {@link Driver} on its threads, within the limits of time and iterations. */
public final class Solver {
  /** How a solve ended, and the GᵀWF that a warm start may go on with. */
  public record Report(Outcome outcome, WeightedGram.@Nullable Saved gram) {}

  private Solver() {}

  /** Solves as part of a task, and shows each iteration to the observer on the calling thread. */
  public static Report solve(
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
      return run(problem.on(new Team(settings.threads(), poll)), settings, observer);
    } catch (Halt halt) {
      return new Report(Outcome.stopped(halt.reason), null);
    } catch (OutOfRange e) {
      return new Report(Outcome.stopped(Outcome.Kind.OUT_OF_RANGE), null);
    }
  }

  private static Report run(BoundedLcp problem, Settings settings, Consumer<Iteration> observer) {
    IterationLog log = new IterationLog(problem.team, settings.maxIterations(), observer);
    Driver driver = new Driver(problem, settings.tolerance(), log);
    if (!(problem instanceof LowRankLcp lowRank)) {
      return new Report(driver.solve(settings), null);
    }
    WeightedGram gram = lowRank.system().gram();
    gram.resume(settings.gram());
    return new Report(driver.solve(settings), gram.save());
  }
}
