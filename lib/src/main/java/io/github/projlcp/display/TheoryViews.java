package io.github.projlcp.display;

import io.github.projlcp.support.Wording;
import io.github.projlcp.theory.CentralPath;
import io.github.projlcp.theory.Check;
import io.github.projlcp.theory.Claim;
import io.github.projlcp.theory.Growth;
import io.github.projlcp.theory.LemmaReport;
import io.github.projlcp.theory.OptimalStopping;
import io.github.projlcp.theory.Planted;
import io.github.projlcp.theory.Point;
import io.github.projlcp.theory.Range;
import io.github.projlcp.theory.Run;
import java.util.List;

/** Views of the types in {@code theory}. */
final class TheoryViews {
  /** Enough to see a margin. */
  private static final int DIGITS = 3;

  private TheoryViews() {}

  static void register(Registry registry) {
    registry.add(Point.class, TheoryViews::point);
    registry.add(CentralPath.class, TheoryViews::path);
    registry.add(Run.class, run -> Views.of(run.solution()));
    registry.add(LemmaReport.class, TheoryViews::report);
    registry.add(Check.class, TheoryViews::check);
    registry.add(Growth.class, TheoryViews::growth);
    registry.add(
        Planted.class,
        planted ->
            View.titled("Generated, with a planted solution").then(Views.of(planted.problem())));
    registry.add(Range.class, range -> View.titled(range.toString()));
    registry.add(OptimalStopping.class, task -> View.titled(task.toString()));
  }

  private static View point(Point point) {
    double[] x = point.x();
    double[] y = point.y();
    View view = View.titled("Point with gap " + Text.number(point.gap()));
    if (point.isPositive()) {
      view = view.fact("Potential, κ = √n", point.potential());
    }
    return view.table(
        List.of("i", "x", "y", "x∘y"),
        x.length,
        (i, j) -> List.of(i + 1, x[i], y[i], x[i] * y[i]).get(j));
  }

  private static View path(CentralPath path) {
    double[] t = path.t();
    return View.titled("Central path of " + Wording.count(path.problem().size(), "variable"))
        .fact("Points", t.length)
        .fact("t", "from " + Text.number(t[0]) + " to " + Text.number(t[t.length - 1]))
        .plot(TheoryPlots.path(path));
  }

  private static View report(LemmaReport report) {
    List<Check> checks = report.checks();
    int failed = report.failed().size();
    int points = checks.get(0).values().length;
    String outcome =
        failed > 0
            ? Wording.count(failed, "claim") + " failed"
            : report.holds() ? "No claim failed" : "Nothing could be measured";
    View view =
        View.titled(outcome + ", in a run of " + Wording.count(points, "point"))
            .then(table(checks));
    for (String assumption : report.unmetAssumptions()) {
      view = view.note("Assumption not met: " + assumption + ".");
    }
    return view;
  }

  private static View table(List<Check> checks) {
    List<String> header = List.of("Claim", "Measured", "Worst", "Must be", "Margin", "Verdict");
    return View.EMPTY.table(
        header, checks.size(), checks.size(), (i, j) -> row(checks.get(i)).get(j));
  }

  private static List<String> row(Check check) {
    Claim claim = check.claim();
    boolean measured = check.count() > 0;
    return List.of(
        claim.source(),
        claim.quantity(),
        measured ? Text.number(check.worst(), DIGITS) : "",
        claim.relation() + " " + Text.number(claim.bound(), DIGITS),
        measured ? Text.number(check.margin(), DIGITS) : "",
        check.verdict());
  }

  private static View check(Check check) {
    View view = table(List.of(check));
    return check.count() == 0 ? view : view.plot(TheoryPlots.check(check));
  }

  private static View growth(Growth growth) {
    int[] sizes = growth.sizes();
    double[] costs = growth.costs();
    return View.titled(growth.toString())
        .table(
            List.of("Size", "Measured", "Fitted"),
            sizes.length,
            (i, j) -> List.of(sizes[i], costs[i], growth.fitted(sizes[i])).get(j));
  }
}
