package io.github.projlcp;

import java.util.List;
import java.util.Optional;

/**
 * A small problem and what must come of it, all of which is known before it is solved.
 *
 * @param withoutNoise the problem with 0 for each right side that is rounding noise. An answer to
 *     it will do, if the message admits to that.
 * @param x the only solution, or no entries if there are many or none
 * @param units the size against which an error in each entry of x is measured
 */
record HardCase(Lcp lcp, Status status, Lcp withoutNoise, double[] x, double[] units) {
  /** The methods that need no strictly feasible point. */
  static final List<Method> METHODS = List.of(Method.AUTO, Method.PREDICTOR_CORRECTOR);

  /** Half of the digits, which leaves room for the condition of a strongly skew M. */
  private static final double ERROR_IN_X = 1e-8;

  /** Solves with each method, and returns a line for each that went wrong. */
  List<String> faults() {
    Exact exact = new Exact(lcp);
    return METHODS.stream()
        .map(method -> lcp.solve(Options.defaults().method(method)))
        .flatMap(s -> fault(exact, s).map(fault -> s.method() + " " + fault).stream())
        .toList();
  }

  private Optional<String> fault(Exact exact, Solution solution) {
    if (solution.status() != status) {
      return Optional.of("says " + solution.status() + ", not " + status);
    }
    if (!exact.confirms(solution)) {
      if (!new Exact(withoutNoise).confirms(solution)) {
        return Optional.of("makes a false claim of " + status);
      }
      if (!solution.message().contains("rounding noise")) {
        return Optional.of("takes noise for 0 without a word");
      }
    }
    for (int i = 0; i < x.length; i++) {
      double error = Math.abs(solution.x()[i] - x[i]) / units[i];
      if (!(error <= ERROR_IN_X)) {
        return Optional.of("has x[" + i + "] off by " + error);
      }
    }
    return Optional.empty();
  }
}
