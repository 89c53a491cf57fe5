package io.github.projlcp.solver.proof;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Tolerances;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and checks proofs of infeasibility. If v is a direction in which the bounds let z go for
 * ever, every solution has vᵀy ≥ 0. So there is none if vᵀ(Kz + c) &lt; 0 for all z within the
 * bounds. For a monotone K such a v solves the homogeneous problem, and diverging iterates point
 * along it.
 */
final class Farkas {
  /**
   * A certificate (v, μ) that has passed the check.
   *
   * @param margin its violation, relative to the largest data
   * @param isRay whether it solves the homogeneous problem too, as it must if K is monotone
   * @param movesVariables whether v is not 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Proof(double[] certificate, double margin, boolean isRay, boolean movesVariables) {
    /**
     * Whether rounding in the data cannot explain it. Any other stands only if no answer is found.
     */
    boolean isClear() {
      return isRay && margin > Tolerances.CERTIFICATE_MARGIN;
    }

    boolean beats(@Nullable Proof other) {
      return other == null || (isRay == other.isRay ? margin > other.margin : isRay);
    }
  }

  private final BoundedLcp problem;
  private final BoundedLcp rays;
  private @Nullable Proof found;

  private Farkas(BoundedLcp problem) {
    this.problem = problem;
    rays = problem.homogeneous();
  }

  /** A checked certificate (v, μ) near the direction, if the search finds one. */
  static Optional<Proof> near(BoundedLcp problem, double[] direction) {
    Farkas search = new Farkas(problem);
    double[] v = search.normalized(search.rays.bounds.clip(direction));
    search.rays.complete(v);
    double[] y = new double[problem.size];
    search.rays.apply(v, y, new double[problem.size]);
    ActiveSet.near(search.rays, v, y, ActiveSet.DAMPING)
        .search(ActiveSet.PATTERNS, ray -> search.acceptCleaned(ray.z()));
    return Optional.ofNullable(search.found);
  }

  /** The certificate that these multipliers are, as they stand and with v = 0, if they are one. */
  static Optional<Proof> of(BoundedLcp problem, double[] multipliers) {
    Farkas search = new Farkas(problem);
    search.acceptCleaned(multipliers);
    return Optional.ofNullable(search.found);
  }

  /** A multiple of about unit length, whose products neither overflow nor vanish. */
  private double[] normalized(double[] v) {
    int exponent = Math.getExponent(problem.norm(v));
    return Arrays.stream(v).map(entry -> Math.scalb(entry, -exponent)).toArray();
  }

  /** Tries a ray without the entries that are only rounding beside its largest. */
  private boolean acceptCleaned(double[] ray) {
    double[] v = normalized(ray);
    return accept(
        Residuals.check(rays, ActiveSet.cleaned(rays, v, Tolerances.ROUNDING * rays.norm(v))));
  }

  /** Keeps the ray if the largest cᵀv + gᵀz within the bounds is negative, where g = Kᵀv. */
  private boolean accept(Candidate ray) {
    double[] v = ray.z();
    if (Double.isInfinite(ray.error())) {
      return false;
    }
    double[] g = new double[problem.size];
    double[] sizes = new double[problem.size];
    problem.matrix.applyTransposed(v, g, sizes, problem.team);
    double length = problem.norm(v);
    double value = 0;
    double terms = 0;
    double ofBounds = 0;
    for (int i = 0; i < problem.size; i++) {
      boolean rounding = Math.abs(g[i]) <= Tolerances.ZERO_CURVATURE * sizes[i];
      double z = rounding ? problem.bounds.clip(i, 0) : problem.bounds.toward(i, g[i]);
      double own = problem.isAuxiliary(i) ? 0 : problem.c[i] * v[i]; // A ray leaves t as it is.
      value += own + g[i] * z;
      terms += Math.abs(own) + sizes[i] * Math.abs(z);
      ofBounds += sizes[i] * problem.bounds.largestFinite(i);
    }
    if (value < -Tolerances.CERTIFICATE_MARGIN * terms) {
      double margin = -value / (terms + ofBounds + length * problem.dualNorm(problem.c));
      double[] certificate =
          IntStream.range(0, problem.size)
              .filter(i -> !problem.isAuxiliary(i))
              .mapToDouble(i -> v[i])
              .toArray();
      Proof proof =
          new Proof(
              certificate,
              margin,
              ray.error() <= Tolerances.ZERO_CURVATURE,
              Arrays.stream(v, 0, problem.variables).anyMatch(e -> e != 0));
      found = proof.beats(found) ? proof : found;
    }
    return found != null && found.isClear();
  }
}
