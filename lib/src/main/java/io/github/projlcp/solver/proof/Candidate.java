package io.github.projlcp.solver.proof;

/**
 * A candidate answer within the bounds, and what the check found.
 *
 * @param z the unknowns
 * @param y Kz + c, less what a solution may not have at z
 * @param error the most that was taken from any y, relative to that row's terms
 * @param cancellation how many times larger than the data the terms of the binding rows are. Where
 *     it is large, they cancel, and their rounding could hide a violation.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(double[] z, double[] y, double error, double cancellation) {}
