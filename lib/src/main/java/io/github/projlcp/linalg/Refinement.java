package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Iterative refinement, which solves equations in K to rounding level with inexact factors. */
public final class Refinement {
  /** A residual below this share of its terms is as small as refinement can make it. */
  public static final double REFINED = 2e-15;

  /** Each round gains several digits if it gains any, so this many reach rounding. */
  private static final int MAX_ROUNDS = 12;

  /** A solution that leaves this share of the right-hand side is that of a singular matrix. */
  private static final double SINGULAR = 1e-6;

  /** Terms this much larger than the right-hand side come from the shift of a singular matrix. */
  private static final double MAX_CANCELLATION = 1e-2 / NewtonSystem.SHIFT;

  /** When refinement stops. */
  public enum Goal {
    /** Once the residuals are rounding. */
    SMALL_RESIDUAL,

    /** Once the corrections are rounding too, which an ill-conditioned matrix reaches later. */
    ALL_DIGITS
  }

  private Refinement() {}

  /**
   * Moves z toward y = 0 wherever theta does not hold it, for as long as the corrections or the
   * residuals shrink.
   *
   * @param theta was added to the diagonal of the matrix whose factors the problem's system holds
   * @param y the residuals at z, with the sizes of their terms in {@code sizes}
   * @param evaluate brings y and sizes up to date with z
   * @return the correction that would not shrink, if the equations contradict each other
   */
  public static double @Nullable [] refine(
      BoundedLcp problem,
      Theta theta,
      double[] z,
      double[] y,
      double[] sizes,
      Runnable evaluate,
      Goal goal) {
    double[] step = new double[problem.size];
    double previous = Double.POSITIVE_INFINITY;
    double lastResidual = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean refined = true;
      for (int i = 0; i < problem.size; i++) {
        step[i] = theta.isHeld(i) ? 0 : -y[i];
        refined &= Math.abs(step[i]) <= REFINED * sizes[i];
      }
      if (refined && goal == Goal.SMALL_RESIDUAL) {
        break;
      }
      double residual = problem.dualNorm(step);
      problem.system().solve(step);
      double length = problem.norm(step);
      if (!((length <= previous / 2 || residual < lastResidual / 2) && Double.isFinite(length))) {
        return refined || !Double.isFinite(length) ? null : step;
      }
      previous = length;
      lastResidual = residual;
      Vectors.addMultiple(1, step, 0, problem.size, z);
      evaluate.run();
      if (refined && length <= REFINED * problem.norm(z)) {
        break;
      }
    }
    return null;
  }

  /** The solution of (M + diag θ)x = b; none if the matrix is singular, or nearly so. */
  public static Optional<double[]> solveShifted(Structure matrix, double[] theta, double[] b) {
    BoundedLcp problem = BoundedLcp.unconstrained(matrix);
    double[] shift = Arrays.copyOf(theta, problem.size);
    double[] side = Arrays.copyOf(b, problem.size);
    double[] z = new double[problem.size];
    double[] constant = new double[problem.size];
    double[] y = Arrays.stream(side).map(entry -> -entry).toArray();
    double[] sizes = Arrays.stream(side).map(Math::abs).toArray();
    Runnable evaluate =
        () -> {
          Arrays.setAll(constant, i -> shift[i] * z[i] - side[i]);
          matrix.apply(z, constant, y, sizes, problem.team);
          Arrays.setAll(sizes, i -> sizes[i] + Math.abs(shift[i] * z[i]));
        };
    problem.system().factor(new Theta(shift), problem::scaling, 0);
    refine(problem, new Theta(shift), z, y, sizes, evaluate, Goal.ALL_DIGITS);
    double data = problem.dualNorm(side);
    double terms = problem.dualNorm(sizes);
    return problem.dualNorm(y) <= Math.min(SINGULAR * data, 10 * REFINED * terms)
            && terms <= MAX_CANCELLATION * data
        ? Optional.of(Arrays.copyOf(z, b.length))
        : Optional.empty();
  }
}
