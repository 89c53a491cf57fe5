package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.solver.proof.Finish;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paper's method. This one loop is Fig. 1 on a dense matrix and Fig. 2 on a projective one: the
 * two differ only in how the Newton system is solved.
 */
public final class PotentialReduction {
  /** Theorem 6.1: each step lowers the potential by this much or more. */
  private static final double DROP = 1.0 / 5;

  /** If the finish fails at the gap that was asked for, it is tried again this much lower. */
  private static final double RETRY_REDUCTION = 1e-2;

  /** Below this share of the first gap, the sign pattern has nothing more to show. */
  private static final double LEAST_GAP = 1e-24;

  /** The line search stops this short of the boundary, where the potential may have no minimum. */
  private static final double INSIDE = 0.999;

  /** Bisections of the step length; the potential is flat at its minimum, so few digits matter. */
  private static final int BISECTIONS = 16;

  /**
   * A built start has its products within this share of their mean, so its first steps are long.
   */
  private static final double START_SPREAD = 0.25;

  private final InteriorPoint point;
  private final boolean search;
  private final IterationLog log;
  private final int n;
  private final double beta;

  /**
   * Sets the method up.
   *
   * @param beta the paper's β, or null for its own choice
   * @param search whether to search for the best step length, in place of equation (7)
   */
  public PotentialReduction(
      BoundedLcp problem, IterationLog log, @Nullable Double beta, boolean search) {
    this.log = log;
    this.search = search;
    point = new InteriorPoint(problem);
    n = point.pairs;
    this.beta = beta == null ? n / (n + Math.sqrt(n)) : beta;
  }

  /** Finds a strictly feasible start, and solves from it. The search runs away if there is none. */
  public Result solve(double @Nullable [] x, double[] hint, double tolerance, Finish finish) {
    if (!start(x, hint)) {
      return new Result.RanAway(point.z);
    }
    boolean finished = reduce(tolerance, finish);
    return Result.at(point.z, finished);
  }

  /** The start is x itself, if it is given and there are no constraints, or else near the hint. */
  private boolean start(double @Nullable [] x, double[] hint) {
    if (n > 0 && x != null && !point.problem.isConstrained()) {
      Optional<String> fault = new Start(point).at(x);
      if (fault.isPresent()) {
        throw new IllegalArgumentException(
            "start is not strictly feasible: "
                + fault.get()
                + ". Leave it out to have one built, or use PREDICTOR_CORRECTOR");
      }
      return true;
    }
    new Start(point).near(hint);
    return n == 0 || Centering.center(point, point.gap() / n, START_SPREAD);
  }

  /** Cuts the gap by the tolerance, and then further until the exact finish succeeds. */
  private boolean reduce(double tolerance, Finish finish) {
    point.record(log, 0);
    if (n == 0) { // Only equations, which the finish solves.
      return finish.near(point.z, point.y());
    }
    double kappa = Math.sqrt(n);
    double firstGap = point.gap();
    double firstPotential = point.potential(kappa, 0);
    double epsilon = tolerance * firstGap;
    do {
      // The potential is at least n ln n + κ ln xᵀy, which bounds the steps.
      log.limitByDefault((firstPotential - n * Math.log(n) - kappa * Math.log(epsilon)) / DROP);
      while (point.gap() > epsilon) { // 1. Stop if xᵀy ≤ ε.
        log.beginIteration();
        if (!step()) {
          return finish.near(point.z, point.y());
        }
      }
      epsilon *= RETRY_REDUCTION;
    } while (!finish.near(point.z, point.y())
        && !finish.evidence.hasAnswer()
        && epsilon > LEAST_GAP * firstGap);
    return finish.evidence.hasAnswer();
  }

  /**
   * One iteration; false if it would leave the interior, which only a non-monotone M brings about.
   */
  private boolean step() {
    // 2. Solve (4) and (5) for the direction.
    double target = beta * point.gap() / n;
    double theta = safeLength(target);

    point.factor();
    // Here r is only rounding, which a step longer than 1 would overcorrect.
    if (!point.direction(target, search || theta > 1 ? 0 : 1) || theta >= point.step.longest) {
      return false;
    }
    // 3. Choose the step length.
    if (search) {
      theta = bestLength(theta);
    }
    // 4. Move.
    point.move(theta);
    point.record(log, theta);
    return true;
  }

  /** Equation (7): θ = (3/7)s₀/‖S⁻¹g‖, where sᵢ² = xᵢyᵢ and gᵢ is the target less that. */
  private double safeLength(double target) {
    InteriorPoint.Tally pass =
        (side, from, to, numbers) -> {
          double squares = 0;
          double least = -numbers[1];
          for (int i = from; i < to; i++) {
            double product = side.slack[i] * side.dual[i];
            double g = target - product;
            squares += g * (g / product);
            least = product < least ? product : least;
          }
          numbers[0] += squares;
          numbers[1] = -least;
        };
    double[] numbers = point.tally(1, 1, pass);
    return 3.0 / 7 * Math.sqrt(-numbers[1] / numbers[0]);
  }

  /** Where the potential stops falling, if that is lower than at the safe length. */
  private double bestLength(double safe) {
    double kappa = n * (1 - beta) / beta;
    double low = safe;
    // For a monotone M the gap would rise again before 1/(1 − β), if it has not reached 0.
    double high = INSIDE * Math.min(point.step.longest, 1 / (1 - beta));
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = Math.sqrt(low * high);
      if (slope(kappa, middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return point.potential(kappa, low) < point.potential(kappa, safe) ? low : safe;
  }

  /** The potential's derivative along the direction. */
  private double slope(double kappa, double length) {
    InteriorPoint.Tally pass =
        (side, from, to, sums) -> {
          Side.Change step = side.step;
          double gap = 0;
          double gapRate = 0;
          double logRate = 0;
          for (int i = from; i < to; i++) {
            double product = side.product(i, length);
            double rate = step.g[i] + 2 * length * step.dSlack[i] * step.dDual[i];
            gap += product;
            gapRate += rate;
            logRate += rate / product;
          }
          sums[0] += gap;
          sums[1] += gapRate;
          sums[2] += logRate;
        };
    double[] sums = point.tally(3, 0, pass);
    return (n + kappa) * sums[1] / sums[0] - sums[2];
  }
}
