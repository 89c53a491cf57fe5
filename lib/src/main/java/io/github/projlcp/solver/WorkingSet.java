package io.github.projlcp.solver;

import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.solver.methods.Result;
import io.github.projlcp.solver.methods.Result.Finished;
import io.github.projlcp.solver.methods.Result.GaveUp;
import io.github.projlcp.solver.methods.Result.RanAway;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Finish;
import io.github.projlcp.solver.proof.Residuals;
import java.util.Arrays;
import java.util.BitSet;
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

  /** A working set has about one representative for so many of its rows. */
  private static final double ROWS_PER_REPRESENTATIVE = 2;

  /** After a rough solve, the next set is this many times smaller. */
  private static final double SHRINKAGE = 8;

  /** After an exact solve that was wrong, the least set is this many times larger. */
  private static final double ENLARGEMENT = 1.25;

  /** Solving for some rows costs about as much as this many passes over them. */
  private static final double PASSES_PER_SOLVE = 64;

  /**
   * All rounds together may have this share of the rows; past it, the whole problem is no dearer.
   */
  private static final double BUDGET = 0.75;

  /** Where the first guess comes from. */
  private enum Origin {
    WARM_START,
    SAMPLE,
    ALL_ROWS
  }

  private final LowRankLcp problem;
  private final Driver driver;
  private final int least;
  private @Nullable Screening screening;

  /** The driver solves the small problems. */
  WorkingSet(LowRankLcp problem, Driver driver) {
    this.problem = problem;
    this.driver = driver;
    least = Math.max(LEAST_ROWS, ROWS_PER_UNKNOWN * problem.lowRank.border());
  }

  boolean isTall() {
    return problem.variables / WEIGHT >= least;
  }

  private Screening screening() {
    if (screening == null) {
      screening = new Screening(problem);
    }
    return screening;
  }

  /** The rounds from a z. They also run away if it proves to be further off than a sample would. */
  Result fromWarmStart(double[] z) {
    return rounds(new GaveUp(z), Origin.WARM_START);
  }

  /** The rounds from the rough solution of a sample. */
  Result fromSample() {
    return rounds(guess(), Origin.SAMPLE);
  }

  /** The rounds from a rough solution on all rows. */
  Result fromClose(double[] z) {
    return rounds(new GaveUp(z), Origin.ALL_ROWS);
  }

  /**
   * How a sample's rough solve ends; at 0 if there is no sample. If it runs away, the rows that its
   * direction would move are the ones that it lacks.
   */
  private Result guess() {
    if (!isTall()) {
      return new GaveUp(new double[problem.size]);
    }
    RowSample sample = new RowSample(problem, WEIGHT, screening().heavyRows(WEIGHT));
    return driver.log.within(sample::expand, new WorkingSet(sample.problem(), driver)::approach);
  }

  /** A rough solution: one round, which nothing checks. */
  private Result approach() {
    Result guess = guess();
    if (isTall()) {
      double[] center = problem.borderOf(guess.heading());
      Screening.Survey survey = screening().survey(center);
      double radius = survey.radius(firstCount(survey), firstCount(survey));
      double count = survey.within(radius);
      if (survey.free() + count <= BUDGET / 2 * problem.variables) {
        Restriction part =
            new Restriction(screening(), center, radius, new BitSet(), weight(count));
        return solve(part, problem.borderOf(guess.z()), true, finishFor(part.problem()));
      }
    }
    return driver.solveRoughly(
        problem, withBorder(problem.borderOf(guess.z())), finishFor(problem));
  }

  private Finish finishFor(LowRankLcp lcp) {
    return new Finish(lcp, driver.tolerance);
  }

  private Result solve(Restriction part, double[] border, boolean rough, Finish to) {
    double[] start = part.hint(border);
    return driver.log.within(
        part::expand,
        () ->
            rough
                ? driver.solveRoughly(part.problem(), start, to)
                : driver.solveExactly(part.problem(), start, to));
  }

  private double firstCount(Screening.Survey survey) {
    return least
        + SPREAD * error(WEIGHT, survey.minority() * (1 - survey.minority() / problem.variables));
  }

  /**
   * About how many rows end on the wrong side, if one in {@code weight} spoke for so many others.
   */
  private double error(double weight, double rows) {
    return Math.sqrt(weight * problem.lowRank.border() * rows);
  }

  /** How many held rows a representative stands for, beside a working set of so many. */
  private int weight(double count) {
    return Math.max(
        2,
        Integer.highestOneBit(
            (int) (ROWS_PER_REPRESENTATIVE * problem.variables / count * Math.sqrt(2))));
  }

  /**
   * Works on small problems until one's answer holds for all rows. Gives up when the budget is
   * spent, and runs away when a small problem has no solution.
   */
  private Result rounds(Result guess, Origin origin) {
    if (!isTall()) {
      return guess;
    }
    boolean warm = origin == Origin.WARM_START;
    double[] center = problem.borderOf(guess.heading());
    double[] start = problem.borderOf(guess.z());
    Screening.Survey survey = screening().survey(center);
    double fewest = least;
    // About how many rows the center puts on the wrong side.
    double drift = origin == Origin.ALL_ROWS ? 0 : firstCount(survey);
    double radius = survey.radius(Math.max(fewest, drift), drift);
    double count = survey.within(radius);
    BitSet wanted = new BitSet();
    double left = BUDGET * problem.variables;
    while (2 * survey.free() + count + wanted.cardinality() <= left) {
      Restriction part = new Restriction(screening(), center, radius, wanted, weight(count));
      // Most steps go into the last digits, for which a far smaller set will do.
      boolean rough =
          !driver.suitsNewton(problem)
              && count > Math.max(SHRINKAGE * fewest, problem.variables / PASSES_PER_SOLVE);
      left -= part.problem().variables * (rough ? 0.5 : 1);
      Finish own = finishFor(part.problem());
      Result result = solve(part, start, rough, own);
      Candidate answer = own.evidence.conclusiveAnswer();
      double[] s = problem.borderOf(answer == null ? result.heading() : answer.z());
      if (rough ? result instanceof RanAway : answer == null) {
        return new RanAway(withBorder(start), withBorder(s));
      }
      BitSet wrong;
      if (answer == null) {
        wrong =
            screening().crossings(center, radius, s) == 0
                ? new BitSet()
                : part.heldWrongly(evaluate(part.withBorder(s))[0]);
      } else {
        double[] z = part.expand(answer.z());
        double[][] rows = evaluate(z);
        Candidate all = Residuals.check(problem, z, rows[0], rows[1], answer.cancellation());
        // Long sums of equal terms round differently here, which only the whole problem can refine.
        if (driver.evidence.keep(all) && (driver.evidence.isConclusive() || driver.finish.on(z))) {
          return new Finished(z);
        }
        wrong = part.heldWrongly(rows[0]);
        fewest *= ENLARGEMENT;
      }
      int crossed = wrong.cardinality();
      if (warm && crossed > firstCount(survey)) {
        return new RanAway(guess.z(), withBorder(s));
      }
      drift = SPREAD / 2 * error(Math.min(weight(count), crossed), crossed);
      if (crossed <= count) {
        wanted.or(wrong); // They stay for good, or two sets could take turns at being wrong.
      }
      center = s;
      start = s;
      survey = screening().survey(center);
      double next = Math.min(firstCount(survey), (rough ? count / SHRINKAGE : fewest) + drift);
      radius = survey.radius(Math.max(fewest, next), Math.min(next, drift));
      count = survey.within(radius);
    }
    // A warm start has an x as well, which is worth keeping while its border stands.
    return warm && Arrays.equals(start, problem.borderOf(guess.z()))
        ? guess
        : new GaveUp(withBorder(start));
  }

  /** y at z, and the sizes of its terms. */
  private double[][] evaluate(double[] z) {
    double[][] rows = new double[2][problem.size];
    problem.apply(z, rows[0], rows[1]);
    return rows;
  }

  private double[] withBorder(double[] s) {
    double[] z = new double[problem.size];
    System.arraycopy(s, 0, z, problem.variables, s.length);
    return z;
  }
}
