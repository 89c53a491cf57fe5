package io.github.projlcp.linalg;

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
 *
 * <p>Where D has zeros, W can be infinite, or so large that it swamps the sum. Such variables are
 * not eliminated, but join the small system. There are no more of them than it has rows, unless the
 * data has ties; the ties then get a small diagonal, which refinement takes out again.
 */
public final class LowRankSystem implements NewtonSystem {
  /** The small system takes so many variables with a tiny pivot, beyond its own rows. */
  private static final int SPARE = 32;

  /** The share of their scaling that further such variables get on the diagonal. */
  private static final double TIE_DIAGONAL = 1e-11;

  private final LowRank matrix;
  private final Team team;
  private final LowRank.Factors factors;
  private final WeightedGram gram;
  private int[] moving = new int[0];

  /** The variables that are not eliminated. */
  private int[] retained = new int[0];

  private double[] work = new double[0];
  private @Nullable Lu lu;

  LowRankSystem(LowRank matrix, Team team) {
    Heap.require("the Newton system", 4.0 * matrix.border() * matrix.border());
    this.matrix = matrix;
    this.team = team;
    factors = matrix.factors(team);
    gram = new WeightedGram(factors.g(), factors.f());
  }

  /** GᵀWF, which a warm start takes over from the solve before it. */
  public WeightedGram gram() {
    return gram;
  }

  @Override
  public void factor(Theta theta, Supplier<double[]> scaling, double damping) {
    for (int i = 0; damping > 0 && i < matrix.variables(); i++) {
      if (theta.isFree(i)) {
        theta.values()[i] = damping * scaling.get()[i];
      }
    }
    Theta rest =
        matrix.hasPositiveDiagonal() ? theta : withoutRetained(theta.values(), scaling.get());
    gram.update(matrix.d, rest.values(), team);
    factorBorder(theta, scaling, damping);
  }

  /**
   * Chooses the variables with the least pivots, and returns the Θ with which the others are
   * eliminated.
   */
  private Theta withoutRetained(double[] theta, double[] h) {
    double[] d = matrix.d;
    double[] rest = Arrays.copyOf(theta, d.length);
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; i < d.length; i++) {
      if (d[i] + theta[i] < TINY_PIVOT * h[i]) {
        found.add(i);
        rest[i] = Math.max(theta[i], TIE_DIAGONAL * h[i] - d[i]);
      }
    }
    int[] all = found.build().toArray();
    double[] shares =
        Arrays.stream(all).mapToDouble(i -> (d[i] + theta[i]) / h[i]).sorted().toArray();
    int count = Math.min(all.length, matrix.border() + SPARE);
    retained =
        Arrays.stream(all)
            .filter(i -> (d[i] + theta[i]) / h[i] <= shares[count - 1])
            .limit(count)
            .toArray();
    Theta others = new Theta(rest);
    for (int i : retained) {
      others.setHeld(i, true);
    }
    return others;
  }

  /** The same as {@link #factor} when only the border's part of Θ has changed, in O(k³). */
  public void factorBorder(Theta theta, Supplier<double[]> scaling, double damping) {
    double[] added = theta.values();
    int n = matrix.variables();
    moving =
        IntStream.range(0, matrix.border()).filter(j -> Double.isFinite(added[n + j])).toArray();
    int size = moving.length + retained.length;
    double[][] columns = new double[size][size];
    double[] sizes = new double[size];
    for (int c = 0; c < moving.length; c++) {
      int j = moving[c];
      for (int r = 0; r < moving.length; r++) {
        columns[c][r] = gram.get(moving[r], j);
      }
      double own = (j < matrix.rank ? 1 : 0) + added[n + j];
      sizes[c] = own + Math.abs(columns[c][c]);
      for (int r = 0; r < retained.length; r++) {
        double entry = matrix.f.get(retained[r], j);
        columns[c][moving.length + r] = entry;
        columns[moving.length + r][c] = -matrix.g.get(retained[r], j);
        sizes[c] += j < matrix.rank ? 0 : entry * (entry / scaling.get()[retained[r]]);
      }
      if (sizes[c] == 0) { // A constraint whose variables are all held.
        sizes[c] = scaling.get()[n + j];
      }
      columns[c][c] += own + SHIFT * sizes[c];
      if (damping > 0 && j >= matrix.rank && theta.isFree(n + j)) {
        columns[c][c] += damping * NewtonSystem.sizeOfMultiplier(scaling.get()[n + j], sizes[c]);
      }
    }
    for (int c = moving.length; c < size; c++) {
      int i = retained[c - moving.length];
      sizes[c] = scaling.get()[i];
      columns[c][c] = matrix.d[i] + added[i] + SHIFT * sizes[c];
    }
    lu = new Lu(columns, sizes, team);
  }

  /** Δs for a right-hand side that is zero but on the border, in O(k²). D must be positive. */
  public double[] solveBorder(double[] b) {
    return solveSmall(b, new double[retained.length]);
  }

  /** Returns Δs, and replaces the retained variables' right-hand side by their Δx. */
  private double[] solveSmall(double[] b, double[] ofRetained) {
    double[] packed = new double[moving.length + retained.length];
    for (int c = 0; c < moving.length; c++) {
      packed[c] = b[moving[c]];
    }
    System.arraycopy(ofRetained, 0, packed, moving.length, retained.length);
    Objects.requireNonNull(lu).solve(packed);
    System.arraycopy(packed, moving.length, ofRetained, 0, retained.length);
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
    if (work.length < n) {
      work = new double[n];
    }
    Team.Partial reduce =
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            work[i] = weights[i] * b[i];
          }
          factors.g().addDots(work, from, to, sums);
        };
    double[] reduced = team.sum(n, width, 2 * width, reduce);
    for (int j = 0; j < width; j++) {
      reduced[j] += b[n + j];
    }
    double[] ofRetained = Arrays.stream(retained).mapToDouble(i -> b[i]).toArray();
    double[] step = solveSmall(reduced, ofRetained);
    System.arraycopy(step, 0, b, n, width);
    double[] negated = Arrays.stream(step).map(entry -> -entry).toArray();
    team.forBlocks(
        n,
        width,
        (from, to) -> {
          factors.f().combine(negated, from, to, b);
          for (int i = from; i < to; i++) {
            b[i] *= weights[i];
          }
        });
    for (int c = 0; c < retained.length; c++) {
      b[retained[c]] = ofRetained[c];
    }
  }
}
