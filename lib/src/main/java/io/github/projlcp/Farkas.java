package io.github.projlcp;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds and checks proofs of infeasibility. If v is a direction in which the bounds let z go for
 * ever, every solution has vᵀy ≥ 0. So there is none if vᵀ(Kz + c) &lt; 0 for all z within the
 * bounds. For a monotone K such a v solves the homogeneous problem, and diverging iterates point
 * along it.
 */
final class Farkas {
  /** The margin that a proof needs, as a share of its terms: well clear of their rounding. */
  private static final double MARGIN = 1e-13;

  /** Enough damping to keep the search near the given direction; see {@link ActiveSet}. */
  private static final double DAMPING = 1e-8;

  private static final int PATTERNS = 4;

  private final Box box;
  private final Box rays;
  private Optional<double[]> found = Optional.empty();

  private Farkas(Box box) {
    this.box = box;
    rays = box.homogeneous();
  }

  /** A checked certificate (v, μ) near the direction, if the search finds one. */
  static Optional<double[]> near(Box box, double[] direction) {
    Farkas search = new Farkas(box);
    double[] v = search.rays.bounds.clip(direction);
    box.matrix.complete(v, box.team);
    double[] y = new double[box.size];
    search.rays.apply(v, y, new double[box.size]);
    ActiveSet.near(search.rays, v, y, DAMPING).search(PATTERNS, search::accept);
    return search.found;
  }

  private boolean accept(Point ray) {
    double[] v = ray.z();
    if (ray.error() <= Box.ROUNDING && proves(v)) {
      found =
          Optional.of(
              IntStream.range(0, box.size)
                  .filter(i -> !box.isAuxiliary(i))
                  .mapToDouble(i -> v[i])
                  .toArray());
    }
    return found.isPresent();
  }

  /** Whether the largest cᵀv + gᵀz within the bounds is negative, where g = Kᵀv. */
  private boolean proves(double[] v) {
    double[] g = new double[box.size];
    double[] sizes = new double[box.size];
    box.matrix.applyTransposed(v, g, sizes, box.team);
    double value = 0;
    double terms = 0;
    for (int i = 0; i < box.size; i++) {
      boolean zero = Math.abs(g[i]) <= Box.ROUNDING * sizes[i];
      double z =
          zero ? box.bounds.clip(i, 0) : g[i] > 0 ? box.bounds.upper()[i] : box.bounds.lower()[i];
      value += box.c[i] * v[i] + g[i] * z;
      terms += Math.abs(box.c[i] * v[i]) + sizes[i] * Math.abs(z);
    }
    return value < -MARGIN * terms;
  }
}
