package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Places;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.linalg.kernels.WeightedGram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link BorderEquations} by factoring. The disjoint columns, which may be thousands,
 * are eliminated one by one, and what is left goes to {@link Lu}: the <em>core</em>, of the other
 * columns and the retained variables.
 */
final class BorderFactors implements BorderEquations.Solver {
  /** So many eliminations are applied to so many columns at once, which keeps both in cache. */
  private static final int PANEL = 64;

  /**
   * A disjoint column's unknown s, with the x of its partner. For the core's unknowns u, they have
   *
   * <pre>  hs − vx + (Jc)ᵀu = b,   vs + δx + aᵀu = b′,</pre>
   *
   * <p>and add cs − ax to the core's equations. J changes the signs of the retained variables. At
   * the end of a linear program h and δ both vanish, and only as a pair are they a sound pivot.
   *
   * @param partner its position among the equations' variables; −1 if there is none
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pair(
      int column,
      int partner,
      double h,
      double v,
      double delta,
      double[] c,
      double @Nullable [] a) {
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
    for (int j = 0; j < matrix.border(); j++) {
      if (places.isDisjoint(j) && equations.moves[j]) {
        boolean paired = equations.retained.partners().containsKey(j);
        pairs.add(pair(equations, gram, rows, j, paired ? partner++ : -1));
      }
    }
    if (!pairs.isEmpty()) {
      team.each((size + PANEL / 4 - 1) / (PANEL / 4), group -> eliminate(core, group));
      for (int c = 0; c < size; c++) {
        for (int r = 0; r < c; r++) {
          core[c][r] = (r < m) == (c < m) ? core[r][c] : -core[r][c];
        }
      }
    }
    lu = new Lu(core, sizes, team);
  }

  private Pair pair(
      BorderEquations equations, WeightedGram gram, double[][] retainedRows, int j, int partner) {
    double[] c = new double[size];
    gram.read(columns, j, c);
    for (int r = 0; r < retainedRows.length; r++) {
      c[columns.length + r] = retainedRows[r][j];
    }
    double h = equations.diagonal[j] + equations.own[j];
    if (partner < 0) {
      return new Pair(j, partner, h, 0, 1, c, null);
    }
    int row = equations.variables[partner];
    double[] a = new double[size];
    equations.matrix.f.visitRow(
        row,
        (i, column, entry) -> {
          int at = Arrays.binarySearch(columns, column);
          if (at >= 0) {
            a[at] += entry;
          }
        });
    return new Pair(j, partner, h, equations.matrix.f.get(row, j), equations.pivots[partner], c, a);
  }

  /** Takes all pairs out of a group of the core's columns, from their diagonal down. */
  private void eliminate(double[][] core, int group) {
    double[][] vectors = new double[2 * PANEL][];
    double[] factors = new double[2 * PANEL];
    for (int first = 0; first < pairs.size(); first += PANEL) {
      for (int j = group * PANEL / 4; j < Math.min(size, (group + 1) * PANEL / 4); j++) {
        int count = 0;
        for (Pair pair : pairs.subList(first, Math.min(pairs.size(), first + PANEL))) {
          double[] a = pair.a;
          double entry = j < columns.length ? pair.c[j] : -pair.c[j];
          double other = a == null ? 0 : a[j];
          if (entry != 0 || other != 0) {
            vectors[count] = pair.c;
            factors[count++] = -pair.s(entry, other);
            if (a != null) {
              vectors[count] = a;
              factors[count++] = pair.x(entry, other);
            }
          }
        }
        Vectors.combine(Arrays.copyOf(vectors, count), factors, j, size, core[j]);
      }
    }
  }

  @Override
  public boolean solve(double[] ofBorder, double[] ofRetained, double share) {
    int m = columns.length;
    double[] u = new double[size];
    Arrays.setAll(u, c -> c < m ? ofBorder[columns[c]] : ofRetained[c - m]);
    for (Pair pair : pairs) {
      double[] a = pair.a;
      double other = a == null ? 0 : ofRetained[pair.partner];
      Vectors.addMultiple(-pair.s(ofBorder[pair.column], other), pair.c, 0, size, u);
      if (a != null) {
        Vectors.addMultiple(pair.x(ofBorder[pair.column], other), a, 0, m, u);
      }
    }
    lu.solve(u);
    double[] step = new double[ofBorder.length];
    for (Pair pair : pairs) {
      double[] a = pair.a;
      double b =
          ofBorder[pair.column] - Vectors.dot(pair.c, u, 0, m) + Vectors.dot(pair.c, u, m, size);
      double other = a == null ? 0 : ofRetained[pair.partner] - Vectors.dot(a, u, 0, m);
      step[pair.column] = pair.s(b, other);
      if (a != null) {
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
