package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.solver.proof.Outcome;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts a solve's iterations against their limit, and passes each one on to an observer. */
public final class IterationLog {
  private final Team team;
  private final Consumer<Iteration> observer;
  private final boolean limitIsGiven;
  private int limit;
  private int recorded;
  private UnaryOperator<Iteration.Pair> view = UnaryOperator.identity();

  /** With a null limit, a method may set its own. */
  public IterationLog(Team team, @Nullable Integer limit, Consumer<Iteration> observer) {
    this.team = team;
    this.observer = observer;
    limitIsGiven = limit != null;
    this.limit = limit == null ? Integer.MAX_VALUE : limit;
  }

  /** A log that nobody reads and that sets no limit, for work that is no iteration of the solve. */
  public static IterationLog silent(Team team) {
    return new IterationLog(team, null, iteration -> {});
  }

  /** Works on a smaller problem, whose vectors the function turns into the present problem's. */
  public Result within(UnaryOperator<Iteration.Pair> expand, Supplier<Result> work) {
    UnaryOperator<Iteration.Pair> outer = view;
    view = pair -> outer.apply(expand.apply(pair));
    Result result = work.get();
    view = outer;
    return result;
  }

  /** Sets the iteration limit, unless the user has. */
  void limitByDefault(double iterations) {
    if (!limitIsGiven) {
      limit = (int) Math.ceil(iterations);
    }
  }

  /** Call before the work of each iteration, while the last recorded point is still whole. */
  void beginIteration() {
    team.poll();
    if (recorded > limit) {
      throw new Halt(Outcome.Kind.ITERATION_LIMIT);
    }
  }

  void record(Iteration iteration) {
    recorded++;
    UnaryOperator<Iteration.Pair> as = view;
    observer.accept(
        new Iteration(
            iteration.interior(),
            iteration.gap(),
            iteration.potential(),
            iteration.stepLength(),
            iteration.residual(),
            () -> as.apply(iteration.vectors().get())));
  }
}
