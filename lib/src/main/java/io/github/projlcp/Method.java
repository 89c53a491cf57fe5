package io.github.projlcp;

/** How to solve. Every method's answer is finished exactly from its sign pattern, and checked. */
public enum Method {
  /**
   * The fastest route: Newton's method on the k numbers w (on the active set, if M is dense), and
   * the predictor–corrector method if that makes no progress. Takes every problem.
   */
  AUTO,

  /**
   * The paper's method to the letter: κ = √n, β = n/(n + √n) and θ = (3/7)s₀/‖S⁻¹g‖. Takes O(√n)
   * steps for each digit, and needs a problem with a strictly feasible point.
   */
  POTENTIAL_REDUCTION,

  /** The paper's direction, with the step length that lowers the potential most. */
  LINE_SEARCH,

  /** Mehrotra's interior-point method, which needs no feasible point. Takes every problem. */
  PREDICTOR_CORRECTOR
}
