package io.github.projlcp.solver;

import io.github.projlcp.linalg.kernels.WeightedGram;
import org.jspecify.annotations.Nullable;

/**
 * How to solve. The values have been checked.
 *
 * @param tolerance the largest relative residual of an answer
 * @param maxIterations null to leave the limit to the method
 * @param beta the paper's β, or null for its own choice
 * @param start an x to begin at, which the paper's methods take to the letter
 * @param hint an x, or the whole z of an earlier solve, to begin near
 * @param gram the GᵀWF that an earlier solve ended with
 */
@SuppressWarnings("ArrayRecordComponent")
public record Settings(
    Algorithm algorithm,
    double tolerance,
    @Nullable Integer maxIterations,
    double seconds,
    int threads,
    @Nullable Double beta,
    double @Nullable [] start,
    double @Nullable [] hint,
    WeightedGram.@Nullable Saved gram) {
  /** The methods that can be asked for. */
  public enum Algorithm {
    AUTO,
    POTENTIAL_REDUCTION,
    LINE_SEARCH,
    PREDICTOR_CORRECTOR
  }
}
