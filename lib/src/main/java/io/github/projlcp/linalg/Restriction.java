package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Kernels;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link LowRank} problem on its working set: the variables that are near to changing sides. The
 * others are held on their bounds, and enter as constants of the border's rows.
 *
 * <p>A few held variables, spread over all, stay in as scouts. Each may leave its bound for several
 * others, so if the working set is wrong, the small problem still feels about what that would cost,
 * and does not stray far.
 *
 * <p>Holding too many could also leave no feasible point. So those on their lower bounds may leave
 * them together, as one more variable, and likewise those on their upper bounds (Portnoy and
 * Koenker's "globs"). If the working set is right, the scouts and both globs stay at 0.
 */
public final class Restriction {
  private static final int GLOBS = 2;
  private static final int GOLDEN = 0x9E3779B9;

  private final Clearance clearance;
  private final BoundedLcp whole;
  private final LowRank matrix;

  /** Fs + q at the border that the set was chosen for. */
  private final double[] p;

  /** Each held variable's bound, and 0 for the others. */
  private final double[] held;

  /** How far each held variable moves as its glob goes from 0 to 1; by glob. */
  private final double[][] moves;

  /** How many held variables a scout stands for; a power of two. */
  private final int weight;

  /** The working set and the scouts, which are held as well. */
  private final int[] kept;

  private final BoundedLcp small;
  private final double[] hint;

  /**
   * Chooses the working set in one pass.
   *
   * @param reach the variables whose clearance at the border s is no more than this are kept
   * @param wanted variables to keep in any case
   * @param weight one in so many held variables is a scout; a power of two
   */
  public Restriction(Clearance clearance, double[] s, double reach, BitSet wanted, int weight) {
    this.weight = weight;
    this.clearance = clearance;
    whole = clearance.problem;
    matrix = clearance.matrix;
    int n = whole.variables;
    p = Arrays.copyOf(whole.c, n);
    held = new double[n];
    moves = new double[GLOBS][n];
    List<Sums> parts =
        whole.team.map(n, matrix.border(), (from, to) -> split(s, reach, wanted, from, to));
    kept = parts.stream().flatMapToInt(part -> part.kept.build()).toArray();
    Sums sums = new Sums(matrix.border());
    parts.forEach(sums::add);
    small = smallProblem(sums);
    hint = new double[small.size];
    for (int r = 0; r < kept.length; r++) {
      int i = kept[r];
      double x = p[i] == 0 ? 0 : -p[i] / matrix.d[i];
      double clipped = whole.bounds.clip(i, x);
      hint[r] = isHeld(i) ? 0 : Double.isFinite(clipped) ? clipped : whole.bounds.clip(i, 0);
    }
    System.arraycopy(s, 0, hint, small.variables, s.length);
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

  private Sums split(double[] s, double reach, BitSet wanted, int first, int end) {
    Sums sums = new Sums(matrix.border());
    Kernels kernels = matrix.f.kernels();
    for (int from = first; from < end; from += Team.BLOCK) {
      int to = Math.min(end, from + Team.BLOCK);
      kernels.combine(matrix.f.columns, s, from, to, p);
      kernels.combineSizes(
          matrix.f.columns, clearance.scales, from, to, held); // The leverage, for now.
      for (int i = from; i < to; i++) {
        place(i, reach, wanted.get(i), sums);
      }
      matrix.g.addDots(held, from, to, sums.heldG);
      for (int glob = 0; glob < GLOBS; glob++) {
        matrix.g.addDots(moves[glob], from, to, sums.globG[glob]);
        if (!matrix.isSymmetric()) {
          matrix.f.addDots(moves[glob], from, to, sums.globF[glob]);
        }
      }
    }
    return sums;
  }

  /** Keeps variable i, or holds it and adds it to a glob. */
  private void place(int i, double reach, boolean wanted, Sums sums) {
    double lower = whole.bounds.lower()[i];
    double upper = whole.bounds.upper()[i];
    double below = clearance.marginBelow(i, p[i]);
    double above = clearance.marginAbove(i, p[i]);
    double margin = below > above ? below : above;
    if (lower == upper) {
      held[i] = lower;
    } else if (wanted || !(margin > reach * held[i])) {
      held[i] = 0;
      sums.kept.add(i);
    } else {
      int glob = below > above ? 0 : 1;
      boolean boxed = upper - lower < Double.POSITIVE_INFINITY;
      double move = (boxed ? upper - lower : 1) * (1 - 2 * glob);
      held[i] = glob == 0 ? lower : upper;
      moves[glob][i] = move;
      sums.globD[glob] += move * matrix.d[i] * move;
      sums.globQ[glob] += move * (whole.c[i] + matrix.d[i] * held[i]);
      sums.boxed[glob] += boxed ? 1 : 0;
      // Multiples of the golden ratio are spread evenly, but at no period that the data might
      // share.
      if (Integer.toUnsignedLong(i * GOLDEN) * weight < 1L << Integer.SIZE) {
        sums.kept.add(i);
      }
    }
  }

  private boolean isHeld(int i) {
    return moves[0][i] + moves[1][i] != 0;
  }

  private BoundedLcp smallProblem(Sums sums) {
    int m = kept.length;
    int border = matrix.border();
    Tall f = matrix.f.pick(kept, GLOBS, whole.team);
    Tall g = matrix.isSymmetric() ? f : matrix.g.pick(kept, GLOBS, whole.team);
    double[] d = new double[m + GLOBS];
    Arrays.setAll(d, r -> r < m ? matrix.d[kept[r]] : sums.globD[r - m]);
    double[] c = RowSample.pick(whole, whole.c, kept, GLOBS, 1);
    double[] lower = RowSample.pick(whole, whole.bounds.lower(), kept, GLOBS, 1);
    double[] upper = RowSample.pick(whole, whole.bounds.upper(), kept, GLOBS, 1);
    for (int r = 0; r < m; r++) {
      // A scout's variable is how far all those that it stands for have moved.
      if (isHeld(kept[r])) {
        c[r] += d[r] * held[kept[r]];
        d[r] /= weight;
        lower[r] = weight * (lower[r] - held[kept[r]]);
        upper[r] = weight * (upper[r] - held[kept[r]]);
      }
    }
    for (int glob = 0; glob < GLOBS; glob++) {
      for (int j = 0; j < border; j++) {
        f.columns[j][m + glob] = sums.globF[glob][j];
        g.columns[j][m + glob] = sums.globG[glob][j];
      }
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
    return new BoundedLcp(matrix.withRows(d, f, g), c, new Bounds(lower, upper), whole.team)
        .summedFrom(Arrays.copyOfRange(sums.heldG, border, 2 * border));
  }

  /**
   * The small problem. Its variables are the kept ones and then the globs, and its border is the
   * whole one's.
   */
  public BoundedLcp problem() {
    return small;
  }

  /** The small problem's z that the border of the choice suggests. */
  public double[] hint() {
    return hint.clone();
  }

  /** The whole problem's z for the small one's. */
  public double[] expand(double[] z) {
    double[] all = Arrays.copyOf(held, whole.size);
    for (int glob = 0; glob < GLOBS; glob++) {
      if (z[kept.length + glob] != 0) {
        Vectors.addMultiple(z[kept.length + glob], moves[glob], 0, held.length, all);
        Arrays.setAll(all, i -> whole.bounds.clip(i, all[i]));
      }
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
  public double[] withBorder(double[] s) {
    double[] z = Arrays.copyOf(held, whole.size);
    System.arraycopy(s, 0, z, held.length, s.length);
    return z;
  }

  /**
   * The whole problem's y for the small one's. The held rows' is as it was when they were chosen.
   */
  public double[] expandDual(double[] y) {
    double[] all = new double[held.length];
    Arrays.setAll(all, i -> p[i] + matrix.d[i] * held[i]);
    for (int r = 0; r < kept.length; r++) {
      all[kept[r]] = y[r];
    }
    return all;
  }

  /** The held variables that the whole problem's y would take off their bounds. */
  public BitSet heldWrongly(double[] y) {
    BitSet wrong = new BitSet();
    for (int i = 0; i < held.length; i++) {
      if ((moves[0][i] + moves[1][i]) * y[i] < 0) {
        wrong.set(i);
      }
    }
    return wrong;
  }
}
