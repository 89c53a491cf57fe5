package io.github.projlcp.solver.proof;

import static io.github.projlcp.linalg.Tolerances.MAX_HIDDEN_VIOLATION;
import static io.github.projlcp.linalg.Tolerances.ROUNDING;
import static io.github.projlcp.linalg.Tolerances.SAFE_CANCELLATION;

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
 * cancel, and hide a wrong x. So an answer whose terms dwarf the data is inconclusive. Unless a
 * definite M accounts for them, it stands only when the search for a smaller answer and for a proof
 * of infeasibility has failed.
 */
public final class Evidence {
  private final BoundedLcp problem;
  private final double tolerance;
  private @Nullable Candidate best;
  private boolean conclusive;
  private boolean blamesConstraints;
  private boolean conflictIsOpen;
  private @Nullable Boolean definite;
  private Farkas.@Nullable Proof proof;

  /** Takes an answer whose relative residual is within the tolerance. */
  Evidence(BoundedLcp problem, double tolerance) {
    this.problem = problem;
    this.tolerance = tolerance;
  }

  /** Whether more work could change the verdict. */
  public boolean isSettled() {
    return conclusive || (proof != null && proof.isClear());
  }

  /** Whether an answer is at hand that no further search could put in question. */
  public boolean isConclusive() {
    return conclusive;
  }

  /** That answer, if there is one. */
  public @Nullable Candidate conclusiveAnswer() {
    return conclusive ? best : null;
  }

  /** Whether there is an answer at rounding level, though perhaps an inconclusive one. */
  public boolean hasAnswer() {
    return best != null && isExact(best) && isUsable(best);
  }

  /** Whether there is an answer or a proof to conclude with, though perhaps an inconclusive one. */
  public boolean hasVerdict() {
    return (best != null && isUsable(best)) || proof != null;
  }

  /**
   * Far out on a ray, a residual above rounding is a violation that is there, not a risk of one.
   */
  boolean isUsable(Candidate point) {
    return conclusive
        || (hiddenViolation(point) < MAX_HIDDEN_VIOLATION
            && (isExact(point)
                || hiddenViolation(point) <= SAFE_CANCELLATION * tolerance
                || isDefinite()));
  }

  boolean isExact(Candidate point) {
    return point.error() <= Math.min(ROUNDING, tolerance);
  }

  /** Keeps a checked point if it is the best so far, and says whether it is. */
  public boolean keep(Candidate point) {
    boolean isConclusive =
        isExact(point)
            && (point.cancellation() <= SAFE_CANCELLATION
                || (isDefinite()
                    && Residuals.cancellationOfMultipliers(problem, point) <= SAFE_CANCELLATION));
    if (point.error() <= tolerance
        && (best == null || (isConclusive == conclusive ? isBetter(point, best) : isConclusive))) {
      best = point;
      conclusive = isConclusive;
      return true;
    }
    return false;
  }

  private boolean isBetter(Candidate point, Candidate other) {
    return isUsable(point) == isUsable(other)
        ? hiddenViolation(point) < hiddenViolation(other)
        : isUsable(point);
  }

  /** The violation that a point could hide, relative to the data. */
  private static double hiddenViolation(Candidate point) {
    return Math.max(point.error(), Math.ulp(1.0))
        * Math.min(point.cancellation(), Double.MAX_VALUE);
  }

  boolean isDefinite() {
    if (definite == null) {
      definite = problem.matrix.isDefinite(problem.team);
    }
    return definite;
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
  public void leaveConflictOpen() {
    conflictIsOpen = true;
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

  /**
   * The answer to end with, if there is one. A large one may lie far out on the ray of a proof of
   * infeasibility, so this looks for such a proof first.
   */
  public @Nullable Candidate finalAnswer() {
    if (best != null) {
      refuteAlong(best.z());
    }
    return best != null && (conclusive || proof == null) && isUsable(best) ? best : null;
  }

  /**
   * What the evidence shows, once {@link #finalAnswer} has been asked for. Without any, and unless
   * M proves not to be monotone, it is a stop for the reason given.
   */
  public Outcome conclude(Outcome.Kind reason) {
    if (!conclusive && proof != null) {
      return Outcome.refuted(Outcome.Kind.INFEASIBLE, proof.certificate(), conflictIsOpen);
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
