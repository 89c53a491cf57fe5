package io.github.projlcp;

import io.github.projlcp.linalg.kernels.WeightedGram;
import io.github.projlcp.solver.Solver;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Outcome;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The end of a solve. Immutable. The parts of the answer, such as {@link #x()}, throw
 * IllegalStateException with the reason unless the status is {@link Status#SOLVED}.
 */
public final class Solution {
  private final Lcp problem;
  private final Method method;
  private final Outcome outcome;
  private final WeightedGram.@Nullable Saved gram;
  private final Supplier<String> message;
  private final Trace trace;
  private final Iterate lastIterate;
  private final Duration time;

  Solution(
      Lcp problem,
      Method method,
      Solver.Report report,
      Supplier<String> message,
      Trace trace,
      Iterate lastIterate,
      Duration time) {
    this.problem = problem;
    this.method = method;
    outcome = report.outcome();
    gram = report.gram();
    this.message = message;
    this.trace = trace;
    this.lastIterate = lastIterate;
    this.time = time;
  }

  /** What is known. */
  public Status status() {
    return switch (outcome.kind()) {
      case SOLVED -> Status.SOLVED;
      case INFEASIBLE -> Status.INFEASIBLE;
      case NOT_MONOTONE -> Status.NOT_MONOTONE;
      case ITERATION_LIMIT -> Status.ITERATION_LIMIT;
      case TIME_LIMIT -> Status.TIME_LIMIT;
      case INTERRUPTED -> Status.INTERRUPTED;
      case OUT_OF_RANGE, NO_INTERIOR, NO_PROGRESS -> Status.STALLED;
    };
  }

  /** What happened and, if something went wrong, what to try. */
  public String message() {
    return message.get();
  }

  /** The problem that was solved. */
  public Lcp problem() {
    return problem;
  }

  /** The method that was asked for. */
  public Method method() {
    return method;
  }

  /** The method's own steps; building a start and the exact finish are not counted. */
  public int iterations() {
    return Math.max(0, trace.steps().size() - 1);
  }

  /** A few numbers for each iteration. */
  public Trace trace() {
    return trace;
  }

  /** How long the solve took. */
  public Duration time() {
    return time;
  }

  /**
   * The method's last point, which for an interior one comes before the exact finish. There is one
   * for every status.
   */
  public Iterate lastIterate() {
    return lastIterate;
  }

  /**
   * The proof of a failure. For {@link Status#NOT_MONOTONE} it is v with vᵀMv &lt; 0. For {@link
   * Status#INFEASIBLE} it is v followed by one number μ for each constraint; with the default
   * bounds and no constraints, v ≥ 0, Mᵀv ≤ 0 and qᵀv &lt; 0. The manual gives the general form.
   */
  public Optional<double[]> certificate() {
    return Optional.ofNullable(outcome.certificate()).map(double[]::clone);
  }

  /** A copy of x. A variable at a bound equals it exactly. */
  public double[] x() {
    return Arrays.copyOf(answer().z(), problem.size());
  }

  /** y = Mx + q − Aᵀλ: ≥ 0 at a lower bound, ≤ 0 at an upper one, and exactly 0 between. */
  public double[] y() {
    return Arrays.copyOf(answer().y(), problem.size());
  }

  /** λ, the equalities' first. An inequality's is ≥ 0, and 0 if the inequality is slack. */
  public double[] multipliers() {
    double[] z = answer().z();
    int count = problem.equalities().count() + problem.inequalities().count();
    return Arrays.copyOfRange(z, z.length - count, z.length);
  }

  /**
   * The k numbers that determine the answer. For D + FGᵀ they are −Gᵀx, to more digits than that
   * product would give. For a projective matrix they are the paper's w, with Φw = x − Mx. A dense
   * problem has none.
   */
  public double[] w() {
    return problem.matrix.coefficients(answer().z(), problem.constants);
  }

  /**
   * The largest error in any one condition, relative to the size of that condition's own terms. So
   * the answer is exact for data that differ from the given by this share, entry by entry.
   */
  public double residual() {
    return answer().error();
  }

  /** Which bound variable i, counted from 0, is at. */
  public Bound bound(int i) {
    double x = answer().z()[Objects.checkIndex(i, problem.size())];
    if (x == problem.bounds.lower()[i]) {
      return x == problem.bounds.upper()[i] ? Bound.FIXED : Bound.LOWER;
    }
    return x == problem.bounds.upper()[i] ? Bound.UPPER : Bound.NONE;
  }

  /** How many variables are at that bound. */
  public int count(Bound bound) {
    return (int) IntStream.range(0, problem.size()).filter(i -> bound(i) == bound).count();
  }

  /**
   * What a warm start begins near: the whole of z if solved, or else the last x if it is finite.
   */
  double[] hint() {
    Candidate answer = outcome.answer();
    if (answer != null) {
      return answer.z();
    }
    double[] x = lastIterate.x();
    return Arrays.stream(x).allMatch(Double::isFinite) ? x : new double[x.length];
  }

  /** The k×k product that the solve ended with, which a warm start need only update. */
  WeightedGram.@Nullable Saved gram() {
    return gram;
  }

  private Candidate answer() {
    Candidate answer = outcome.answer();
    if (answer == null) {
      throw new IllegalStateException("There is no answer to read. " + this);
    }
    return answer;
  }

  @Override
  public String toString() {
    return status() + ": " + message();
  }
}
