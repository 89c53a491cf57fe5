package io.github.projlcp.linalg;

import static io.github.projlcp.linalg.NewtonSystem.SHIFT;

import java.util.function.Supplier;

/**
 * The small system of a {@link LowRankSystem}, for the border's Δs and the {@link Retained}
 * variables' Δx. With R for their rows, it is
 *
 * <pre>
 *   (E + GᵀWF)Δs − G_RᵀΔx = b_s,
 *   F_RΔs + (D + Θ)Δx = b_x.
 * </pre>
 *
 * <p>This class has its diagonal, with the shift and the damping. It stays valid while Θ does.
 */
final class BorderEquations {
  /** Solves the equations. */
  interface Solver {
    /**
     * Replaces the right-hand side by the solution, which is 0 where the border is held.
     *
     * @param ofRetained an entry for each of {@link #variables}
     * @param share how much of the right-hand side may be left as a residual, if that saves work
     * @return false if it gave up
     */
    boolean solve(double[] ofBorder, double[] ofRetained, double share);
  }

  final LowRank matrix;
  final Retained retained;

  /** The retained variables, and then the partners. */
  final int[] variables;

  /** Whether each unknown of the border may move. */
  final boolean[] moves;

  /** The diagonal of GᵀWF. */
  final double[] diagonal;

  /** What is added to it, and how large the whole entry could be. */
  final double[] own;

  final double[] sizes;

  /** The diagonal of each of the variables, and how large it could be. */
  final double[] pivots;

  final double[] pivotSizes;

  BorderEquations(
      LowRank matrix,
      Retained retained,
      double[] diagonal,
      Theta theta,
      Supplier<double[]> scaling,
      double damping) {
    this.matrix = matrix;
    this.retained = retained;
    this.diagonal = diagonal;
    int n = matrix.variables();
    int width = matrix.border();
    double[] added = theta.values();
    variables = retained.all();
    pivots = new double[variables.length];
    pivotSizes = new double[variables.length];
    for (int r = 0; r < variables.length; r++) {
      int i = variables[r];
      pivotSizes[r] = scaling.get()[i];
      pivots[r] = matrix.d[i] + added[i] + SHIFT * pivotSizes[r];
    }
    double[] ofRetained = new double[width];
    for (int r = 0; width > matrix.rank && r < variables.length; r++) {
      double size = pivotSizes[r];
      matrix.f.visitRow(variables[r], (i, j, entry) -> ofRetained[j] += entry * (entry / size));
    }
    moves = new boolean[width];
    own = new double[width];
    sizes = new double[width];
    for (int j = 0; j < width; j++) {
      moves[j] = !theta.isHeld(n + j);
      if (!moves[j]) {
        continue;
      }
      boolean multiplier = j >= matrix.rank;
      double product = Math.abs(diagonal[j]);
      own[j] = (multiplier ? 0 : 1) + added[n + j];
      sizes[j] = own[j] + product + (multiplier ? ofRetained[j] : 0);
      if (sizes[j] == 0) { // A constraint whose variables are all held.
        sizes[j] = scaling.get()[n + j];
      }
      // A t that no free variable touches is solved exactly, and so reaches an exact 0.
      own[j] += multiplier || product > 0 ? SHIFT * sizes[j] : 0;
      if (damping > 0 && multiplier && theta.isFree(n + j)) {
        own[j] += damping * NewtonSystem.sizeOfMultiplier(scaling.get()[n + j], sizes[j]);
      }
    }
  }
}
