package io.github.projlcp.solver;

import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Screens the variables of a {@link LowRank} problem by their distance: how far the border s would
 * have to move before they left their bound. With p = Fs + q, a variable rests on its lower bound
 * while p + d·lower &gt; 0, and on its upper one while p + d·upper &lt; 0. Its distance is that
 * margin over its leverage, which is how strongly its p depends on s.
 *
 * <p>A sample of the rows tells what distance parts the nearest variables from the rest.
 */
final class Screening {
  /** The sample has one row in so many, or more if that would be fewer than the least number. */
  private static final int WEIGHT = 32;

  private static final int LEAST_ROWS = 1024;

  /** A column that the sample has never seen is rare, and s is least certain there. */
  private static final double UNSAMPLED_SCALE = 1e100;

  /** A row with up to this many times the median influence is like any other. */
  private static final double HEAVY = 4;

  /** A margin below this share of q is a tie that an inexact border has disturbed. */
  private static final double TIE = 1e-9;

  final LowRankLcp problem;
  private final double[] d;

  /** The leverage of a row is |F| times these, so that every column counts alike. */
  final double[] scales;

  private final int[] rows;
  private final Tall sample;
  private final double[] leverage;

  /** The size of q, as a mean of roots, which neither zeros nor outliers rule. */
  private final double typicalConstant;

  /** The sample's, from the least. There are none if D is positive, and so limits each pull. */
  private final double[] influences;

  Screening(LowRankLcp problem) {
    this.problem = problem;
    d = problem.lowRank.diagonal();
    rows =
        RowSample.rows(
            problem.variables, Math.max(1, Math.min(WEIGHT, problem.variables / LEAST_ROWS)));
    sample = problem.lowRank.f().pick(rows, problem.team);
    scales = sample.inverseSizes(Vectors.filled(rows.length, 1), problem.team);
    leverage = new double[rows.length];
    sample.combineSizes(scales, 0, rows.length, leverage);
    Arrays.setAll(scales, j -> scales[j] == 0 ? UNSAMPLED_SCALE : scales[j]);
    typicalConstant =
        Math.pow(
            Arrays.stream(rows).mapToDouble(i -> Math.sqrt(Math.abs(problem.c[i]))).sum()
                / rows.length,
            2);
    int weighed = problem.lowRank.hasPositiveDiagonal() ? 0 : rows.length;
    influences = Vectors.of(weighed, r -> influence(rows[r], leverage[r]));
    Arrays.sort(influences);
  }

  /**
   * What the sample shows at one border.
   *
   * @param sorted the distances of the variables on a bound, from the least
   * @param weight how many variables each of them stands for
   * @param free about how many variables are between their bounds
   * @param minority about how many are not on the bound that most are on
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Survey(double[] sorted, double weight, double free, double minority) {
    /**
     * The distance that about so many of the variables on a bound do not exceed. Tied rows come in
     * lumps, of which one may fill that count at no distance at all. So it also reaches as far as
     * the border may be off, which is given as a count of rows that are spread evenly.
     */
    double radius(double count, double drift) {
      int index = (int) (count / weight);
      if (index >= sorted.length) {
        return Double.POSITIVE_INFINITY;
      }
      int finite = (int) (within(Double.MAX_VALUE) / weight);
      return finite == 0
          ? sorted[index]
          : Math.max(sorted[index], sorted[finite / 2] * drift / (weight * finite));
    }

    /** About how many of the variables on a bound are no further away than this. */
    double within(double radius) {
      return weight * Arrays.stream(sorted).takeWhile(distance -> distance <= radius).count();
    }
  }

  private double[] atSample(double[] s) {
    double[] p = Arrays.stream(rows).mapToDouble(i -> problem.c[i]).toArray();
    sample.combine(s, 0, rows.length, p);
    return p;
  }

  /**
   * About how many variables of more than this distance at one border leave their bound at another.
   */
  double crossings(double[] from, double radius, double[] to) {
    double[] before = atSample(from);
    double[] after = atSample(to);
    int count = 0;
    for (int r = 0; r < rows.length; r++) {
      int i = rows[r];
      double far = radius * leverage[r];
      boolean crossed =
          (marginBelow(i, before[r]) > far && marginBelow(i, after[r]) < 0)
              || (marginAbove(i, before[r]) > far && marginAbove(i, after[r]) < 0);
      count += crossed ? 1 : 0;
    }
    return count * (problem.variables / (double) rows.length);
  }

  Survey survey(double[] s) {
    double[] p = atSample(s);
    double[] distances = new double[rows.length];
    int resting = 0;
    int low = 0;
    for (int r = 0; r < rows.length; r++) {
      double below = marginBelow(rows[r], p[r]);
      double margin = Math.max(below, marginAbove(rows[r], p[r]));
      if (margin >= 0) {
        low += below >= 0 ? 1 : 0;
        distances[resting++] =
            problem.bounds.isFixed(rows[r])
                ? Double.POSITIVE_INFINITY
                : margin <= rounding(rows[r]) ? 0 : margin / leverage[r];
      }
    }
    Arrays.sort(distances, 0, resting);
    double weight = problem.variables / (double) rows.length;
    return new Survey(
        Arrays.copyOf(distances, resting),
        weight,
        weight * (rows.length - resting),
        weight * (rows.length - Math.max(low, resting - low)));
  }

  /** A margin no larger than this is a tie. */
  double rounding(int i) {
    return TIE * (Math.abs(problem.c[i]) + typicalConstant);
  }

  /** How hard variable i can pull at the border: its leverage times its box, if it has one. */
  double influence(int i, double ownLeverage) {
    double width = problem.bounds.width(i);
    return width < Double.POSITIVE_INFINITY ? width * ownLeverage : 0;
  }

  /**
   * The influence above which a row is heavy: too much of it would be lost or gained by chance in a
   * sample of one row in {@code weight}. Heavy rows make such a sample at most half as large again.
   */
  double heavy(int weight) {
    if (influences.length == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int last = influences.length - 1;
    return Math.max(HEAVY * influences[last / 2], influences[last - last / (2 * weight)]);
  }

  /** The rows that are heavy for such a sample. */
  BitSet heavyRows(int weight) {
    BitSet found = new BitSet();
    double least = heavy(weight);
    if (least < Double.POSITIVE_INFINITY) {
      Tall f = problem.lowRank.f();
      double[] all = new double[problem.variables];
      problem.team.forBlocks(
          all.length, scales.length, (from, to) -> f.combineSizes(scales, from, to, all));
      for (int i = 0; i < all.length; i++) {
        if (influence(i, all[i]) > least) {
          found.set(i);
        }
      }
    }
    return found;
  }

  /** Positive while variable i rests on its lower bound. */
  double marginBelow(int i, double p) {
    double lower = problem.bounds.lower()[i];
    return lower == Double.NEGATIVE_INFINITY ? lower : p + d[i] * lower;
  }

  /** Positive while variable i rests on its upper bound. */
  double marginAbove(int i, double p) {
    double upper = problem.bounds.upper()[i];
    return upper == Double.POSITIVE_INFINITY ? -upper : -p - d[i] * upper;
  }
}
