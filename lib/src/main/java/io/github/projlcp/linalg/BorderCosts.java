package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.WeightedGram;

/**
 * What the ways to solve the {@link BorderEquations} cost, in the time that a pass spends on one
 * sparse entry. They follow from the matrix's shape alone, so no choice depends on a clock.
 *
 * @param iterates whether iteration is worth a try
 * @param formsGram whether it multiplies by GᵀWF itself, and not by passes over the data
 * @param budget how many of its products cost as much as factoring
 * @param factoringInPasses how many passes do
 */
record BorderCosts(boolean iterates, boolean formsGram, double budget, double factoringInPasses) {
  /** A core of fewer columns is factored in a fraction of a millisecond. */
  private static final int LEAST_ITERATED = 256;

  /** An entry of a dense product, and one operation of a factorization. */
  private static final double DENSE_ENTRY = 0.1;

  private static final double FACTORED_ENTRY = 0.01;

  static BorderCosts of(LowRank matrix, WeightedGram gram) {
    double core = gram.places().joint;
    double pass = (double) matrix.f.entries() + matrix.variables() + matrix.border();
    double forming = pass * matrix.f.rowLength() / 2 + gram.length();
    double disjoint = matrix.border() - core;
    double eliminating =
        disjoint == 0 ? 0 : disjoint * Math.pow(Math.min(core, pass / disjoint), 2);
    double factoring = gram.length() + eliminating / 2 + FACTORED_ENTRY * core * core * core / 3;
    // An iteration takes a few passes at least, so forming pays if it costs no more than they do.
    boolean forms = gram.length() <= pass && forming <= 8 * pass;
    return new BorderCosts(
        core >= LEAST_ITERATED
            && matrix.f.isSparse()
            && matrix.isSymmetric()
            && !matrix.isLeastSquares(),
        forms,
        forms ? factoring / (DENSE_ENTRY * gram.length()) : (forming + factoring) / pass,
        (forming + factoring) / pass);
  }
}
