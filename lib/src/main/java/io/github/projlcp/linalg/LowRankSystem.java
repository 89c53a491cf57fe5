package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.linalg.kernels.WeightedRows;
import io.github.projlcp.support.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system of {@link LowRank} in O(nk²). With W = (D + Θ)⁻¹, eliminating Δx leaves
 *
 * <pre>  (E + GᵀWF)Δs = b_s + GᵀWb_x,   Δx = W(b_x − FΔs),</pre>
 *
 * <p>where E is 1 for t and Θ for λ. These are steps 4 to 7 of the paper's Fig. 2, whose k×k matrix
 * is this one times −ΦᵀΦ. A few variables may be {@link Retained}, which makes it the {@link
 * BorderEquations}.
 *
 * <p>Those are factored, unless F is sparse and wide. Then they are solved by iteration, until that
 * has once cost more than factoring would have.
 */
public final class LowRankSystem implements NewtonSystem {
  /** The residual that an iteration leaves. A caller that needs all digits refines. */
  private static final double RESIDUAL = 1e-8;

  /** An interior step's solves take about so many passes together, if they iterate. */
  private static final double MANY_PASSES = 2000;

  private final LowRank matrix;
  private final Team team;
  private final WeightedGram gram;
  private final BorderCosts costs;
  private boolean iterates;

  /** The arguments of the latest factoring. */
  private record Request(Theta theta, Supplier<double[]> scaling, double damping) {}

  private @Nullable Request request;
  private @Nullable Retained retained;
  private BorderEquations.@Nullable Solver solver;

  /** The diagonals of W and of GᵀWF. */
  private double[] weights = new double[0];

  private double[] diagonal = new double[0];

  /** Multiplies by GᵀWF. */
  private UnaryOperator<double[]> product = UnaryOperator.identity();

  private double[] work = new double[0];

  LowRankSystem(LowRank matrix, Team team) {
    this.matrix = matrix;
    this.team = team;
    gram = new WeightedGram(matrix.g, matrix.f);
    costs = BorderCosts.of(matrix, gram);
    iterates = costs.iterates();
  }

  /** GᵀWF, which a warm start takes over from the solve before it. */
  public WeightedGram gram() {
    return gram;
  }

  /** Whether the small system is solved by iteration, for now. */
  public boolean iterates() {
    return iterates;
  }

  /** Whether a factoring would cost more than any likely iteration. */
  public boolean isTooWideToFactor() {
    return iterates && costs.factoringInPasses() > MANY_PASSES;
  }

  private boolean formsGram() {
    return !iterates || costs.formsGram();
  }

  @Override
  public void factor(Theta theta, Supplier<double[]> given, double damping) {
    Supplier<double[]> scaling = iterates ? kept(given) : given;
    for (int i = 0; damping > 0 && i < matrix.variables(); i++) {
      if (theta.isFree(i)) {
        theta.values()[i] = damping * scaling.get()[i];
      }
    }
    retained =
        iterates
            ? BorderIteration.retain(matrix, gram.places().crossing, theta, scaling)
            : Retained.of(matrix, gram.places(), theta, scaling);
    double[] others = retained.others().values();
    if (formsGram()) {
      if (gram.weights().length == 0) {
        Heap.require("the Newton system", 4 * gram.length());
      }
      gram.update(matrix.d, others, team);
      weights = gram.weights();
      diagonal = gram.diagonal();
      product = gram::times;
    } else {
      weights = weights.length == 0 ? new double[matrix.variables()] : weights;
      for (int i = 0; i < weights.length; i++) {
        weights[i] = 1 / (matrix.d[i] + others[i]);
      }
      WeightedRows rows = new WeightedRows(matrix.f, weights, team);
      diagonal = rows.diagonal();
      product = rows::times;
    }
    factorBorder(theta, scaling, damping);
  }

  /** Copies the vector when it is first asked for. Its owner may reuse it before a later solve. */
  private static Supplier<double[]> kept(Supplier<double[]> vector) {
    List<double[]> copy = new ArrayList<>(1);
    return () -> {
      if (copy.isEmpty()) {
        copy.add(vector.get().clone());
      }
      return copy.get(0);
    };
  }

  /** The same as {@link #factor} when only the border's part of Θ has changed, in O(k³). */
  public void factorBorder(Theta theta, Supplier<double[]> scaling, double damping) {
    solver = null; // Its memory is needed for the next one.
    request = new Request(theta, scaling, damping);
    BorderEquations equations =
        new BorderEquations(
            matrix, Objects.requireNonNull(retained), diagonal, theta, scaling, damping);
    solver =
        iterates
            ? new BorderIteration(equations, product, costs.budget(), team)
            : new BorderFactors(equations, gram, team);
  }

  /** Solves the small system; false if it was factored anew instead, and must be asked again. */
  private boolean solveSmall(double[] ofBorder, double[] ofRetained, double share) {
    if (Objects.requireNonNull(solver).solve(ofBorder, ofRetained, share)) {
      return true;
    }
    iterates = false;
    Request last = Objects.requireNonNull(request);
    factor(last.theta, last.scaling, last.damping);
    return false;
  }

  /**
   * Δs for a right-hand side that is zero but on the border. D must be positive.
   *
   * @param share how much of b may be left as a residual, if that saves work
   */
  public double[] solveBorder(double[] b, double share) {
    double[] step = b.clone();
    double[] none = new double[Objects.requireNonNull(retained).all().length];
    return solveSmall(step, none, share) ? step : solveBorder(b, share);
  }

  @Override
  public void solve(double[] b) {
    int n = matrix.variables();
    int width = matrix.border();
    work = work.length == 0 ? new double[n] : work;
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
    if (!solveSmall(step, ofRetained, RESIDUAL)) {
      solve(b);
      return;
    }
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
