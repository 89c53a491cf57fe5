package io.github.projlcp.display;

import io.github.projlcp.Solution;
import io.github.projlcp.Step;
import io.github.projlcp.Trace;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Plots of how a solve converged. */
public final class Plots {
  /** A residual under this is rounding. It is drawn here, since 0 has no place on the axis. */
  private static final double FLOOR = 1e-16;

  /** Beyond so many points, markers would hide the line. */
  private static final int MARKED = 60;

  private Plots() {}

  /** Plots the gap and the residual of each step. A residual under 1e-16 is drawn as 1e-16. */
  public static Plot convergence(Trace trace) {
    List<Step> steps = trace.steps();
    boolean gap = steps.stream().anyMatch(Plots::isInterior);
    String label = gap ? "gap and relative residual" : "relative residual";
    Plot plot = Plot.of("Convergence", "iteration", label).logY().size(640, 280);
    plot = add(plot, "residual", steps, Plots::residual);
    return gap ? add(plot, "gap", steps, Step::gap) : plot;
  }

  /**
   * Compares solves, with a line for each that is named after its method. An interior step shows
   * its gap as a share of the first one. An active-set step has no gap, and shows its residual.
   */
  public static Plot convergence(Solution... solutions) {
    int[] sizes = Arrays.stream(solutions).mapToInt(s -> s.problem().size()).distinct().toArray();
    String title = "Convergence" + (sizes.length == 1 ? " at n = " + Wording.count(sizes[0]) : "");
    Plot plot = Plot.of(title, "iteration", "relative gap, or residual").logY();
    long methods = Arrays.stream(solutions).map(Solution::method).distinct().count();
    for (int i = 0; i < solutions.length; i++) {
      List<Step> steps = solutions[i].trace().steps();
      double first =
          steps.stream().filter(Plots::isInterior).findFirst().map(Step::gap).orElse(1.0);
      String method = solutions[i].method().name();
      String name = methods < solutions.length ? (i + 1) + ": " + method : method;
      plot = add(plot, name, steps, s -> isInterior(s) ? s.gap() / first : residual(s));
    }
    return plot;
  }

  static boolean isInterior(Step step) {
    return step.kind() == Step.Kind.INTERIOR;
  }

  private static double residual(Step step) {
    return Math.max(step.residual(), FLOOR);
  }

  private static Plot add(Plot plot, String name, List<Step> steps, ToDoubleFunction<Step> value) {
    double[] x = steps.stream().mapToDouble(Step::iteration).toArray();
    double[] y = steps.stream().mapToDouble(value).toArray();
    return x.length <= MARKED ? plot.path(name, x, y) : plot.line(name, x, y);
  }
}
