package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of {@link LowRank} in O(nk²). With W = (D + Θ)⁻¹, eliminating Δx leaves
 *
 * <pre>  (E + GᵀWF)Δs = b_s + GᵀWb_x,   Δx = W(b_x − FΔs),</pre>
 *
 * <p>where E is 1 for t and Θ for λ. These are steps 4 to 7 of the paper's Fig. 2, whose k×k matrix
 * is this one times −ΦᵀΦ.
 *
 * <p>A few variables may be {@link Retained}, which makes those the {@link BorderEquations}.
 */
public final class LowRankSystem implements NewtonSystem {
  private final LowRank matrix;
  private final Team team;
  private final WeightedGram gram;
  private @Nullable Retained retained;
  private BorderEquations.@Nullable Solver solver;
  private double[] work = new double[0];

  LowRankSystem(LowRank matrix, Team team) {
    this.matrix = matrix;
    this.team = team;
    gram = new WeightedGram(matrix.g, matrix.f);
    Heap.require("the Newton system", 4 * gram.length());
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
    retained = Retained.of(matrix, gram.places(), theta, scaling);
    gram.update(matrix.d, retained.others().values(), team);
    factorBorder(theta, scaling, damping);
  }

  /** The same as {@link #factor} when only the border's part of Θ has changed, in O(k³). */
  public void factorBorder(Theta theta, Supplier<double[]> scaling, double damping) {
    solver = null; // Its memory is needed for the next one.
    BorderEquations equations =
        new BorderEquations(
            matrix, Objects.requireNonNull(retained), j -> gram.get(j, j), theta, scaling, damping);
    solver = new BorderFactors(equations, gram, team);
  }

  /** Δs for a right-hand side that is zero but on the border, in O(k²). D must be positive. */
  public double[] solveBorder(double[] b) {
    double[] step = b.clone();
    Objects.requireNonNull(solver)
        .solve(step, new double[Objects.requireNonNull(retained).all().length]);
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
          matrix.g.addDots(work, from, to, sums);
        };
    double[] step = Arrays.copyOf(team.sum(n, matrix.g.rowLength(), 2 * width, reduce), width);
    for (int j = 0; j < width; j++) {
      step[j] += b[n + j];
    }
    int[] variables = Objects.requireNonNull(retained).all();
    double[] ofRetained = Arrays.stream(variables).mapToDouble(i -> b[i]).toArray();
    Objects.requireNonNull(solver).solve(step, ofRetained);
    System.arraycopy(step, 0, b, n, width);
    double[] negated = Arrays.stream(step).map(entry -> -entry).toArray();
    team.forBlocks(
        n,
        matrix.f.rowLength(),
        (from, to) -> {
          matrix.f.combine(negated, from, to, b);
          for (int i = from; i < to; i++) {
            b[i] *= weights[i];
          }
        });
    for (int c = 0; c < variables.length; c++) {
      b[variables[c]] = ofRetained[c];
    }
  }
}
