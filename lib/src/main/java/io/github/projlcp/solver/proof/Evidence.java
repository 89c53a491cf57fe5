package io.github.projlcp.solver.proof;

import static io.github.projlcp.solver.proof.ActiveSet.DAMPING;

import io.github.projlcp.linalg.BoundedLcp;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the evidence that the methods bring, and is the only source of SOLVED, INFEASIBLE and
 * NOT_MONOTONE.
 *
 * <p>A small residual alone is not enough. Far enough along a ray of an infeasible problem, the
 * violation drowns in the rounding of Mx. Likewise huge multipliers of redundant constraints
 * cancel, and hide a wrong x. So an answer whose terms dwarf the data is doubtful. Unless a
 * definite M accounts for them, it stands only when the search for a smaller answer and for a proof
 * of infeasibility has failed.
 */
public final class Evidence {
  /** Up to this growth, rounding hides no violation of more than about 1e-10 of the data. */
  static final double MAX_GROWTH = 1e4;

  /** Past this growth, half of the digits of x depend on the last one of M: worth a word. */
  public static final double SENSITIVE = 1e8;

  /**
   * A doubtful answer that could hide this share of the data is no answer, even as a last resort.
   */
  private static final double HOPELESS = 1e-3;

  /** From a good guess only degenerate variables swap, which takes a few rounds. */
  public static final int PATTERNS = 10;

  private final BoundedLcp problem;
  private final double tolerance;
  private @Nullable Candidate best;
  private boolean sure;
  private boolean blamesConstraints;
  private boolean doubtsConstraints;
  private @Nullable Boolean definite;

  private Farkas.@Nullable Proof proof;

  /** Takes an answer whose relative residual is within the tolerance. */
  public Evidence(BoundedLcp problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
  }

  /** Whether more work could change the verdict. */
  public boolean isSettled() {
    return sure || (proof != null && proof.isClear());
  }

  /** The answer, if the evidence has settled on one. */
  public @Nullable Candidate answer() {
    return sure ? best : null;
  }

  /** Whether there is an answer at rounding level, though perhaps a doubtful one. */
  public boolean hasAnswer() {
    return best != null && isExact(best) && isUsable(best);
  }

  /** Whether there is an answer or a proof to conclude with, though perhaps a doubtful one. */
  public boolean hasVerdict() {
    return (best != null && isUsable(best)) || proof != null;
  }

  /**
   * Far out on a ray, a residual above rounding is a violation that is there, not a risk of one.
   */
  private boolean isUsable(Candidate point) {
    return sure
        || (doubt(point) < HOPELESS
            && (isExact(point) || doubt(point) <= MAX_GROWTH * tolerance || isDefinite()));
  }

  private boolean isExact(Candidate point) {
    return point.error() <= Math.min(Residuals.ROUNDING, tolerance);
  }

  /** Considers a checked point; true if that settles it. */
  public boolean offer(Candidate point) {
    if (keep(point) && hasLargeMultipliers(point)) {
      shrink(problem.withoutMultipliers(point.z()), point);
    }
    if (isExact(point) && !isUsable(point)) {
      shrink(new double[problem.size], point);
    }
    return sure;
  }

  /**
   * Where solutions stretch along a ray, as do the multipliers of redundant constraints, a method
   * may end far out on it. From a small start, damping finds a small one with the same y.
   */
  private void shrink(double[] start, Candidate point) {
    ActiveSet.near(problem.inUnitsOf(start), start, point.y(), DAMPING)
        .search(PATTERNS, other -> keep(Residuals.check(problem, other.z())) && sure);
  }

  /** Whether they could cost x half of the digits that a sure answer may lose. */
  private boolean hasLargeMultipliers(Candidate point) {
    return problem.isConstrained()
        && point.growth() > Math.sqrt(MAX_GROWTH)
        && Residuals.growthByMultipliers(problem, point) > Math.sqrt(MAX_GROWTH);
  }

  /** {@link #offer} for a point whose multipliers have been seen to. */
  public boolean offerAsItIs(Candidate point) {
    keep(point);
    return sure;
  }

  /** Keeps the point if it is the best so far, and says whether it is. */
  private boolean keep(Candidate point) {
    boolean isSure =
        isExact(point)
            && (point.growth() <= MAX_GROWTH
                || (isDefinite() && Residuals.growthByMultipliers(problem, point) <= MAX_GROWTH));
    if (point.error() <= tolerance
        && (best == null || (isSure == sure ? isBetter(point, best) : isSure))) {
      best = point;
      sure = isSure;
      return true;
    }
    return false;
  }

  private boolean isBetter(Candidate point, Candidate other) {
    return isUsable(point) == isUsable(other) ? doubt(point) < doubt(other) : isUsable(point);
  }

  /** The violation that a point could hide, relative to the data. */
  private static double doubt(Candidate point) {
    return Math.max(point.error(), Math.ulp(1.0)) * Math.min(point.growth(), Double.MAX_VALUE);
  }

  private boolean isDefinite() {
    if (definite == null) {
      definite = problem.matrix.isDefinite(problem.team);
    }
    return definite;
  }

  /** Looks for an answer with about the sign pattern of z and y. */
  public boolean finishNear(double[] z, double[] y) {
    // Damping picks a near one among many solutions, but would cost a definite M's only one digits.
    return (isDefinite() && ActiveSet.near(problem, z, y, 0).search(PATTERNS, this::offer))
        || ActiveSet.near(problem, z, y, DAMPING).search(PATTERNS, this::offer)
        || (!isDefinite() && ActiveSet.near(problem, z, y, 0).search(1, this::offer));
  }

  /** Looks for an answer with the sign pattern of a nearby problem's; true if that settles it. */
  boolean polish(Candidate near) {
    return ActiveSet.near(problem, near.z(), near.y(), DAMPING).search(PATTERNS, this::offer);
  }

  /** Looks for a proof of infeasibility along a direction; true if that settles it. */
  public boolean refuteAlong(double[] direction) {
    if (!isSettled()) {
      Farkas.near(problem, direction)
          .filter(found -> !isOverruled(found) && found.beats(proof))
          .ifPresent(found -> proof = found);
    }
    return isSettled();
  }

  /**
   * Takes multipliers, one for each constraint, as the proof in place of any other, if they show
   * that the constraints conflict.
   */
  public void refuteConstraints(double[] multipliers) {
    double[] z = new double[problem.size];
    System.arraycopy(multipliers, 0, z, z.length - multipliers.length, multipliers.length);
    Optional<Farkas.Proof> found =
        Farkas.of(problem, z).filter(each -> each.isClear() || each.beats(proof));
    found.ifPresent(each -> proof = each);
    blamesConstraints |= found.isPresent();
  }

  /**
   * Notes that the search for such multipliers has failed, and tries those of the proof at hand.
   */
  public void doubtConstraints() {
    doubtsConstraints = true;
    if (proof == null) {
      return;
    }
    double[] certificate = proof.certificate();
    refuteConstraints(Arrays.copyOfRange(certificate, problem.variables, certificate.length));
  }

  /** Whether {@link #refuteConstraints} has succeeded. */
  public boolean blamesConstraints() {
    return blamesConstraints;
  }

  /** A proof takes curvature at rounding level for none, so a definite M overrules it. */
  private boolean isOverruled(Farkas.Proof found) {
    return found.movesVariables() && isDefinite();
  }

  /** What the evidence so far shows; without any, a stop for the reason given. */
  public Outcome conclude(Outcome.Kind reason) {
    if (best != null) {
      refuteAlong(best.z());
    }
    if (!sure && proof != null) {
      return Outcome.refuted(Outcome.Kind.INFEASIBLE, proof.certificate(), doubtsConstraints);
    }
    if (best != null && isUsable(best)) {
      return Outcome.solved(best);
    }
    return problem
        .matrix
        .negativeCurvature(problem.team)
        .map(v -> Outcome.refuted(Outcome.Kind.NOT_MONOTONE, v, false))
        .orElseGet(() -> Outcome.stopped(reason));
  }
}
