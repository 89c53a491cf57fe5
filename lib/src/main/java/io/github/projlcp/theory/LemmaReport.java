package io.github.projlcp.theory;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Every claim of the paper, measured along one run. A conclusion is measured whether or not its
 * assumptions are met, so a failure comes with the list of those that are not.
 */
public final class LemmaReport {
  private final List<Check> checks;
  private final List<String> unmetAssumptions;

  LemmaReport(List<Check> checks, List<String> unmetAssumptions) {
    this.checks = List.copyOf(checks);
    this.unmetAssumptions = List.copyOf(unmetAssumptions);
  }

  /** Returns a check for each claim, in the order of {@link Claim}. */
  public List<Check> checks() {
    return checks;
  }

  /** Returns the check of one claim. */
  public Check get(Claim claim) {
    return checks.get(List.of(Claim.values()).indexOf(claim));
  }

  /** Returns the claims that were false somewhere. */
  public List<Claim> failed() {
    return checks.stream().filter(check -> check.failures() > 0).map(Check::claim).toList();
  }

  /** Returns whether something was measured, and no claim failed. */
  public boolean holds() {
    return failed().isEmpty() && checks.stream().anyMatch(Check::holds);
  }

  /** Returns, in words, the paper's assumptions that the problem or the run does not meet. */
  public List<String> unmetAssumptions() {
    return unmetAssumptions;
  }

  @Override
  public String toString() {
    return Stream.concat(
            checks.stream().map(Check::toString),
            unmetAssumptions.stream().map(text -> "Assumption not met: " + text))
        .collect(Collectors.joining("\n"));
  }
}
