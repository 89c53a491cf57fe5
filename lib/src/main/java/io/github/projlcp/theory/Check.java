package io.github.projlcp.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** One claim, measured along a run. */
public final class Check {
  private final Claim claim;
  private final double[] values;

  Check(Claim claim, double[] values) {
    this.claim = claim;
    this.values = values;
  }

  /** Returns the claim. */
  public Claim claim() {
    return claim;
  }

  /**
   * Returns the quantity at each point of the run, and NaN where it does not apply. A claim about
   * the run's step is entered at the point where the step arrives.
   */
  public double[] values() {
    return values.clone();
  }

  /** Returns at how many points the claim was measured. */
  public int count() {
    return (int) Arrays.stream(values).filter(v -> !Double.isNaN(v)).count();
  }

  /** Returns at how many points the claim was false. */
  public int failures() {
    return (int) Arrays.stream(values).filter(v -> !Double.isNaN(v) && !claim.allows(v)).count();
  }

  /** Returns whether the claim was measured, and true wherever it was. */
  public boolean holds() {
    return count() > 0 && failures() == 0;
  }

  /** Returns the index of the point with the least margin, or −1 if none was measured. */
  public int worstAt() {
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .boxed()
        .min(Comparator.comparingDouble(i -> claim.margin(values[i])))
        .orElse(-1);
  }

  /** Returns the value with the least margin, or NaN if none was measured. */
  public double worst() {
    return count() == 0 ? Double.NaN : values[worstAt()];
  }

  /** Returns how far the worst value is from the bound: negative on the wrong side of it. */
  public double margin() {
    return claim.margin(worst());
  }

  /** Returns the outcome in words: "holds", "fails at 3 of 40 points" or "does not apply". */
  public String verdict() {
    if (count() == 0) {
      return "does not apply";
    }
    return holds() ? "holds" : "fails at " + failures() + " of " + count() + " points";
  }

  @Override
  public String toString() {
    String figures =
        String.format(
            Locale.ROOT,
            " (%s: worst %.4g, must be %s %.4g)",
            claim.quantity(),
            worst(),
            claim.relation(),
            claim.bound());
    return claim.source() + " " + verdict() + (count() == 0 ? "" : figures);
  }
}
