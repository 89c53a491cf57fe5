package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.solver.methods.ReducedNewton;
import java.util.Arrays;

/**
 * A start for {@link ReducedNewton} from a sample of the rows. The border's equations are sums over
 * the rows, so a sample in which each row stands for many has about the same solution. That
 * replaces the first steps, which are the dear ones, by steps on a fraction of the data.
 */
final class RowSample {
  /** Each sampled row stands for this many; a power of two, so that scaling rounds nothing. */
  private static final int WEIGHT = 16;

  /** Rows are taken in runs that fill a cache line. */
  private static final int RUN = 8;

  /** With fewer sampled rows for each unknown of the border, the guess is not worth its cost. */
  private static final int ROWS_PER_UNKNOWN = 50;

  /** A problem this small is solved before a sample would pay. */
  private static final int MIN_ROWS = 1024;

  /** A sample that stops above this residual has no solution, and its border has run away. */
  private static final double SOLVED = 1e-6;

  private RowSample() {}

  /** A z whose border is the sample's solution; all 0 if there is no sample, or it has none. */
  static double[] start(BoundedLcp problem, LowRank matrix) {
    double[] z = new double[problem.size];
    int count = problem.variables / (WEIGHT * RUN) * RUN;
    if (count < Math.max(MIN_ROWS, (long) ROWS_PER_UNKNOWN * matrix.border())) {
      return z;
    }
    int[] rows = new int[count];
    Arrays.setAll(rows, r -> r / RUN * RUN * WEIGHT + r % RUN);
    // A sampled x is the sum of WEIGHT alike, so its d is that much smaller and its bounds wider.
    LowRank fewer = matrix.sample(rows, 1.0 / WEIGHT, problem.team);
    Bounds bounds =
        new Bounds(
            pick(problem, problem.bounds.lower(), rows, WEIGHT),
            pick(problem, problem.bounds.upper(), rows, WEIGHT));
    BoundedLcp small =
        new BoundedLcp(fewer, pick(problem, problem.c, rows, 1), bounds, problem.team);
    ReducedNewton method = new ReducedNewton(small, fewer, null, start(small, fewer));
    if (method.converge() && method.residual() < SOLVED) {
      System.arraycopy(method.border(), 0, z, problem.variables, matrix.border());
    }
    return z;
  }

  /** The rows' entries times the factor, and then the border's as they are. */
  private static double[] pick(BoundedLcp problem, double[] all, int[] rows, double factor) {
    double[] picked = new double[rows.length + problem.size - problem.variables];
    Arrays.setAll(
        picked,
        r -> r < rows.length ? factor * all[rows[r]] : all[r - rows.length + problem.variables]);
    return picked;
  }
}
