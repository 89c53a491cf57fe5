package io.github.projlcp.models.linear;

/**
 * What a row costs when its score s misses its target t. A loss is stated by its conjugate: it is
 * the greatest value of x(t − s) − ½dx² for x between two bounds. That x is the row's variable in
 * the {@link DualProblem}, so a new loss needs nothing but these three numbers.
 */
public interface Loss {
  record Conjugate(double d, double lower, double upper) {}

  /**
   * For a row whose loss is multiplied by the cost. A label's target is −1 or 1, and its loss must
   * depend on target × score alone.
   */
  Conjugate conjugate(double target, double cost);

  /** About the constant that fits these residuals best. It only shortens the next solve. */
  default double bestConstant(double[] residuals) {
    return 0;
  }
}
