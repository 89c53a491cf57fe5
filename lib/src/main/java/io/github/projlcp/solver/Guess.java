package io.github.projlcp.solver;

/**
 * A border by which to choose a working set.
 *
 * @param isRay whether it ran away, because the rows that it came from have no solution. It is then
 *     no place to start from, but the rows that it would move are the ones that they lack.
 */
@SuppressWarnings("ArrayRecordComponent")
record Guess(double[] border, boolean isRay) {
  /** The border to start a method from. */
  double[] start() {
    return isRay ? new double[border.length] : border;
  }
}
