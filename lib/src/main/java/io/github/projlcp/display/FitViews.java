package io.github.projlcp.display;

import io.github.projlcp.Solution;
import io.github.projlcp.models.Fit;
import io.github.projlcp.models.LinearFit;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;

/** The parts that the views of all models share. */
final class FitViews {
  /** How many of the largest weights or trades are listed. */
  static final int LISTED = 10;

  /** The characters in the bar of the largest weight. */
  private static final int BAR = 20;

  private FitViews() {}

  /** Adds the solve, and the rows of the fit's table that have the largest sizes, with bars. */
  static View weights(View view, Fit fit, double[] sizes) {
    View solved = solved(view, fit);
    int[] rows = ModelPlots.largest(sizes, LISTED);
    if (rows.length == 0) {
      return solved.note("Every weight is 0.");
    }
    Table table = fit.toTable();
    List<String> header = new ArrayList<>(table.columnNames());
    header.add("");
    return solved
        .note("The largest weights:")
        .table(
            header,
            rows.length,
            (i, j) ->
                j < table.columnCount()
                    ? table.get(rows[i], j)
                    : bar(sizes[rows[i]] / sizes[rows[0]]));
  }

  static View solved(View view, Fit fit) {
    if (fit instanceof LinearFit linear && linear.isLoaded()) {
      return view.fact("Solved", "earlier, and loaded from a file");
    }
    Solution solution = fit.solution();
    return view.fact(
        "Solved",
        "in %s, to a residual of %s"
            .formatted(
                Wording.count(solution.iterations(), "iteration"),
                Text.number(solution.residual(), 2)));
  }

  private static String bar(double share) {
    return "━".repeat((int) Math.round(BAR * Math.abs(share)));
  }

  static View rows(Table table) {
    return View.EMPTY.table(table.columnNames(), table.rowCount(), table::get);
  }

  /** Rounds down, so that 100% means all. */
  static String percent(double share) {
    return Text.number(Math.floor(1e4 * share + 1e-9) / 100) + "%";
  }
}
