package io.github.projlcp.theory;

import static io.github.projlcp.support.Checks.require;

/** The basis of the discrete cosine transform. Its first n columns are orthogonal. */
final class Cosines {
  private Cosines() {}

  /** Sets row[j] to cos(πj(i + ½)/n), by rotation: a fraction of the cost of {@code Math.cos}. */
  static void fillRow(int n, int i, double[] row) {
    double angle = Math.PI * (i + 0.5) / n;
    double stepCos = Math.cos(angle);
    double stepSin = Math.sin(angle);
    double cos = 1;
    double sin = 0;
    for (int j = 0; j < row.length; j++) {
      row[j] = cos;
      cos = row[j] * stepCos - sin * stepSin;
      sin = sin * stepCos + row[j] * stepSin;
    }
  }

  /** The length of column j. */
  static double length(int n, int j) {
    return Math.sqrt(j == 0 ? n : n / 2.0);
  }

  /** Refuses a basis that does not exist or that no array can hold. */
  static void checkShape(int n, int k) {
    require(k >= 1 && k <= n, "k is %s; it must be from 1 to n, which is %s", k, n);
    long size = (long) n * k;
    require(
        size <= Integer.MAX_VALUE - 8, "n × k is %s, more entries than a Java array holds", size);
  }
}
