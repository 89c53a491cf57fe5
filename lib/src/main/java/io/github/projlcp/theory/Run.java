package io.github.projlcp.theory;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;

/** A solve with its points kept: the start, then one for each iteration. */
public final class Run extends Trajectory {
  private final Solution solution;

  private Run(Solution solution, List<Point> points) {
    super(points);
    this.solution = solution;
  }

  /** Solves the problem and records the way there. The recorder replaces any listener. */
  public static Run of(Lcp problem, Options options) {
    List<Point> points = new ArrayList<>();
    return new Run(problem.solve(options.onIteration(it -> points.add(Point.of(it)))), points);
  }

  /** Returns the result of the solve. */
  public Solution solution() {
    return solution;
  }

  /** Returns 0, 1, 2 and so on, one for each point, to plot against. */
  public double[] iterations() {
    return Vectors.of(points().size(), i -> i);
  }

  @Override
  public String toString() {
    return solution.method() + ": " + solution.status() + ", " + points().size() + " points";
  }
}
