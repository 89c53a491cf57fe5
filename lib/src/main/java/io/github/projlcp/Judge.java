package io.github.projlcp;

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
final class Judge {
  /** Up to this growth, rounding hides no violation of more than about 1e-10 of the data. */
  private static final double MAX_GROWTH = 1e4;

  /** Past this growth, half of the digits of x depend on the last one of M: worth a word. */
  private static final double SENSITIVE = 1e8;

  /**
   * A doubtful answer that could hide this share of the data is no answer, even as a last resort.
   */
  private static final double HOPELESS = 1e-3;

  /** None for patterns with one solution; then two sizes for those with many. */
  private static final double[] DAMPINGS = {0, 1e-8, 1e-11};

  /** From a good guess only degenerate variables swap, which takes a few rounds. */
  static final int PATTERNS = 5;

  private final Lcp problem;
  private final Box box;
  private final Run run;
  private @Nullable Point best;
  private boolean sure;
  private @Nullable Boolean definite;
  private Farkas.@Nullable Proof proof;

  Judge(Lcp problem, Box box, Run run) {
    this.problem = problem;
    this.box = box;
    this.run = run;
  }

  /** Whether more work could change the verdict. */
  boolean isSettled() {
    return sure || (proof != null && proof.isClear());
  }

  /** Whether there is an answer at rounding level, though perhaps a doubtful one. */
  boolean hasAnswer() {
    return best != null && isExact(best) && isUsable(best);
  }

  /** An infinite growth means only that q is 0 wherever a row binds. */
  private boolean isUsable(Point point) {
    return sure || doubt(point) < HOPELESS || Double.isInfinite(point.growth());
  }

  private boolean isExact(Point point) {
    return point.error() <= Math.min(Box.ROUNDING, run.options.tolerance);
  }

  /** Considers a checked point; true if that settles it. */
  boolean offer(Point point) {

    sure =
        isExact(point)
            && (point.growth() <= MAX_GROWTH
                || (isDefinite() && box.growthByMultipliers(point) <= MAX_GROWTH));
    if (sure
        || (point.error() <= run.options.tolerance && (best == null || isBetter(point, best)))) {
      best = point;
    }
    return sure;
  }

  private boolean isBetter(Point point, Point other) {
    return isUsable(point) == isUsable(other) ? doubt(point) < doubt(other) : isUsable(point);
  }

  /** The violation that a point could hide, relative to the data. */
  private static double doubt(Point point) {
    return Math.max(point.error(), Math.ulp(1.0)) * Math.min(point.growth(), Double.MAX_VALUE);
  }

  private boolean isDefinite() {
    if (definite == null) {
      definite = problem.matrix.structure().curvatureBelow(Box.FLAT, box.team).isEmpty();
    }
    return definite;
  }

  /** Looks for an answer with about the sign pattern of z and y. */
  boolean finishNear(double[] z, double[] y) {
    for (double damping : DAMPINGS) {
      if (ActiveSet.near(box, z, y, damping).search(PATTERNS, this::offer)) {
        return true;
      }
    }
    if (best == null || !box.isConstrained()) {
      return false;
    }
    // The answer may be doubtful only for its multipliers. From 0, damping finds small ones.
    double[] bare = box.withoutMultipliers(best.z());
    return ActiveSet.near(box.inUnitsOf(bare), bare, best.y(), DAMPINGS[1])
        .search(PATTERNS, point -> offer(box.check(point.z())));
  }

  /** Looks for a proof of infeasibility along a direction; true if that settles it. */
  boolean refuteAlong(double[] direction) {
    if (!isSettled()) {
      Farkas.near(box, direction)
          .filter(found -> !isOverruled(found) && found.beats(proof))
          .ifPresent(found -> proof = found);
    }
    return isSettled();
  }

  /**
   * A proof takes curvature at rounding level for none. A moderate answer whose residual is far
   * below the proof's margin shows that the curvature is real; one that hides as little as a sure
   * answer could is as good as that.
   */
  private boolean isOverruled(Farkas.Proof found) {
    return best != null
        && best.growth() < SENSITIVE
        && doubt(best) < Math.max(found.margin() / 10, Box.ROUNDING * MAX_GROWTH);
  }

  /** The verdict on the evidence so far; without any, STALLED for the reason given. */
  Verdict verdict(String reason) {
    if (!sure && best != null) {
      refuteAlong(best.z());
    }
    if (!sure && proof != null && !isOverruled(proof)) {
      return Verdict.infeasible(proof.certificate(), problem);
    }
    if (best != null && isUsable(best)) {
      return Verdict.solved(
          best, run.iterations(), best.growth() > SENSITIVE && Double.isFinite(best.growth()));
    }
    return problem
        .matrix
        .structure()
        .curvatureBelow(-Box.FLAT, box.team)
        .map(Verdict::notMonotone)
        .orElseGet(() -> Verdict.stopped(Status.STALLED, reason));
  }
}
