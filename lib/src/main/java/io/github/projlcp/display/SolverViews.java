package io.github.projlcp.display;

import io.github.projlcp.Bound;
import io.github.projlcp.Constraints;
import io.github.projlcp.Iterate;
import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.Step;
import io.github.projlcp.Trace;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Views of problems, solutions and traces. */
final class SolverViews {
  private SolverViews() {}

  static void register(Registry registry) {
    registry.add(Lcp.class, SolverViews::problem);
    registry.add(Solution.class, SolverViews::solution);
    registry.add(Trace.class, SolverViews::trace);
    registry.add(Iterate.class, SolverViews::iterate);
    registry.add(Step.class, step -> View.EMPTY.note(step(step)));
  }

  private static View problem(Lcp lcp) {
    String rank = ", k = " + Wording.count(lcp.rank());
    String form =
        switch (lcp.form()) {
          case PROJECTIVE -> "projective, M = ΦU + Π₀" + rank;
          case DIAGONAL_PLUS_LOW_RANK ->
              "diagonal plus low rank, M = D + " + (lcp.hasG() ? "FGᵀ" : "FFᵀ") + rank;
          case DENSE -> "dense";
        };
    View view =
        View.titled("LCP in " + Wording.count(lcp.size(), "variable"))
            .fact("Form", form)
            .fact("q", range(lcp.q()))
            .fact("Lower bounds", range(lcp.lower()))
            .fact("Upper bounds", range(lcp.upper()));
    List<Constraint> rows = constraints(lcp);
    return rows.isEmpty()
        ? view.fact("Constraints", "none")
        : view.fact("Constraints", Wording.count(rows.size()))
            .table(
                List.of("constraint", "asks for"),
                rows.size(),
                (i, j) -> j == 0 ? rows.get(i).name() : rows.get(i).relation());
  }

  private static View solution(Solution solution) {
    Lcp lcp = solution.problem();
    View view =
        (solution.status() == Status.SOLVED
                ? View.titled(solution.message())
                : View.titled(words(solution.status())).note(solution.message()))
            .fact("Method", solution.method())
            .fact("Time", solution.time());
    if (solution.status() == Status.SOLVED) {
      view = answer(view, solution);
    } else if (solution.certificate().isPresent()) {
      return certificate(view, lcp, solution.certificate().get()); // The steps say nothing here.
    } else if (!solution.trace().steps().isEmpty()) {
      view = view.fact("Last point", step(solution.lastIterate().step()));
    }
    return solution.trace().steps().size() < 2 ? view : view.plot(convergence(solution));
  }

  /** An interior method stops short of the answer, and the finish has no row in its trace. */
  private static Plot convergence(Solution solution) {
    Plot plot = Plots.convergence(solution.trace());
    Step last = solution.lastIterate().step();
    return solution.status() == Status.SOLVED && Plots.isInterior(last)
        ? plot.points(
            "after the exact finish",
            new double[] {last.iteration()},
            new double[] {Math.max(solution.residual(), Math.ulp(0.5))})
        : plot;
  }

  private static View answer(View summary, Solution solution) {
    Lcp lcp = solution.problem();
    List<String> counts = new ArrayList<>();
    for (Bound bound : Bound.values()) {
      int count = solution.count(bound);
      if (count > 0) {
        counts.add(Wording.count(count) + " " + words(bound));
      }
    }
    View view = variables(summary.fact("Variables", String.join(", ", counts)), solution);
    List<Constraint> rows = constraints(lcp);
    double[] multipliers = solution.multipliers();
    return rows.isEmpty()
        ? view
        : view.table(
            List.of("constraint", "asks for", "multiplier"),
            rows.size(),
            (i, j) -> List.of(rows.get(i).name(), rows.get(i).relation(), multipliers[i]).get(j));
  }

  /**
   * Lists x and y. A list that has to be cut is ordered by x, so that its ends are the extremes.
   */
  private static View variables(View summary, Solution solution) {
    double[] x = solution.x();
    double[] y = solution.y();
    boolean cut = x.length > View.MAX_ROWS;
    IntUnaryOperator order = cut ? largestFirst(x) : IntUnaryOperator.identity();
    return summary.table(
        List.of("variable", cut ? "x, largest first" : "x", "y", "where"),
        x.length,
        (row, j) -> {
          int i = order.applyAsInt(row);
          return List.of(solution.problem().name(i), x[i], y[i], words(solution.bound(i))).get(j);
        });
  }

  /** Maps a rank to its index in x. A few scans cost less than sorting a million boxed indices. */
  private static IntUnaryOperator largestFirst(double[] x) {
    double[] sorted = Arrays.stream(x).sorted().toArray();
    return rank -> {
      double value = sorted[x.length - 1 - rank];
      int earlierTies = rank;
      for (double other : x) {
        earlierTies -= other > value ? 1 : 0;
      }
      int i = 0;
      while (x[i] != value || earlierTies-- > 0) {
        i++;
      }
      return i;
    };
  }

  /** Lists the variables and constraints that take part in a proof, which shows where to look. */
  private static View certificate(View summary, Lcp lcp, double[] proof) {
    int n = lcp.size();
    List<Constraint> rows = constraints(lcp);
    int[] used = IntStream.range(0, proof.length).filter(i -> proof[i] != 0).toArray();
    return summary.table(
        List.of("in the certificate", "weight"),
        used.length,
        (i, j) ->
            j == 1
                ? proof[used[i]]
                : used[i] < n ? lcp.name(used[i]) : rows.get(used[i] - n).name());
  }

  private static View trace(Trace trace) {
    List<Step> steps = trace.steps();
    View view =
        View.titled(trace.toString())
            .table(
                List.of(
                    "iteration", "kind", "gap", "potential", "step length", "residual", "seconds"),
                steps.size(),
                (i, j) -> row(steps.get(i)).get(j));
    return steps.size() < 2 ? view : view.plot(Plots.convergence(trace));
  }

  private static List<Object> row(Step s) {
    Object potential = Double.isNaN(s.potential()) ? "" : s.potential();
    String kind = s.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return List.of(
        s.iteration(), kind, s.gap(), potential, s.stepLength(), s.residual(), s.seconds());
  }

  private static View iterate(Iterate point) {
    double[] x = point.x();
    double[] y = point.y();
    return View.titled(step(point.step()))
        .table(
            List.of("", "x", "y"), x.length, (i, j) -> List.of("[" + i + "]", x[i], y[i]).get(j));
  }

  private static String step(Step step) {
    return "Iteration %s after %s s: %sresidual %s"
        .formatted(
            Wording.count(step.iteration()),
            Text.number(step.seconds(), 2),
            Plots.isInterior(step) ? "gap " + Text.number(step.gap(), 3) + ", " : "",
            Text.number(step.residual(), 3));
  }

  private record Constraint(String name, String relation) {}

  /** Returns the constraints in the order of their multipliers. */
  private static List<Constraint> constraints(Lcp lcp) {
    List<Constraint> rows = new ArrayList<>();
    addRows(rows, lcp.equalities(), "= ");
    addRows(rows, lcp.inequalities(), "≥ ");
    return rows;
  }

  private static void addRows(List<Constraint> rows, Constraints constraints, String sign) {
    double[] b = constraints.b();
    for (int i = 0; i < b.length; i++) {
      rows.add(new Constraint(constraints.names().get(i), sign + Text.number(b[i])));
    }
  }

  private static String range(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    String min = Text.number(all.getMin());
    return all.getMin() == all.getMax() ? "all " + min : min + " to " + Text.number(all.getMax());
  }

  private static String words(Status status) {
    return switch (status) {
      case SOLVED -> "Solved";
      case INFEASIBLE -> "Infeasible: there is no solution";
      case NOT_MONOTONE -> "Not solved: the matrix is not monotone";
      case ITERATION_LIMIT -> "Not solved: the iteration limit came first";
      case TIME_LIMIT -> "Not solved: the time limit came first";
      case INTERRUPTED -> "Not solved: interrupted";
      case STALLED -> "Not solved: the method stalled";
    };
  }

  private static String words(Bound bound) {
    return switch (bound) {
      case LOWER -> "at the lower bound";
      case UPPER -> "at the upper bound";
      case FIXED -> "fixed";
      case NONE -> "between the bounds";
    };
  }
}
