package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;

/**
 * The paper's recovery of x from w, for a {@link LowRank} problem. A border s gives p = Fs + q, and
 * x = clip(−p/d) then solves x's rows exactly. One pass over F does that, and sums what is left in
 * the border's rows.
 */
public final class Recovery {
  /**
   * The border's rows of Kz + c at a recovered x.
   *
   * @param sizes the sizes of their terms
   * @param changes how many variables met a bound, left one or went over to the other
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record BorderRows(double[] values, double[] sizes, int changes) {}

  /** Its first entries are the x of the latest trial. */
  public final double[] z;

  /** For that x, a variable is free between its bounds, and held elsewhere. */
  public final Theta theta;

  private final BoundedLcp problem;
  private final LowRank matrix;
  private double[] p;
  private double[] trial;

  public Recovery(LowRankLcp problem) {
    this.problem = problem;
    matrix = problem.lowRank;
    z = new double[problem.size];
    theta = new Theta(problem.size);
    p = new double[problem.variables];
    trial = new double[problem.variables];
  }

  /** Tries the border s, and computes its p anew. */
  public BorderRows tryBorder(double[] s) {
    return pass(s, problem.c, s);
  }

  /** Tries the border s, which is the accepted one plus the change, and updates that one's p. */
  public BorderRows tryChange(double[] s, double[] change) {
    return pass(s, p, change);
  }

  /** Makes the latest trial the accepted one. */
  public void accept() {
    double[] accepted = trial;
    trial = p;
    p = accepted;
  }

  /** The accepted p, shared. It stays as it is until another is accepted. */
  public double[] accepted() {
    return p;
  }

  /** The p of the latest trial, shared. */
  public double[] trial() {
    return trial;
  }

  private BorderRows pass(double[] s, double[] base, double[] factors) {
    int width = matrix.border();
    Kernels kernels = matrix.f.kernels();
    Bounds bounds = problem.bounds;
    double[] out = trial;
    Team.Partial block =
        (from, to, sums) -> {
          System.arraycopy(base, from, out, from, to - from);
          matrix.f.combine(factors, from, to, out);
          sums[2 * width] +=
              kernels.clip(
                  out, matrix.d, bounds.lower(), bounds.upper(), from, to, z, theta.values());
          matrix.g.addDots(z, from, to, sums);
        };
    double[] sums = problem.team.sum(problem.variables, matrix.f.rowLength(), 2 * width + 1, block);
    matrix.borderRows(s, problem.c, sums);
    return new BorderRows(
        Arrays.copyOf(sums, width),
        Arrays.copyOfRange(sums, width, 2 * width),
        (int) sums[2 * width]);
  }
}
