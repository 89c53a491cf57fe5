package io.github.projlcp.solver;

import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.methods.Iteration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link LowRank} problem on its working set: the variables that are near to changing sides, and
 * the heavy ones. The others are held on their bounds, and enter as constants of the border's rows.
 *
 * <p>A few held variables, spread over all, stay in as representatives. Each may leave its bound
 * for several others, so if the working set is wrong, the small problem still feels about what that
 * would cost, and does not stray far.
 *
 * <p>Holding too many could also leave no feasible point. So those on their lower bounds may leave
 * them together, as one more variable, and likewise those on their upper bounds (Portnoy and
 * Koenker's "globs"). If the working set is right, the representatives and both globs stay at 0.
 */
final class Restriction {
  private static final int GLOBS = 2;
  private static final int GOLDEN = 0x9E3779B9;

  private final Screening screening;
  private final LowRankLcp whole;
  private final LowRank matrix;
  private final double[] diagonal;

  /** The border that the set was chosen for. */
  private final double[] center;

  /** Each held variable's bound, and 0 for the others and for the border. */
  private final double[] held;

  /** The way that each held variable may leave its bound: 1 up, −1 down, and 0 for the others. */
  private final byte[] ways;

  /** How many held variables a representative stands for; a power of two. */
  private final int weight;

  /** The working set and the representatives, which are held as well. */
  private final int[] kept;

  private final LowRankLcp small;

  /**
   * Chooses the working set in one pass.
   *
   * @param radius the variables whose distance at the border s is no more than this are kept
   * @param wanted variables to keep in any case
   * @param weight one in so many held variables is a representative; a power of two
   */
  Restriction(Screening screening, double[] s, double radius, BitSet wanted, int weight) {
    this.weight = weight;
    this.screening = screening;
    whole = screening.problem;
    matrix = whole.lowRank;
    diagonal = matrix.diagonal();
    int n = whole.variables;
    center = s;
    held = new double[whole.size];
    ways = new byte[n];
    double[] work = new double[n];
    List<Sums> parts =
        whole.team.map(
            n,
            matrix.f().rowLength(),
            10.0 * matrix.border(),
            (from, to) -> split(radius, wanted, work, from, to));
    kept = parts.stream().flatMapToInt(part -> part.kept.build()).toArray();
    Sums sums = new Sums(matrix.border());
    parts.forEach(sums::add);
    small = smallProblem(sums);
  }

  /** What some rows add to the small problem. Each product with G or F is followed by its sizes. */
  private static final class Sums {
    final IntStream.Builder kept = IntStream.builder();
    final double[] heldG;
    final double[][] globF;
    final double[][] globG;
    final double[] globD = new double[GLOBS];
    final double[] globQ = new double[GLOBS];

    /** How many of each glob's variables have a second bound. */
    final double[] boxed = new double[GLOBS];

    Sums(int border) {
      heldG = new double[2 * border];
      globF = new double[GLOBS][2 * border];
      globG = new double[GLOBS][2 * border];
    }

    double[][] all() {
      return new double[][] {heldG, globF[0], globF[1], globG[0], globG[1], globD, globQ, boxed};
    }

    void add(Sums other) {
      double[][] own = all();
      double[][] more = other.all();
      for (int a = 0; a < own.length; a++) {
        Vectors.addMultiple(1, more[a], 0, own[a].length, own[a]);
      }
    }
  }

  private Sums split(double radius, BitSet wanted, double[] work, int first, int end) {
    Sums sums = new Sums(matrix.border());
    for (int from = first; from < end; from += Team.BLOCK) {
      int to = Math.min(end, from + Team.BLOCK);
      System.arraycopy(whole.c, from, work, from, to - from);
      // Until the rows are placed, work has their p and held their leverage.
      matrix.f().combine(center, from, to, work);
      matrix.f().combineSizes(screening.scales, from, to, held);
      int[] members = place(radius, wanted, work, from, to, sums.kept);
      matrix.g().addDots(held, from, to, sums.heldG);
      for (int glob = 0; glob < GLOBS; glob++) {
        if (members[glob] > 0) {
          gather(glob, work, from, to, sums);
          matrix.g().addDots(work, from, to, sums.globG[glob]);
          if (!matrix.isSymmetric()) {
            matrix.f().addDots(work, from, to, sums.globF[glob]);
          }
        }
      }
    }
    return sums;
  }

  /** Keeps or holds each variable of a block. Returns how many join each glob. */
  private int[] place(
      double radius, BitSet wanted, double[] p, int from, int to, IntStream.Builder chosen) {
    Bounds bounds = whole.bounds;
    double[][] sides = {bounds.lower(), bounds.upper()};
    int[] members = new int[GLOBS];
    double heavy = screening.heavy(weight);
    for (int i = from; i < to; i++) {
      double below = screening.marginBelow(i, p[i]);
      double above = screening.marginAbove(i, p[i]);
      if (bounds.isFixed(i)) {
        held[i] = bounds.lower()[i];
      } else if (wanted.get(i)
          || !(Math.max(below, above) > radius * held[i] + screening.rounding(i))
          || screening.influence(i, held[i]) > heavy) {
        held[i] = 0;
        chosen.add(i);
      } else {
        // The sign bit tells the side, since a branch could not be predicted.
        int glob = (int) (Double.doubleToRawLongBits(below - above) >>> 63);
        held[i] = sides[glob][i];
        ways[i] = (byte) (1 - 2 * glob);
        members[glob]++;
        // Multiples of the golden ratio are spread evenly, but at no period that the data might
        // share.
        if (Integer.toUnsignedLong(i * GOLDEN) * weight < 1L << Integer.SIZE) {
          chosen.add(i);
        }
      }
    }
    return members;
  }

  /** Writes how far a block's variables move with a glob, and adds them to its sums. */
  private void gather(int glob, double[] moves, int from, int to, Sums sums) {
    double curvature = 0;
    double slope = 0;
    int boxed = 0;
    for (int i = from; i < to; i++) {
      double move = move(glob, i);
      moves[i] = move;
      curvature += move * diagonal[i] * move;
      slope += move * (whole.c[i] + diagonal[i] * held[i]);
      boxed += whole.bounds.width(i) < Double.POSITIVE_INFINITY ? member(glob, i) : 0;
    }
    sums.globD[glob] += curvature;
    sums.globQ[glob] += slope;
    sums.boxed[glob] += boxed;
  }

  /** 1 if variable i is in the glob, and else 0. */
  private int member(int glob, int i) {
    return (ways[i] * (1 - 2 * glob) + 1) >> 1;
  }

  /** How far variable i moves as the glob goes from 0 to 1. */
  private double move(int glob, int i) {
    double width = whole.bounds.width(i);
    return member(glob, i) * ways[i] * (width < Double.POSITIVE_INFINITY ? width : 1);
  }

  private boolean isHeld(int i) {
    return ways[i] != 0;
  }

  private LowRankLcp smallProblem(Sums sums) {
    int m = kept.length;
    int border = matrix.border();
    double[] d = Vectors.of(m + GLOBS, r -> r < m ? diagonal[kept[r]] : sums.globD[r - m]);
    double[] c = RowSample.pick(whole, whole.c, kept, GLOBS);
    double[] lower = RowSample.pick(whole, whole.bounds.lower(), kept, GLOBS);
    double[] upper = RowSample.pick(whole, whole.bounds.upper(), kept, GLOBS);
    for (int r = 0; r < m; r++) {
      // A representative's variable is how far all those that it stands for have moved.
      if (isHeld(kept[r])) {
        c[r] += d[r] * held[kept[r]];
        d[r] /= weight;
        lower[r] = weight * (lower[r] - held[kept[r]]);
        upper[r] = weight * (upper[r] - held[kept[r]]);
      }
    }
    for (int glob = 0; glob < GLOBS; glob++) {
      c[m + glob] = sums.globQ[glob];
      boolean empty =
          d[m + glob] == 0
              && c[m + glob] == 0
              && Arrays.stream(sums.globG[glob]).allMatch(v -> v == 0);
      upper[m + glob] = empty ? 0 : sums.boxed[glob] > 0 ? 1 : Double.POSITIVE_INFINITY;
      d[m + glob] = empty && matrix.hasPositiveDiagonal() ? 1 : d[m + glob];
    }
    for (int j = 0; j < border; j++) {
      c[m + GLOBS + j] -= sums.heldG[j];
    }
    LowRank rows = matrix.pick(kept, d, sums.globF, sums.globG, whole.team);
    LowRankLcp problem = rows.problem(c, new Bounds(lower, upper), whole.team);
    problem.summedFrom(Arrays.copyOfRange(sums.heldG, border, 2 * border));
    return problem;
  }

  /**
   * The small problem. Its variables are the kept ones and then the globs, and its border is the
   * whole one's.
   */
  LowRankLcp problem() {
    return small;
  }

  /** The small problem's z that a border suggests. */
  double[] hint(double[] s) {
    double[] z = Arrays.copyOf(small.c, small.size);
    LowRank rows = small.lowRank;
    rows.f().combine(s, 0, kept.length, z);
    for (int r = 0; r < kept.length; r++) {
      double x = small.bounds.clip(r, z[r] == 0 ? 0 : -z[r] / rows.diagonal()[r]);
      z[r] = Double.isFinite(x) && !isHeld(kept[r]) ? x : small.bounds.clip(r, 0);
    }
    Arrays.fill(z, kept.length, small.variables, 0);
    System.arraycopy(s, 0, z, small.variables, s.length);
    return z;
  }

  /** The whole problem's z for the small one's. */
  double[] expand(double[] z) {
    double[] all = held.clone();
    double up = z[kept.length];
    double down = z[kept.length + 1];
    for (int i = 0; (up != 0 || down != 0) && i < ways.length; i++) {
      all[i] =
          isHeld(i) ? whole.bounds.clip(i, all[i] + up * move(0, i) + down * move(1, i)) : all[i];
    }
    for (int r = 0; r < kept.length; r++) {
      int i = kept[r];
      all[i] = isHeld(i) ? whole.bounds.clip(i, all[i] + z[r]) : z[r];
    }
    if (z.length == small.size) {
      System.arraycopy(z, small.variables, all, whole.variables, matrix.border());
    }
    return all;
  }

  /** A z of the whole problem with this border, and the held variables on their bounds. */
  double[] withBorder(double[] s) {
    double[] z = held.clone();
    System.arraycopy(s, 0, z, whole.variables, s.length);
    return z;
  }

  /** The whole problem's x and y. The held rows' y is as it was when they were chosen. */
  Iteration.Pair expand(Iteration.Pair pair) {
    double[] all = Vectors.of(whole.variables, i -> whole.c[i] + diagonal[i] * held[i]);
    matrix.f().combine(center, 0, all.length, all);
    for (int r = 0; r < kept.length; r++) {
      all[kept[r]] = pair.y()[r];
    }
    return new Iteration.Pair(expand(pair.x()), all);
  }

  /** The held variables that the whole problem's y would take off their bounds. */
  BitSet heldWrongly(double[] y) {
    BitSet wrong = new BitSet();
    for (int i = 0; i < ways.length; i++) {
      if (ways[i] * y[i] < 0) {
        wrong.set(i);
      }
    }
    return wrong;
  }
}
