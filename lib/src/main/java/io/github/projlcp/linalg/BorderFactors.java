package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Places;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.linalg.kernels.WeightedGram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves the {@link BorderEquations} by factoring. The disjoint columns, which may be thousands,
 * are eliminated one by one, and what is left goes to {@link Lu}: the <em>core</em>, of the other
 * columns and the retained variables.
 */
final class BorderFactors implements BorderEquations.Solver {
  /** Threads share the eliminations by the remainder of a core column's number, over this. */
  private static final int SHARES = 4;

  /**
   * A disjoint column's unknown s, with the x of its partner. For the core's unknowns u, they have
   *
   * <pre>  hs − vx + (Jc)ᵀu = b,   vs + δx + aᵀu = b′,</pre>
   *
   * <p>and add cs − ax to the core's equations. J changes the signs of the retained variables. At
   * the end of a linear program h and δ both vanish, and only as a pair are they a sound pivot.
   *
   * @param partner its position among the equations' variables; −1 if there is none
   * @param at the core's unknowns for which c or a is not 0. They have entries for these alone.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(
      int column, int partner, double h, double v, double delta, int[] at, double[] c, double[] a) {
    double s(double b, double other) {
      return (delta * b + v * other) / (h * delta + v * v);
    }

    double x(double b, double other) {
      return (h * other - v * b) / (h * delta + v * v);
    }
  }

  /** The columns of the core. Its retained variables follow them. */
  private final int[] columns;

  private final int size;
  private final List<Pair> pairs = new ArrayList<>();
  private final Lu lu;

  BorderFactors(BorderEquations equations, WeightedGram gram, Team team) {
    LowRank matrix = equations.matrix;
    Places places = gram.places();
    int[] retained = equations.retained.variables();
    columns =
        IntStream.range(0, matrix.border())
            .filter(j -> equations.moves[j] && !places.isDisjoint(j))
            .toArray();
    int m = columns.length;
    size = m + retained.length;
    double[][] core = new double[size][size];
    double[] sizes = new double[size];
    for (int c = 0; c < m; c++) {
      gram.read(columns, columns[c], core[c]);
      core[c][c] += equations.own[columns[c]];
      sizes[c] = equations.sizes[columns[c]];
    }
    double[][] rows = new double[retained.length][];
    for (int r = 0; r < retained.length; r++) {
      rows[r] = matrix.f.row(retained[r]);
      double[] ofG = matrix.isSymmetric() ? rows[r] : matrix.g.row(retained[r]);
      for (int c = 0; c < m; c++) {
        core[c][m + r] = rows[r][columns[c]];
        core[m + r][c] = -ofG[columns[c]];
      }
      core[m + r][m + r] = equations.pivots[r];
      sizes[m + r] = equations.pivotSizes[r];
    }
    int partner = retained.length;
    double[][] space = new double[2][size];
    for (int j = 0; j < matrix.border(); j++) {
      if (places.isDisjoint(j) && equations.moves[j]) {
        boolean paired = equations.retained.partners().containsKey(j);
        pairs.add(pair(equations, gram, rows, j, paired ? partner++ : -1, space));
      }
    }
    if (!pairs.isEmpty()) {
      team.each(SHARES, share -> eliminate(core, share));
      for (int c = 0; c < size; c++) {
        for (int r = 0; r < c; r++) {
          core[c][r] = (r < m) == (c < m) ? core[r][c] : -core[r][c];
        }
      }
    }
    lu = new Lu(core, sizes, team);
  }

  /** Writes c and a out in two vectors of zeros, packs them, and leaves the zeros. */
  private Pair pair(
      BorderEquations equations,
      WeightedGram gram,
      double[][] retainedRows,
      int j,
      int partner,
      double[][] space) {
    double[] c = space[0];
    double[] a = space[1];
    gram.read(columns, j, c);
    for (int r = 0; r < retainedRows.length; r++) {
      c[columns.length + r] = retainedRows[r][j];
    }
    Tall f = equations.matrix.f;
    if (partner >= 0) {
      f.visitRow(
          equations.variables[partner],
          (i, column, entry) -> {
            int at = Arrays.binarySearch(columns, column);
            if (at >= 0) {
              a[at] = entry;
            }
          });
    }
    int[] at = new int[size];
    int count = 0;
    for (int u = 0; u < size; u++) {
      at[count] = u;
      count += c[u] == 0 && a[u] == 0 ? 0 : 1;
    }
    Pair pair =
        new Pair(
            j,
            partner,
            equations.diagonal[j] + equations.own[j],
            partner < 0 ? 0 : f.get(equations.variables[partner], j),
            partner < 0 ? 1 : equations.pivots[partner],
            Arrays.copyOf(at, count),
            new double[count],
            new double[count]);
    for (int e = 0; e < count; e++) {
      pair.c[e] = c[at[e]];
      pair.a[e] = a[at[e]];
      a[at[e]] = 0;
    }
    return pair;
  }

  /** An entry of Jc. */
  private double signed(Pair pair, int e) {
    return pair.at[e] < columns.length ? pair.c[e] : -pair.c[e];
  }

  /** Takes all pairs out of a share of the core's columns, from their diagonal down. */
  private void eliminate(double[][] core, int share) {
    for (Pair pair : pairs) {
      for (int e = 0; e < pair.at.length; e++) {
        if (pair.at[e] % SHARES == share) {
          subtract(pair, signed(pair, e), pair.a[e], e, core[pair.at[e]]);
        }
      }
    }
  }

  /** Takes from a vector what the pair adds to the core for these b and b′, from an entry on. */
  private static void subtract(Pair pair, double b, double other, int first, double[] vector) {
    double s = pair.s(b, other);
    double x = pair.x(b, other);
    for (int e = first; e < pair.at.length; e++) {
      vector[pair.at[e]] -= pair.c[e] * s - pair.a[e] * x;
    }
  }

  @Override
  public boolean solve(double[] ofBorder, double[] ofRetained, double share) {
    int m = columns.length;
    double[] u = Vectors.of(size, c -> c < m ? ofBorder[columns[c]] : ofRetained[c - m]);
    for (Pair pair : pairs) {
      subtract(pair, ofBorder[pair.column], pair.partner < 0 ? 0 : ofRetained[pair.partner], 0, u);
    }
    lu.solve(u);
    double[] step = new double[ofBorder.length];
    for (Pair pair : pairs) {
      double b = ofBorder[pair.column];
      double other = pair.partner < 0 ? 0 : ofRetained[pair.partner];
      for (int e = 0; e < pair.at.length; e++) {
        b -= signed(pair, e) * u[pair.at[e]];
        other -= pair.a[e] * u[pair.at[e]];
      }
      step[pair.column] = pair.s(b, other);
      if (pair.partner >= 0) {
        ofRetained[pair.partner] = pair.x(b, other);
      }
    }
    for (int c = 0; c < m; c++) {
      step[columns[c]] = u[c];
    }
    System.arraycopy(step, 0, ofBorder, 0, step.length);
    System.arraycopy(u, m, ofRetained, 0, size - m);
    return true;
  }
}
