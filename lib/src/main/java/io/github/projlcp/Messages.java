package io.github.projlcp;

import io.github.projlcp.linalg.OutOfRange;
import io.github.projlcp.linalg.Tolerances;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Outcome;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts the outcome of a solve into words: what happened and, if something went wrong, what to try.
 */
final class Messages {
  /** How many names a message lists. */
  private static final int LISTED = 5;

  private Messages() {}

  static String of(Outcome outcome, Lcp problem, Method method, double seconds, int iterations) {
    return verdict(outcome, problem, method, seconds, iterations)
        + (problem.matrix.isTriangular()
            ? " Note that M is triangular. If it is half of a symmetric matrix, as OSQP takes it, pass the whole of it."
            : "");
  }

  private static String verdict(
      Outcome outcome, Lcp problem, Method method, double seconds, int iterations) {
    return switch (outcome.kind()) {
      case SOLVED ->
          solved(Objects.requireNonNull(outcome.answer()), iterations)
              + noise(outcome.noise(), problem);
      case INFEASIBLE -> infeasible(outcome, problem);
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
                  .formatted(Wording.number(seconds)));
      case INTERRUPTED -> stopped("The solve was interrupted.");
      case OUT_OF_RANGE -> stopped(OutOfRange.MESSAGE);
      case NO_INTERIOR ->
          stopped(
              method
                  + " needs a strictly feasible point, and none was found. Use AUTO or"
                  + " PREDICTOR_CORRECTOR, which need none.");
      case NO_PROGRESS -> stopped(noProgress(method));
    };
  }

  private static String solved(Candidate answer, int iterations) {
    String message =
        "Solved in %s, with a relative residual of %s."
            .formatted(Wording.count(iterations, "iteration"), Wording.number(answer.error()));
    if (answer.cancellation() > Tolerances.SENSITIVE_CANCELLATION
        && Double.isFinite(answer.cancellation())) {
      message +=
          " The terms of Mx are %s times as large as q, so x is that sensitive to rounding in M."
              .formatted(Wording.number(answer.cancellation()));
    }
    return message;
  }

  private static String noise(int[] rows, Lcp problem) {
    if (rows.length == 0) {
      return "";
    }
    List<String> constraints = constraintNames(problem);
    int first = problem.size() + problem.matrix.structure().auxiliaries();
    List<String> places =
        Arrays.stream(rows)
            .mapToObj(
                i ->
                    i < first
                        ? "q[" + i + "]"
                        : "the right side of " + Wording.quote(constraints.get(i - first)))
            .toList();
    return " It takes for 0 what is only rounding noise at this problem's scale: %s."
        .formatted(Wording.list(places, LISTED));
  }

  private static String infeasible(Outcome outcome, Lcp problem) {
    double[] certificate = Objects.requireNonNull(outcome.certificate());
    int n = problem.size();
    List<String> variables =
        IntStream.range(0, n).filter(i -> certificate[i] != 0).mapToObj(problem::name).toList();
    if (variables.isEmpty()) {
      List<String> names = constraintNames(problem);
      List<String> used =
          IntStream.range(0, names.size())
              .filter(j -> certificate[n + j] != 0)
              .mapToObj(j -> Wording.quote(names.get(j)))
              .toList();
      return "No x within the bounds meets all the constraints. Loosen the bounds, or one of these, which certificate() combines: %s."
          .formatted(Wording.list(used, LISTED));
    }
    String unbounded =
        outcome.conflictIsOpen()
            ? " As a minimization, the problem is unbounded, unless its constraints conflict."
            : " As a minimization, the problem is unbounded.";
    return ("No x within the bounds gives y = Mx + q the signs that a solution needs."
            + (problem.matrix.isSymmetric() ? unbounded : "")
            + " Check the signs of q, or bound the variables in certificate(): %s.")
        .formatted(Wording.list(variables, LISTED));
  }

  private static List<String> constraintNames(Lcp problem) {
    return Stream.concat(
            problem.equalities().names().stream(), problem.inequalities().names().stream())
        .toList();
  }

  private static String noProgress(Method method) {
    if (method == Method.POTENTIAL_REDUCTION || method == Method.LINE_SEARCH) {
      return method + " reached no answer that passed the check. Use AUTO, which has more ways.";
    }
    return "No answer passed the check, and no proof of infeasibility was found. The problem is too"
        + " near the edge of feasibility, or too ill-conditioned, for double precision. Add a little to M's diagonal, or leave out constraints that nearly repeat others.";
  }

  private static String stopped(String reason) {
    return reason + " lastIterate() shows how far it got.";
  }
}
