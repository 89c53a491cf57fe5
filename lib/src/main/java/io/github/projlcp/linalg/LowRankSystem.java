package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of {@link LowRank} in O(nk²). With W = (D + Θ)⁻¹, eliminating Δx leaves
 *
 * <pre>  (E + GᵀWF)Δs = b_s + GᵀWb_x,   Δx = W(b_x − FΔs),</pre>
 *
 * <p>where E is 1 for t and Θ for λ. These are steps 4 to 7 of the paper's Fig. 2, whose k×k matrix
 * is this one times −ΦᵀΦ.
 */
public final class LowRankSystem implements NewtonSystem {
  private final LowRank matrix;
  private final Supplier<double[]> stiffness;
  private final Team team;
  private final WeightedGram gram;
  private int[] moving = new int[0];
  private double[] work = new double[0];
  private @Nullable Lu lu;

  LowRankSystem(LowRank matrix, Supplier<double[]> stiffness, Team team) {
    Heap.require("the Newton system", 4.0 * matrix.border() * matrix.border());
    this.matrix = matrix;
    this.stiffness = stiffness;
    this.team = team;
    gram = new WeightedGram(matrix.g, matrix.f);
  }

  @Override
  public void factor(double[] theta) {
    gram.update(matrix.d, theta, team);
    factorBorder(theta);
  }

  /** The same as {@link #factor} when only the border's part of Θ has changed, in O(k³). */
  public void factorBorder(double[] theta) {
    int n = matrix.variables();
    moving =
        IntStream.range(0, matrix.border()).filter(j -> Double.isFinite(theta[n + j])).toArray();
    double[][] columns = new double[moving.length][moving.length];
    double[] sizes = new double[moving.length];
    for (int c = 0; c < moving.length; c++) {
      int j = moving[c];
      Arrays.setAll(columns[c], r -> gram.get(moving[r], j));
      double own = (j < matrix.rank ? 1 : 0) + theta[n + j];
      sizes[c] = own + Math.abs(columns[c][c]);
      if (sizes[c] == 0) { // A constraint whose variables are all held.
        sizes[c] = stiffness.get()[n + j];
      }
      columns[c][c] += own + SHIFT * sizes[c];
    }
    lu = new Lu(columns, sizes, team);
  }

  /** Δs for a right-hand side that is zero but on the border, in O(k²). */
  public double[] solveBorder(double[] b) {
    double[] packed = Arrays.stream(moving).mapToDouble(j -> b[j]).toArray();
    Objects.requireNonNull(lu).solve(packed);
    double[] step = new double[matrix.border()];
    for (int c = 0; c < moving.length; c++) {
      step[moving[c]] = packed[c];
    }
    return step;
  }

  @Override
  public void solve(double[] b) {
    int n = matrix.variables();
    int width = matrix.border();
    double[] weights = gram.weights();
    Kernels kernels = matrix.f.kernels();
    if (work.length < n) {
      work = new double[n];
    }
    Team.Partial reduce =
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            work[i] = weights[i] * b[i];
          }
          matrix.g.addDots(work, from, to, sums);
        };
    double[] reduced = team.sum(n, width, 2 * width, reduce);
    for (int j = 0; j < width; j++) {
      reduced[j] += b[n + j];
    }
    double[] step = solveBorder(reduced);
    System.arraycopy(step, 0, b, n, width);
    double[] negated = Arrays.stream(step).map(entry -> -entry).toArray();
    team.forBlocks(
        n,
        width,
        (from, to) -> {
          kernels.combine(matrix.f.columns, negated, from, to, b);
          for (int i = from; i < to; i++) {
            b[i] *= weights[i];
          }
        });
  }
}
