package io.github.projlcp;

/**
 * One row of a {@link Trace}: the point that an iteration reached.
 *
 * @param iteration 0 for the start
 * @param kind what sort of point it is
 * @param gap xᵀy; with other bounds, the sum of each distance to a bound times its multiplier
 * @param potential the paper's potential with κ = √n; NaN unless the point is interior
 * @param stepLength the multiple of the Newton direction that led here; 0 at a start. For the
 *     predictor–corrector it is the share of the residual that the step removed, and negative where
 *     the point runs away from it.
 * @param residual how far the point is from y = Mx + q and the constraints, relative to their terms
 * @param seconds the time since the solve began
 */
public record Step(
    int iteration,
    Kind kind,
    double gap,
    double potential,
    double stepLength,
    double residual,
    double seconds) {

  /** The two ways to approach a solution. */
  public enum Kind {
    /** x and y are complementary, so the gap is 0, and the residual measures progress. */
    ACTIVE_SET,

    /** x and y are strictly positive, and the gap measures progress. */
    INTERIOR
  }
}
