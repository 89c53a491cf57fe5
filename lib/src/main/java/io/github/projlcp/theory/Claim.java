package io.github.projlcp.theory;

/**
 * What the paper proves, each as a quantity and a bound on it. The letters are the paper's: sᵢ =
 * √(xᵢyᵢ), s₀ is the least of them, μ = xᵀy/n, g = βμ − x∘y and κ = √n.
 */
public enum Claim {
  /** The potential with κ = 0 is positive. */
  LEMMA_2_1("Lemma 2.1", "the potential p₀", Sense.ABOVE, 0),

  /** After T steps, xᵀy ≤ exp((p − T/5)/κ), with p the potential at the start. */
  GAP_BOUND("Gap bound (§2)", "ln(gap ÷ its bound after T steps)", Sense.AT_MOST, 0),

  /** x − y + q lies in the range of Φ; measured by {@link Range#distance(Point)}. */
  LEMMA_4_1("Lemma 4.1", "distance from x − y + q to range(Φ)", Sense.AT_MOST, Claim.ROUNDING),

  /**
   * The Newton direction is unique. Measured is ‖Kv‖/‖v‖, for K = M + X⁻¹Y scaled so that X⁻¹Y
   * becomes I, and the v that inverse iteration finds K to shrink most. It is 0 for a singular K,
   * and 1 or more if M is monotone.
   */
  LEMMA_6_1("Lemma 6.1", "least stretch by the Newton matrix", Sense.ABOVE, Claim.ROUNDING),

  /**
   * −ln(1 + ρ) ≤ −ρ + τρ²/2 with τ = 7/4, for the relative change ρ that the run's step makes in
   * each xᵢ and yᵢ. Measured is the least τ that would do.
   */
  LEMMA_6_2("Lemma 6.2", "τ that the step's logarithms need", Sense.AT_MOST, 7.0 / 4),

  /** ‖S⁻¹g‖ ≥ (√3/2)βμ/s₀. */
  LEMMA_6_3("Lemma 6.3", "‖S⁻¹g‖ s₀ ÷ βμ", Sense.AT_LEAST, Math.sqrt(3) / 2),

  /** The paper's step from a point changes no xᵢ or yᵢ by over 3/7 of itself. */
  STEP_BOUND(
      "Step bound (§6)", "largest relative change in the paper's step", Sense.AT_MOST, 3.0 / 7),

  /** The run's step stays positive, and cuts the potential by 1/5 or more. */
  THEOREM_6_1("Theorem 6.1", "fall in potential in the run's step", Sense.AT_LEAST, 1.0 / 5),

  /** The k×k matrix G is invertible; measured by its relative smallest singular value. */
  LEMMA_7_1("Lemma 7.1", "smallest singular value of G, relative", Sense.ABOVE, Claim.SINGULAR),

  /** Fig. 2 gives the Newton direction of Fig. 1; measured by their relative difference. */
  SAME_STEP("Same step (§7)", "Fig. 2's direction less Fig. 1's, relative", Sense.AT_MOST, 1e-6),

  /** The step of Fig. 2 from a point stays positive, and cuts the potential by 1/5 or more. */
  THEOREM_7_1("Theorem 7.1", "fall in potential in Fig. 2's step", Sense.AT_LEAST, 1.0 / 5);

  /** A relative error that thousands of steps do not build up, and any real fault exceeds. */
  static final double ROUNDING = 1e-9;

  /** A few hundred units in the last place: a singular value below this may be zero. */
  private static final double SINGULAR = 1e-13;

  private enum Sense {
    ABOVE,
    AT_LEAST,
    AT_MOST
  }

  private final String source;
  private final String quantity;
  private final Sense sense;
  private final double bound;

  Claim(String source, String quantity, Sense sense, double bound) {
    this.source = source;
    this.quantity = quantity;
    this.sense = sense;
    this.bound = bound;
  }

  /** Returns the place in the paper, such as "Lemma 4.1". */
  public String source() {
    return source;
  }

  /** Returns a few words on what is measured. */
  public String quantity() {
    return quantity;
  }

  /** Returns how the quantity must compare with the bound: "&gt;", "≥" or "≤". */
  public String relation() {
    return switch (sense) {
      case ABOVE -> ">";
      case AT_LEAST -> "≥";
      case AT_MOST -> "≤";
    };
  }

  /** Returns the bound. Where the paper says that something is zero, it allows for rounding. */
  public double bound() {
    return bound;
  }

  double margin(double value) {
    return sense == Sense.AT_MOST ? bound - value : value - bound;
  }

  boolean allows(double value) {
    return sense == Sense.ABOVE ? value > bound : margin(value) >= -ROUNDING * Math.abs(bound);
  }

  /** The value recorded when a measurement breaks down. */
  double failure() {
    return sense == Sense.AT_MOST ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }
}
