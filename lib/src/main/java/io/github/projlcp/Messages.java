package io.github.projlcp;

import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.Objects;

/**
 * Puts the outcome of a solve into words: what happened and, if something went wrong, what to try.
 */
final class Messages {
  private Messages() {}

  static String of(Outcome outcome, Lcp problem, Options.Values options, int iterations) {
    return switch (outcome.kind()) {
      case SOLVED -> solved(Objects.requireNonNull(outcome.answer()), iterations);
      case INFEASIBLE -> infeasible(Objects.requireNonNull(outcome.certificate()), problem);
      case NOT_MONOTONE ->
          "No solution was found, and M is not monotone: certificate() is a v with vᵀMv < 0. A"
              + " solution may still exist, but these methods need not find it. Check M's signs; if"
              + " it should be a covariance, add a little to its diagonal.";
      case ITERATION_LIMIT ->
          stopped(
              "The limit of %s came first; raise maxIterations."
                  .formatted(Wording.count(iterations, "iteration")));
      case TIME_LIMIT ->
          stopped(
              "The time limit of %s s came first; raise timeLimit."
                  .formatted(Wording.number(options.seconds)));
      case INTERRUPTED -> stopped("The solve was interrupted.");
      case OUT_OF_RANGE -> stopped(OutOfRange.MESSAGE);
      case NO_INTERIOR ->
          stopped(
              options.method
                  + " needs a strictly feasible point, and none was found. Use AUTO or"
                  + " PREDICTOR_CORRECTOR, which need none.");
      case NO_PROGRESS -> stopped(noProgress(options.method));
    };
  }

  private static String solved(Candidate answer, int iterations) {
    String message =
        "Solved in %s, with a relative residual of %s."
            .formatted(Wording.count(iterations, "iteration"), Wording.number(answer.error()));
    if (answer.growth() > Evidence.SENSITIVE && Double.isFinite(answer.growth())) {
      message +=
          " The terms of Mx are %s times as large as q, so x is that sensitive to rounding in M."
              .formatted(Wording.number(answer.growth()));
    }
    return message;
  }

  private static String infeasible(double[] certificate, Lcp problem) {
    if (Arrays.stream(certificate, 0, problem.size()).allMatch(v -> v == 0)) {
      return "No x within the bounds meets all the constraints. Loosen the bounds, or a constraint"
          + " whose entry at the end of certificate() is not zero.";
    }
    return "No x within the bounds gives y = Mx + q the signs that a solution needs; if this is a"
        + " minimization, it is unbounded. Check the signs of q, or bound the variables"
        + " whose entries in certificate() are not zero.";
  }

  private static String noProgress(Method method) {
    if (method == Method.POTENTIAL_REDUCTION || method == Method.LINE_SEARCH) {
      return method + " reached no answer that passed the check. Use AUTO, which has more ways.";
    }
    return "No answer passed the check, and no proof of infeasibility was found. The problem is too"
        + " near the edge of feasibility, or too ill-conditioned, for this tolerance; loosen it,"
        + " or add a little to M's diagonal.";
  }

  private static String stopped(String reason) {
    return reason + " lastIterate() shows how far it got.";
  }
}
