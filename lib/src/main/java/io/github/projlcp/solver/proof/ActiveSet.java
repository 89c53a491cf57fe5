package io.github.projlcp.solver.proof;

import static io.github.projlcp.linalg.Refinement.REFINED;
import static io.github.projlcp.linalg.Tolerances.ROUNDING;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.Refinement;
import io.github.projlcp.linalg.Theta;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Pivot.Ties;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the sign pattern, which finishes every solve. It holds some unknowns at their
 * bounds, solves y = 0 for the rest to rounding level, and swaps those that land on the wrong side.
 */
public final class ActiveSet {
  /** An unknown below such a share of the largest may be a zero that rounding has disturbed. */
  private static final double[] NEAR_ZERO = {1e-12, 1e-25};

  /** Well above the rounding of a singular pattern's factors, and well below a real curvature. */
  static final double DAMPING = 1e-10;

  /** From a good guess only degenerate variables swap, which takes a few rounds. */
  public static final int PATTERNS = 10;

  private final BoundedLcp problem;
  private final Bounds bounds;
  private final double damping;
  private final Theta theta;
  private final double[] y;
  private final double[] sizes;
  private double[] z;
  private double @Nullable [] scaling;

  /** The correction that would not shrink, if the pattern's equations contradict each other. */
  private double @Nullable [] drift;

  /**
   * Starts at z, which it keeps, with the unknowns that theta holds.
   *
   * @param damping a multiple of the scaling that is added to the factored matrix but not to the
   *     residuals. Where the pattern has many solutions, it makes refinement pick one near z.
   */
  public ActiveSet(BoundedLcp problem, double[] z, Theta theta, double damping) {
    this.problem = problem;
    this.z = z;
    this.theta = theta;
    this.damping = damping;
    bounds = problem.bounds;
    y = new double[problem.size];
    sizes = new double[problem.size];
  }

  /** Starts at the pattern that z and y suggest: held wherever y would push z past a bound. */
  public static ActiveSet near(BoundedLcp problem, double[] z, double[] y, double damping) {
    double[] h = problem.scaling();
    double[] start = new double[problem.size];
    Theta theta = new Theta(problem.size);
    for (int i = 0; i < problem.size; i++) {
      double target = problem.bounds.clip(i, z[i] - y[i] / h[i]);
      boolean held = target == problem.bounds.lower()[i] || target == problem.bounds.upper()[i];
      start[i] = held ? target : z[i];
      theta.setHeld(i, held);
    }
    return new ActiveSet(problem, start, theta, damping);
  }

  /** The point of the latest pattern. */
  public double[] z() {
    return z;
  }

  /** Tries up to so many patterns, until a point is accepted. */
  public boolean search(int patterns, Predicate<Candidate> accept) {
    return search(patterns, accept, this::swap);
  }

  /**
   * Tries the present pattern, and others only for as long as its equations contradict each other.
   * They do if too few variables are free for the constraints, since one that belongs just off its
   * bound is held. The multipliers then drift, and the first unknown that they release is that one.
   * Their way there may be of any length, so the others that are as near are no ties.
   */
  boolean searchWhileContradictory(Predicate<Candidate> accept) {
    return search(
        PATTERNS,
        accept,
        start -> drift != null && (pivotFrom(start, Ties.ALONE) || pivotAlongDrift(Ties.ALONE)));
  }

  private boolean search(int patterns, Predicate<Candidate> accept, Predicate<Candidate> next) {
    for (int tried = 0; tried < patterns; tried++) {
      problem.apply(z, y, sizes);
      Candidate start = Residuals.check(problem, z, y, sizes);
      if (accept.test(withTiesAtBounds(solvePattern(start)))) {
        return true;
      }
      if (!next.test(start)) {
        break;
      }
    }
    return false;
  }

  /** The best point that the present pattern gives. */
  private Candidate solvePattern(Candidate start) {
    drift = null;
    Refinement.Goal goal = problem.matrix.refinementGoal();
    if (start.error() <= REFINED && goal == Refinement.Goal.SMALL_RESIDUAL) {
      return start;
    }
    double before = problem.norm(z); // The answer may be 0, and then all that is left is noise.
    z = z.clone(); // An earlier point may hold the old array.
    factor();
    drift = Refinement.refine(problem, theta, z, y, sizes, () -> problem.apply(z, y, sizes), goal);
    Candidate point = Residuals.check(problem, z, y, sizes);
    double[] tried = z;
    for (int level = 0; level < NEAR_ZERO.length && point.error() > ROUNDING; level++) {
      double[] clean =
          cleaned(
              problem, z, NEAR_ZERO[level] * Math.max(problem.norm(z), level == 0 ? before : 0));
      if (!Arrays.equals(clean, tried)) {
        tried = clean;
        Candidate other = Residuals.check(problem, clean);
        point = other.error() <= point.error() ? other : point;
      }
    }
    return point;
  }

  private void factor() {
    scaling = null;
    for (int i = 0; damping > 0 && i < problem.size; i++) {
      theta.setHeld(i, theta.isHeld(i)); // Takes out the last pattern's damping.
    }
    problem.system().factor(theta, this::scaling, damping);
  }

  /** The scaling at z. It costs passes, and the fastest route never asks. */
  private double[] scaling() {
    if (scaling == null) {
      scaling = problem.scalingAt(z, sizes, new double[problem.size]);
    }
    return scaling;
  }

  /**
   * Where x and y both vanish, x may come out a rounding away from its bound. This puts it on the
   * bound, provided that the answer still passes the check.
   */
  private Candidate withTiesAtBounds(Candidate point) {
    if (point.error() > ROUNDING) {
      return point;
    }
    double[] units = problem.units();
    double[] given = point.z();
    Team.Mapper<int[]> pass =
        (from, to) -> {
          IntStream.Builder found = IntStream.builder();
          double[] lower = bounds.lower();
          double[] upper = bounds.upper();
          for (int i = from; i < to; i++) {
            // Whether x is on a bound cannot be predicted, so its sign bit takes such a row out.
            double distance = Math.min(given[i] - lower[i], upper[i] - given[i]);
            long onBound = (Double.doubleToRawLongBits(Math.abs(distance)) - 1) >> 63;
            long room = Double.doubleToRawLongBits(REFINED * sizes[i] - distance * units[i]);
            if ((onBound | room) >= 0 && distance < Double.POSITIVE_INFINITY) {
              found.add(i);
            }
          }
          return found.build().toArray();
        };
    double[] tied = null;
    for (int[] ties : problem.team.map(problem.variables, 4, pass)) {
      for (int i : ties) {
        tied = tied == null ? given.clone() : tied;
        tied[i] = bounds.toward(i, (given[i] - bounds.lower()[i]) - (bounds.upper()[i] - given[i]));
      }
    }
    if (tied == null) {
      return point;
    }
    Candidate other = Residuals.check(problem, tied);
    return other.error() <= ROUNDING ? other : point;
  }

  /**
   * z within its bounds, and with entries below the threshold set to 0. A t that small may be a sum
   * of small terms, and then it is what the cleaned x makes it.
   */
  static double[] cleaned(BoundedLcp problem, double[] z, double threshold) {
    double[] roots = problem.roots();
    double[] clean =
        Vectors.of(
            problem.size,
            i -> problem.bounds.clip(i, Math.abs(z[i]) * roots[i] <= threshold ? 0 : z[i]));
    if (problem.matrix.auxiliaries() > 0) {
      double[] rows = new double[problem.size];
      double[] terms = new double[problem.size];
      problem.apply(clean, rows, terms);
      for (int i = problem.variables; problem.isAuxiliary(i); i++) {
        clean[i] -= Math.abs(rows[i]) > ROUNDING * terms[i] && clean[i] == 0 ? rows[i] : 0;
      }
    }
    return clean;
  }

  /**
   * Goes to the next pattern; false if there is none to try. Swapping all that are wrong is quick
   * for a definite M, but leads a singular one astray. With damping it therefore goes from the
   * start toward the pattern's solution, and swaps only what stops it first.
   */
  private boolean swap(Candidate start) {
    return (damping > 0 && pivotFrom(start, Ties.TOGETHER))
        || swapAllWrong()
        || pivotAlongDrift(Ties.TOGETHER);
  }

  private boolean pivotFrom(Candidate start, Ties ties) {
    double[] dz = minus(z, start.z());
    return pivot(new Pivot(problem, start.z(), start.y(), dz, minus(y, start.y())), 1, ties);
  }

  private boolean pivotAlongDrift(Ties ties) {
    if (drift == null) {
      return false;
    }
    double[] rates = new double[problem.size];
    problem.matrix.apply(
        drift, new double[problem.size], rates, new double[problem.size], problem.team);
    return pivot(new Pivot(problem, z, y, drift, rates), Double.POSITIVE_INFINITY, ties);
  }

  private boolean pivot(Pivot line, double end, Ties ties) {
    Optional<double[]> next = line.take(theta, end, NEAR_ZERO[0], ties);
    z = next.orElse(z);
    return next.isPresent();
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    Vectors.addMultiple(-1, b, 0, a.length, difference);
    return difference;
  }

  /** Holds what has crossed a bound and frees what is pulled off one. False if there is neither. */
  private boolean swapAllWrong() {
    boolean changed = false;
    for (int i = 0; i < problem.size; i++) {
      if (!theta.isHeld(i) && (z[i] < bounds.lower()[i] || z[i] > bounds.upper()[i])) {
        theta.setHeld(i, true);
        changed = true;
      } else if (theta.isHeld(i)
          && Math.abs(y[i] - bounds.allowed(i, z[i], y[i])) > REFINED * sizes[i]) {
        theta.setHeld(i, false);
        changed = true;
      }
    }
    z = bounds.clip(z);
    return changed;
  }
}
