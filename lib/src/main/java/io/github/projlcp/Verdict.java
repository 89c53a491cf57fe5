package io.github.projlcp;

import io.github.projlcp.support.Wording;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A status with its evidence and its words. */
@SuppressWarnings("ArrayRecordComponent")
record Verdict(
    Status status, String message, @Nullable Point answer, double @Nullable [] certificate) {

  static Verdict solved(Point answer, int iterations, boolean sensitive) {
    String message =
        "Solved in %s, with a relative residual of %s."
            .formatted(Wording.count(iterations, "iteration"), Wording.number(answer.error()));
    if (sensitive) {
      message +=
          " The terms of Mx are %s times as large as q, so x is that sensitive to rounding in M."
              .formatted(Wording.number(answer.growth()));
    }
    return new Verdict(Status.SOLVED, message, answer, null);
  }

  static Verdict infeasible(double[] certificate, Lcp problem) {
    String message;
    if (Arrays.stream(certificate, 0, problem.size()).allMatch(v -> v == 0)) {
      message =
          "No x within the bounds meets all the constraints. Loosen the bounds, or a constraint"
              + " whose entry at the end of certificate() is not zero.";
    } else {
      message =
          "No x within the bounds gives y = Mx + q the signs that a solution needs; if this is a"
              + " minimization, it is unbounded. Check the signs of q, or bound the variables"
              + " whose entries in certificate() are not zero.";
    }
    return new Verdict(Status.INFEASIBLE, message, null, unit(certificate));
  }

  static Verdict notMonotone(double[] v) {
    return new Verdict(
        Status.NOT_MONOTONE,
        "No solution was found, and M is not monotone: certificate() is a v with vᵀMv < 0. A"
            + " solution may still exist, but these methods need not find it. Check M's signs; if"
            + " it should be a covariance, add a little to its diagonal.",
        null,
        unit(v));
  }

  static Verdict stopped(Status status, String message) {
    return new Verdict(status, message + " lastIterate() shows how far it got.", null, null);
  }

  /** Scaled by a power of two, which rounds nothing, to a largest entry in [1, 2). */
  private static double[] unit(double[] v) {
    int exponent = Math.getExponent(Arrays.stream(v).map(Math::abs).max().orElseThrow());
    return Arrays.stream(v).map(entry -> Math.scalb(entry, -exponent) + 0.0).toArray();
  }
}
