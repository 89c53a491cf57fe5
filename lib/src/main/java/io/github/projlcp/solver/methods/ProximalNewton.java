package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Finish;
import java.util.Arrays;
import java.util.function.BiFunction;

/**
 * Newton's method on w where D has zeros, by Rockafellar's proximal point method. Each stage adds a
 * spring ρ(x − x̂) to y, where x̂ is the last stage's answer. That makes D positive, so that {@link
 * ReducedNewton} applies.
 *
 * <p>A row's ρ is such that x crosses its whole box while the row's distance from the border
 * changes by one <em>band</em>, which shrinks from stage to stage. So a row of twice the weight
 * acts exactly as two rows would, and only the rows within the band are free.
 *
 * <p>Without ties the band empties, which gives a rough answer. From there on a step moves only a
 * few rows. With ties, however many, the pattern settles while the band is still full.
 */
public final class ProximalNewton {
  /** The most that the band shrinks in a stage. Newton's method then takes about five steps. */
  private static final double SHRINKAGE = 8;

  /** A band that is nearly empty shrinks by this, or too few rows would stay to fix the border. */
  private static final double LEAST_SHRINKAGE = 3;

  /** So many rows for each unknown of the border still fix it. */
  private static final double FEW = 6;

  /** A distance below this share of a typical one is a tie, or what rounding made of one. */
  private static final double TIE = 1e-9;

  /** A border that grows by this factor in one stage has slid along redundant constraints. */
  private static final double RUNAWAY = 1e8;

  /** By then the band is far below that share. */
  private static final int MAX_STAGES = 24;

  private final LowRankLcp problem;
  private final Bounds bounds;
  private final BiFunction<LowRankLcp, double[], Result> newton;
  private final int n;

  /** What each unknown of the border is divided by to make it a distance. */
  private final double[] scales;

  /** Each row's ρ for a band of 1: its leverage over the width of its box. */
  private final double[] stiffness;

  /** A typical distance at the start, which is the first band. */
  private final double typical;

  /** The band is as good as empty with so many rows. */
  private final double few;

  private double[] z;
  private double band;
  private int stages;
  private Stage last = new Stage(0, Double.POSITIVE_INFINITY, false);

  /**
   * What a stage did.
   *
   * @param free how many variables it left between their bounds
   * @param moved how far x went, in widths of the boxes
   * @param settled whether none met a bound or left one
   */
  private record Stage(int free, double moved, boolean settled) {}

  /**
   * Starts from this z, on a problem that it {@link #suits}.
   *
   * @param newton solves a stage's problem from a z, without the finish
   */
  public ProximalNewton(
      LowRankLcp problem, double[] start, BiFunction<LowRankLcp, double[], Result> newton) {
    this.problem = problem;
    this.newton = newton;
    bounds = problem.bounds;
    n = problem.variables;
    z = bounds.clip(start);
    Tall f = problem.lowRank.f();
    scales = f.inverseSizes(Vectors.filled(n, 1), problem.team);
    double[] s = problem.borderOf(z);
    double[] p = Arrays.copyOf(problem.c, n);
    double[] leverage = new double[n];
    problem.team.forBlocks(
        n,
        f.rowLength(),
        (from, to) -> {
          f.combine(s, from, to, p);
          f.combineSizes(scales, from, to, leverage);
        });
    stiffness = new double[n];
    double roots = 0; // A mean of roots, which a few outliers do not rule.
    for (int i = 0; i < n; i++) {
      double own = leverage[i] > 0 ? leverage[i] : 1.0 / n;
      roots += Math.sqrt(Math.abs(p[i]) / own);
      stiffness[i] = bounds.isFixed(i) ? 1 : own / bounds.width(i);
    }
    typical = roots > 0 ? Math.pow(roots / n, 2) : n;
    band = typical;
    few = FEW * s.length;
  }

  /** Whether M is symmetric, and D has zeros, but only for variables with two bounds. */
  public static boolean suits(LowRankLcp problem) {
    LowRank matrix = problem.lowRank;
    boolean suits = matrix.isSymmetric() && !matrix.hasPositiveDiagonal();
    double[] d = matrix.diagonal();
    for (int i = 0; suits && i < d.length; i++) {
      suits = d[i] > 0 || problem.bounds.width(i) < Double.POSITIVE_INFINITY;
    }
    return suits;
  }

  /** Solves and finishes. */
  public Result solve(Finish finish) {
    while (advance()) {
      if (last.settled && finish.on(z)) {
        return new Result.Finished(z);
      }
    }
    return new Result.GaveUp(z);
  }

  /**
   * A rough solution, at which the band is nearly empty. With many ties it never is, and the finish
   * gets an exact one. It gives up if even the first stage fails, as where there is no solution.
   */
  public Result approach(Finish finish) {
    while (advance()) {
      if (last.free <= few || (last.settled && finish.on(z))) {
        break;
      }
    }
    return Result.at(z, stages > 0);
  }

  /** Runs a stage; false if there is no further one. */
  private boolean advance() {
    if (stages == MAX_STAGES) {
      return false;
    }
    Result result = newton.apply(withSprings(), z);
    Stage stage = stageTo(result.z());
    // Newton's method also gives up at an answer whose terms are all rounding. That one is as good
    // as any, and unlike a point that has run away, it leaves the variables free.
    if (!(result instanceof Result.Finished) && stage.free <= Math.max(few, last.free / 2.0)) {
      return false;
    }
    if (reach(result.z()) > RUNAWAY * (typical + reach(z))) {
      return false;
    }
    z = result.z();
    last = stage;
    // It aims at half of few rows, so as not to pass from many to none.
    band /= Math.max(LEAST_SHRINKAGE, Math.min(SHRINKAGE, 2 * stage.free / few));
    stages++;
    return true;
  }

  /** The largest distance that one unknown of a z's border stands for. */
  private double reach(double[] point) {
    double most = 0;
    for (int j = 0; j < scales.length; j++) {
      most = Math.max(most, scales[j] == 0 ? 0 : Math.abs(point[n + j]) / scales[j]);
    }
    return most;
  }

  /** The problem of the next stage. */
  private LowRankLcp withSprings() {
    double[] d = problem.lowRank.diagonal().clone();
    double[] c = problem.c.clone();
    for (int i = 0; i < n; i++) {
      d[i] += band * stiffness[i];
      c[i] -= band * stiffness[i] * z[i];
    }
    return problem.lowRank.withDiagonal(d).problem(c, bounds, problem.team);
  }

  private Stage stageTo(double[] next) {
    int free = 0;
    int changes = 0;
    double moved = 0;
    for (int i = 0; i < n; i++) {
      boolean between = isBetween(i, next[i]);
      free += between ? 1 : 0;
      double share = Math.abs(next[i] - z[i]) / bounds.width(i);
      if (band * share > TIE * typical) {
        changes += between && isBetween(i, z[i]) ? 0 : 1;
        moved += share;
      }
    }
    // In a band that is too wide to show what is wrong, the pattern stands but x gathers speed.
    return new Stage(free, moved, changes == 0 && moved <= last.moved);
  }

  private boolean isBetween(int i, double x) {
    return x > bounds.lower()[i] && x < bounds.upper()[i];
  }
}
