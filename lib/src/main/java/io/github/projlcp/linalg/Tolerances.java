package io.github.projlcp.linalg;

/**
 * The numbers that decide a status. docs/problems.md tells users what follows from them. A constant
 * that only steers a method stays with that method.
 */
public final class Tolerances {
  // SOLVED. The residual is relative to a row's terms, and cancellation is their size over the
  // data's.

  /** The largest residual of an answer, unless the user says otherwise: ten digits are right. */
  public static final double DEFAULT_RESIDUAL = 1e-10;

  /** A residual below this is rounding: a few roundings of each of some dozens of terms. */
  public static final double ROUNDING = 2e-14;

  /** A row whose y is below this share of its terms binds, so that their cancellation counts. */
  public static final double BINDING = 1e-6;

  /** Up to this cancellation, rounding hides no violation of more than about 1e-10 of the data. */
  public static final double SAFE_CANCELLATION = 1e4;

  /** Past this cancellation, half of x's digits depend on the last one of M: the message warns. */
  public static final double SENSITIVE_CANCELLATION = 1e8;

  /**
   * If x is so large that the rounding in Mx exceeds this share of the data, the residual proves
   * nothing, and x is rejected even if there is no other answer.
   */
  public static final double MAX_HIDDEN_VIOLATION = 1e-3;

  /** An entry of q or b below this share of its kind's largest may be what rounding left of a 0. */
  public static final double NOISE = 1e-12;

  /** People write a bound this large for none, so it is no scale to judge such an entry by. */
  public static final double NO_BOUND = 1e9;

  // INFEASIBLE.

  /** The violation that a certificate needs, as a share of its terms: well clear of rounding. */
  public static final double CERTIFICATE_MARGIN = 1e-12;

  // NOT_MONOTONE.

  /**
   * A vᵀMv within this share of ‖M‖ is put down to rounding, in M or in the test. So is such an Mᵀv
   * in a certificate of infeasibility.
   */
  public static final double ZERO_CURVATURE = 1e-13;

  /**
   * The test divides by D, so this share of a row's scaling stands in for a zero there. It is near
   * the root of the rounding error, where what it hides equals what the division loses.
   */
  static final double LEAST_CURVATURE = 1e-7;

  /** That stand-in is margin enough, so the test then allows only for its own few roundings. */
  static final double EIGENVALUE_ROUNDING = 10 * Math.ulp(1.0);

  private Tolerances() {}
}
