package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Clearance;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.Restriction;
import io.github.projlcp.linalg.RowSample;
import io.github.projlcp.solver.methods.Iteration;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Residuals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves a tall problem by working only on the variables that can still change sides, after Portnoy
 * and Koenker. A guess of the border tells which those are. The small problem on them is solved,
 * one pass checks all rows, and if some were held wrongly the round is repeated from the new
 * border.
 *
 * <p>A warm start brings its guess along. A cold one, or a warm one that is far off, gets it from a
 * sample of the rows, which is solved roughly in the same way.
 */
final class WorkingSet {
  /** Each sampled row stands for this many; a power of two, so that scaling rounds nothing. */
  private static final int WEIGHT = 8;

  /** A sample or a working set has at least so many rows for each unknown of the border. */
  private static final int ROWS_PER_UNKNOWN = 10;

  /** A problem of fewer rows is solved in less time than it takes to set one up. */
  private static final int LEAST_ROWS = 256;

  /** The first set reaches this many standard errors of the sample's border, in all. */
  private static final double SPREAD = 4;

  /** A working set has about one scout for so many of its rows. */
  private static final double ROWS_PER_SCOUT = 2;

  /** After a rough solve, the next set is this many times smaller. */
  private static final double SHRINKAGE = 8;

  /** After an exact solve that was wrong, the least set is this many times larger. */
  private static final double GROWTH = 1.25;

  /** Solving for some rows costs about as much as this many passes over them. */
  private static final double PASSES_PER_SOLVE = 64;

  /**
   * All rounds together may have this share of the rows; past it, the whole problem is no dearer.
   */
  private static final double BUDGET = 0.75;

  private final BoundedLcp problem;
  private final LowRank matrix;
  private final FastMethods methods;
  private final int least;

  WorkingSet(BoundedLcp problem, LowRank matrix, FastMethods methods) {
    this.problem = problem;
    this.matrix = matrix;
    this.methods = methods;
    least = Math.max(LEAST_ROWS, ROWS_PER_UNKNOWN * matrix.border());
  }

  private boolean isTall() {
    return problem.variables / WEIGHT >= least;
  }

  /**
   * Solves from a hint, or from a sample if there is none.
   *
   * @param refute is called if a small problem has no solution, and may spare the whole one by
   *     settling the evidence
   */
  void solve(
      double @Nullable [] given,
      double tolerance,
      IterationLog log,
      Evidence evidence,
      Runnable refute) {
    Guess guess = given != null ? new Guess(borderOf(given), false) : guess();
    Guess best = isTall() ? rounds(guess, given != null, tolerance, log, evidence, refute) : guess;
    if (best == null) {
      solve(null, tolerance, log, evidence, refute);
    } else if (!evidence.isSettled()) {
      double[] hint =
          given != null && Arrays.equals(best.border(), guess.border())
              ? given
              : withBorder(best.start());
      methods.solve(problem, hint, log, evidence);
      if (!evidence.isSettled()
          && !evidence.hasAnswer()
          && Arrays.stream(hint).anyMatch(v -> v != 0)) {
        // A guess can have huge multipliers that cancel. It may cost time, but not the answer.
        methods.solve(problem, new double[problem.size], log, evidence);
      }
    }
  }

  /** The border of a sample's solution; 0 if there is no sample. */
  private Guess guess() {
    if (!isTall()) {
      return new Guess(new double[matrix.border()], false);
    }
    BoundedLcp sample = RowSample.of(problem, matrix, WEIGHT);
    return new WorkingSet(sample, (LowRank) sample.matrix, methods).approach();
  }

  /** The border of a rough solution: one round, which nothing checks. */
  private Guess approach() {
    Guess guess = guess();
    if (isTall()) {
      Clearance clearance = new Clearance(problem, matrix);
      Clearance.Survey survey = clearance.survey(guess.border());
      double count = firstCount(survey);
      if (survey.free() + count <= BUDGET / 2 * problem.variables) {
        Restriction part =
            new Restriction(
                clearance, guess.border(), survey.ofNearest(count), new BitSet(), weight(count));
        return methods.approach(part.problem(), part.hint(guess.start()));
      }
    }
    return methods.approach(problem, withBorder(guess.start()));
  }

  private double firstCount(Clearance.Survey survey) {
    return least
        + SPREAD * error(WEIGHT, survey.minority() * (1 - survey.minority() / problem.variables));
  }

  /**
   * About how many rows end on the wrong side, if one in {@code weight} spoke for so many others.
   */
  private double error(double weight, double rows) {
    return Math.sqrt(weight * matrix.border() * rows);
  }

  /** How many held rows a scout stands for, beside a working set of so many. */
  private int weight(double count) {
    return Math.max(
        2,
        Integer.highestOneBit((int) (ROWS_PER_SCOUT * problem.variables / count * Math.sqrt(2))));
  }

  /**
   * Works on small problems until the evidence settles or the budget is spent. Returns the best
   * guess, or null if a warm start proves to be further off than a sample would be.
   */
  private @Nullable Guess rounds(
      Guess first,
      boolean warm,
      double tolerance,
      IterationLog log,
      Evidence evidence,
      Runnable refute) {
    Clearance clearance = new Clearance(problem, matrix);
    Guess guess = first;
    Clearance.Survey survey = clearance.survey(guess.border());
    double count = firstCount(survey);
    double fewest = least;
    BitSet wanted = new BitSet();
    double left = BUDGET * problem.variables;
    while (2 * survey.free() + count + wanted.cardinality() <= left) {
      double reach = survey.ofNearest(count);
      Restriction part = new Restriction(clearance, guess.border(), reach, wanted, weight(count));
      // Most interior steps go into the last digits, for which a far smaller set will do.
      boolean rough =
          !methods.suitsNewton(matrix)
              && count > Math.max(SHRINKAGE * fewest, problem.variables / PASSES_PER_SOLVE);
      left -= part.problem().variables * (rough ? 0.5 : 1);
      double[] hint = part.hint(guess.start());
      double[] s;
      BitSet wrong;
      if (rough) {
        Guess next = methods.approach(part.problem(), hint);
        if (next.isRay()) {
          return withoutSolution(guess, warm, refute);
        }
        s = next.border();
        wrong =
            clearance.crossings(guess.border(), reach, s) == 0
                ? new BitSet()
                : part.heldWrongly(evaluate(part.withBorder(s))[0]);
      } else {
        Candidate answer = solve(part, hint, tolerance, log);
        if (answer == null) {
          return withoutSolution(guess, warm, refute);
        }
        double[] z = part.expand(answer.z());
        double[][] rows = evaluate(z);
        if (evidence.offerAsItIs(Residuals.check(problem, z, rows[0], rows[1], answer.growth()))) {
          return guess;
        }
        s = borderOf(z);
        wrong = part.heldWrongly(rows[0]);
        fewest *= GROWTH;
      }
      int crossed = wrong.cardinality();
      if (warm && crossed > firstCount(survey)) {
        return null;
      }
      double drift = SPREAD / 2 * error(Math.min(weight(count), crossed), crossed);
      wanted = crossed <= count ? wrong : new BitSet();
      guess = new Guess(s, false);
      survey = clearance.survey(guess.border());
      count =
          Math.max(
              fewest, Math.min(firstCount(survey), (rough ? count / SHRINKAGE : fewest) + drift));
    }
    return guess;
  }

  private @Nullable Guess withoutSolution(Guess guess, boolean warm, Runnable refute) {
    if (warm) {
      return null;
    }
    refute.run();
    return guess;
  }

  /** y at z, and the sizes of its terms. */
  private double[][] evaluate(double[] z) {
    double[][] rows = new double[2][problem.size];
    problem.apply(z, rows[0], rows[1]);
    return rows;
  }

  private double[] borderOf(double[] z) {
    return Arrays.copyOfRange(z, problem.variables, z.length);
  }

  /** The small problem's answer, if there is one. Its iterates are shown as the whole problem's. */
  private @Nullable Candidate solve(
      Restriction part, double[] hint, double tolerance, IterationLog log) {
    log.showVectors(pair -> new Iteration.Pair(part.expand(pair.x()), part.expandDual(pair.y())));
    Evidence own = new Evidence(part.problem(), tolerance);
    methods.solve(part.problem(), hint, log, own);
    log.showVectors(UnaryOperator.identity());
    return own.answer();
  }

  private double[] withBorder(double[] s) {
    double[] z = new double[problem.size];
    System.arraycopy(s, 0, z, problem.variables, s.length);
    return z;
  }
}
