package io.github.projlcp.display;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.display.Plane.Contour;
import io.github.projlcp.display.Plane.Spot;
import io.github.projlcp.theory.CentralPath;
import io.github.projlcp.theory.Check;
import io.github.projlcp.theory.Claim;
import io.github.projlcp.theory.Growth;
import io.github.projlcp.theory.Point;
import io.github.projlcp.theory.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of the paper's mathematics. Each is a {@link Plot}, to which more can be added. */
public final class TheoryPlots {
  /** As many lines as there are colours to tell apart. */
  private static final int VARIABLES = 6;

  /** The path nears the solution no slower than √t, so this fall in t ends within a pixel of it. */
  private static final double PATH_SPAN = 1e-7;

  private static final int PATH_POINTS = 100;

  /** Values that differ by more than this factor get a logarithmic axis. */
  private static final double WIDE = 100;

  private TheoryPlots() {}

  /**
   * Draws a problem with two variables, from the origin to (width, height): its feasible region,
   * and its central path and solution where it has them.
   */
  public static Plot plane(Lcp problem, double width, double height) {
    return plane("The feasible region and the central path", problem, width, height, Double.NaN);
  }

  /** Draws the same, with contours of the potential for the given κ, their values and shading. */
  public static Plot contours(Lcp problem, double kappa, double width, double height) {
    String title = "The potential for κ = " + Text.number(kappa, 3) + ": darker is lower";
    return plane(title, problem, width, height, kappa);
  }

  private static Plot plane(String title, Lcp problem, double width, double height, double kappa) {
    Plot plot = Plot.of(title, problem.name(0), problem.name(Math.min(1, problem.size() - 1)));
    plot = plot.xRange(0, width).yRange(0, height).size(720, 520);
    Plane plane = new Plane(problem, width, height);
    List<Spot> region = plane.region();
    plot = plot.area("feasible region", all(region, Spot::x1), all(region, Spot::x2));
    double gap = Arrays.stream(all(region, at -> plane.point(at).gap())).max().orElse(0);
    List<Spot> path = gap > 0 ? centralPath(problem, gap) : List.of();
    plot = Double.isNaN(kappa) ? plot : withContours(plot, plane, kappa, path);
    if (!path.isEmpty()) {
      plot = plot.line("central path", all(path, Spot::x1), all(path, Spot::x2));
    }
    Solution solution = problem.solve();
    if (solution.status() != Status.SOLVED) {
      return plot;
    }
    return plot.points("solution", new double[] {solution.x()[0]}, new double[] {solution.x()[1]});
  }

  /** Each contour shades all that is below it, so the shades add up toward the lowest ground. */
  private static Plot withContours(Plot background, Plane plane, double kappa, List<Spot> path) {
    Plot plot = background;
    List<Contour> contours = plane.contours(kappa);
    for (Contour contour : contours) {
      for (List<Spot> loop : contour.loops()) {
        double[] x1 = all(loop, Spot::x1);
        double[] x2 = all(loop, Spot::x2);
        plot = plot.area("", x1, x2).line("", x1, x2);
      }
      Stream<Spot> others =
          contours.stream().filter(c -> c.level() != contour.level()).flatMap(Contour::spots);
      Spot at = plane.labelPosition(contour, Stream.concat(path.stream(), others).toList());
      plot = plot.label(Text.number(contour.level()), at.x1(), at.x2());
    }
    return plot;
  }

  private static List<Spot> centralPath(Lcp problem, double from) {
    try {
      return CentralPath.of(problem, from, from * PATH_SPAN, PATH_POINTS).points().stream()
          .map(point -> new Spot(point.x()[0], point.x()[1]))
          .toList();
    } catch (IllegalStateException noPath) {
      return List.of();
    }
  }

  /** Draws the first few xᵢ along a central path, against t. */
  public static Plot path(CentralPath path) {
    Plot plot = Plot.of("Along the central path", "t", "x").logX().logY();
    for (int i = 0; i < Math.min(VARIABLES, path.problem().size()); i++) {
      plot = plot.line(path.problem().name(i), path.t(), path.x(i));
    }
    return plot;
  }

  /** Draws the gap of each run against the iteration, named for its method. */
  public static Plot gaps(Run... runs) {
    Plot plot = Plot.of("The gap along a run", "iteration", "gap").logY();
    for (Run run : runs) {
      plot = plot.line(run.solution().method().name(), run.iterations(), run.along(Point::gap));
    }
    return plot;
  }

  /** Draws what a check measured at each point of its run, and the bound. */
  public static Plot check(Check check) {
    Claim claim = check.claim();
    double[] values = check.values();
    Plot plot =
        Plot.of(claim.source() + " " + check.verdict(), "iteration", claim.quantity())
            .line("measured", IntStream.range(0, values.length).asDoubleStream().toArray(), values)
            .dashed(
                "must be " + claim.relation() + " " + Text.number(claim.bound(), 3),
                new double[] {0, Math.max(1, values.length - 1)},
                new double[] {claim.bound(), claim.bound()});
    var range = Arrays.stream(values).filter(v -> Double.isFinite(v) && v != 0).summaryStatistics();
    double low = Math.min(range.getMin(), claim.bound());
    return low > 0 && Math.max(range.getMax(), claim.bound()) > WIDE * low ? plot.logY() : plot;
  }

  /** Draws measured costs and their fitted power laws on logarithmic axes. */
  public static Plot growth(String title, String sizeLabel, String costLabel, Growth... growths) {
    Plot plot = Plot.of(title, sizeLabel, costLabel).logX().logY();
    for (Growth growth : growths) {
      double[] sizes = Arrays.stream(growth.sizes()).asDoubleStream().toArray();
      double[] ends = {sizes[0], sizes[sizes.length - 1]};
      plot =
          plot.points(growth.toString(), sizes, growth.costs())
              .dashed(growth.toString(), ends, Arrays.stream(ends).map(growth::fitted).toArray());
    }
    return plot;
  }

  private static double[] all(List<Spot> spots, ToDoubleFunction<Spot> quantity) {
    return spots.stream().mapToDouble(quantity).toArray();
  }
}
