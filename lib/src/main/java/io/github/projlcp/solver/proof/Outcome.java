package io.github.projlcp.solver.proof;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a solve ended, with the evidence. Only this package can make one that claims anything. */
public final class Outcome {
  /** What is known, or why the solve stopped short. */
  public enum Kind {
    SOLVED,
    INFEASIBLE,
    NOT_MONOTONE,
    ITERATION_LIMIT,
    TIME_LIMIT,
    INTERRUPTED,
    /** Products of the data overflow. */
    OUT_OF_RANGE,
    /** The method needs a strictly feasible point, and found none. */
    NO_INTERIOR,
    /** The method ran its course, and nothing passed a check. */
    NO_PROGRESS
  }

  private final Kind kind;
  private final @Nullable Candidate answer;
  private final double @Nullable [] certificate;
  private final int[] noise;
  private final boolean conflictIsOpen;

  private Outcome(
      Kind kind,
      @Nullable Candidate answer,
      double @Nullable [] certificate,
      boolean conflictIsOpen,
      int... noise) {
    this.conflictIsOpen = conflictIsOpen;
    this.noise = noise;
    this.kind = kind;
    this.answer = answer;
    this.certificate = certificate;
  }

  static Outcome solved(Candidate answer, int... noise) {
    return new Outcome(Kind.SOLVED, answer, null, false, noise);
  }

  /**
   * Scales the certificate by a power of two, which rounds nothing, to a largest entry in [1, 2).
   */
  static Outcome refuted(Kind kind, double[] v, boolean conflictIsOpen) {
    int exponent = Math.getExponent(Arrays.stream(v).map(Math::abs).max().orElseThrow());
    return new Outcome(
        kind,
        null,
        Arrays.stream(v).map(entry -> Math.scalb(entry, -exponent) + 0.0).toArray(),
        conflictIsOpen);
  }

  /** A solve that ended for this reason, and claims nothing. */
  public static Outcome stopped(Kind reason) {
    if (reason.compareTo(Kind.ITERATION_LIMIT) < 0) {
      throw new IllegalArgumentException(reason + " needs evidence");
    }
    return new Outcome(reason, null, null, false);
  }

  public Kind kind() {
    return kind;
  }

  /** The checked answer, if the problem is solved. */
  public @Nullable Candidate answer() {
    return answer;
  }

  /** The entries of c that the answer takes for 0; see {@link Noise}. */
  public int[] noise() {
    return noise;
  }

  /** Whether it stayed open if the constraints alone can be met. */
  public boolean conflictIsOpen() {
    return conflictIsOpen;
  }

  /** The proof, if the problem is infeasible or not monotone. */
  public double @Nullable [] certificate() {
    return certificate;
  }
}
