package io.github.projlcp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;

/**
 * A seeded problem with sparse columns and a planted solution. Its numbers are small multiples of
 * powers of two, so that the planting rounds nothing.
 */
final class SparseRecipe {
  /** The pattern of the columns, each of which takes another way through the Newton system. */
  enum Shape {
    /** A few numbers, a small category and one that is eliminated. */
    CATEGORY,

    /** The same on so many rows that the working set is used. */
    TALL,

    /** Two large categories, of which one stays in the core. */
    CROSSED,

    /** Some hundred columns with many rows each, whose product is formed and iterated on. */
    SCATTERED,

    /** More columns than rows, with the frequencies of words. The product is not formed. */
    WORDS
  }

  /** What the columns are for. */
  enum Role {
    DEFINITE,
    NONSYMMETRIC,
    ZEROS_IN_D,
    SOME_ZEROS,
    EQUALITIES,
    INEQUALITIES,
    LINEAR
  }

  final int n;
  final double[] x;
  private final Role role;
  private final SplittableRandom random;
  private final List<double[]> columns = new ArrayList<>();
  private final List<double[]> ofG = new ArrayList<>();

  /** The first columns are F, and the others constraints. */
  private final int rank;

  private final double[] d;
  private final double[] q;
  private final double[] lower;
  private final double[] upper;
  private final double[] b;

  SparseRecipe(Shape shape, Role role, int seed) {
    this.role = role;
    random = new SplittableRandom(1000L * seed + 10 * shape.ordinal() + role.ordinal());
    n =
        switch (shape) {
          case TALL -> 9000 + random.nextInt(3000);
          case SCATTERED -> 6000 + random.nextInt(1000);
          case WORDS -> 300 + random.nextInt(100);
          default -> 600 + random.nextInt(400);
        };
    for (int j = random.nextInt(1, 4); j > 0; j--) {
      double unit = Math.scalb(1.0, random.nextInt(-6, 3));
      columns.add(random.ints(n, -8, 9).mapToDouble(v -> v * unit).toArray());
    }
    int dense = columns.size();
    switch (shape) {
      case CATEGORY, TALL -> addCategories(5, 70 + random.nextInt(20));
      case CROSSED -> addCategories(270, 300);
      case SCATTERED -> addWords(260, 13, false);
      case WORDS -> addWords(450, 12, true);
    }
    boolean constraints = role == Role.EQUALITIES || role == Role.INEQUALITIES;
    rank = role == Role.LINEAR ? 0 : constraints ? dense : columns.size();
    columns.add(random.ints(n, 0, 2).mapToDouble(v -> 2 * v - 1).toArray());
    for (int j = 0; j < rank; j++) {
      // G = F(I + S) for a skew S, which keeps M monotone.
      double[] own = columns.get(j).clone();
      if (role == Role.NONSYMMETRIC && (j ^ 1) < rank) {
        TallRecipe.addMultiple(j % 2 == 0 ? 1 : -1, columns.get(j ^ 1), own);
      }
      ofG.add(own);
    }
    x = new double[n];
    d = new double[n];
    q = new double[n];
    lower = new double[n];
    upper = new double[n];
    b = new double[columns.size() - rank];
    plantRows();
    plantBorder();
  }

  private void addCategories(int... sizes) {
    for (int size : sizes) {
      double[][] indicators = new double[size][n];
      boolean skewed = random.nextBoolean();
      for (int i = 0; i < n; i++) {
        double share = random.nextDouble();
        indicators[(int) (size * (skewed ? share * share * share : share))][i] = 1;
      }
      columns.addAll(Arrays.asList(indicators));
    }
  }

  private void addWords(int count, int length, boolean skewed) {
    double[][] words = new double[count][n];
    for (int i = 0; i < n * length; i++) {
      int word = skewed ? (int) Math.pow(count, random.nextDouble()) : random.nextInt(count);
      words[word][i / length] = random.nextInt(1, 9) / 8.0;
    }
    columns.addAll(Arrays.asList(words));
  }

  private void plantRows() {
    boolean ties = random.nextInt(3) == 0;
    boolean definite = role == Role.DEFINITE || role == Role.NONSYMMETRIC;
    boolean boxed = random.nextBoolean() || !definite;
    double between = definite || ties ? 0.3 : Math.min(0.3, 0.8 * columns.size() / n);
    for (int i = 0; i < n; i++) {
      d[i] =
          switch (role) {
            case ZEROS_IN_D, LINEAR -> 0;
            case SOME_ZEROS -> random.nextInt(2);
            default -> random.nextInt(1, 9) / 4.0;
          };
      lower[i] = boxed ? -0.25 : 0;
      upper[i] = boxed ? 0.75 : Double.POSITIVE_INFINITY;
      double push = ties ? random.nextInt(4) : random.nextInt(1, 1 << 12) / 1024.0;
      boolean free = random.nextDouble() < between;
      boolean up = boxed && random.nextInt(4) == 0;
      x[i] = free ? random.nextInt(1, 48) / 64.0 : up ? upper[i] : lower[i];
      q[i] = (free ? 0 : up ? -push : push) - d[i] * x[i];
    }
  }

  private void plantBorder() {
    for (int j = 0; j < columns.size(); j++) {
      double[] column = columns.get(j);
      if (j < rank) {
        TallRecipe.addMultiple(-TallRecipe.dot(ofG.get(j), x), column, q);
      } else {
        boolean slack = role == Role.INEQUALITIES && random.nextBoolean();
        b[j - rank] = TallRecipe.dot(column, x) - (slack ? 1 : 0);
        TallRecipe.addMultiple(slack ? 0 : random.nextInt(1, 9) / 4.0, column, q);
      }
    }
  }

  /** The problem, from sparse matrices or from their dense twins. */
  Lcp problem(boolean sparse) {
    DMatrixRMaj f = matrix(columns.subList(0, rank), true);
    DMatrixRMaj g = matrix(ofG, true);
    DMatrixRMaj a = matrix(columns.subList(rank, columns.size()), false);
    Lcp lcp;
    if (role == Role.NONSYMMETRIC) {
      lcp =
          sparse
              ? Lcp.diagonalPlusLowRank(d, sparse(f), sparse(g), q)
              : Lcp.diagonalPlusLowRank(d, f, g, q);
    } else {
      lcp = sparse ? Lcp.diagonalPlusLowRank(d, sparse(f), q) : Lcp.diagonalPlusLowRank(d, f, q);
    }
    lcp = lcp.withBounds(lower, upper);
    if (role == Role.INEQUALITIES) {
      return sparse ? lcp.withInequalities(sparse(a), b) : lcp.withInequalities(a, b);
    }
    return sparse ? lcp.withEqualities(sparse(a), b) : lcp.withEqualities(a, b);
  }

  private DMatrixRMaj matrix(List<double[]> vectors, boolean asColumns) {
    int k = vectors.size();
    DMatrixRMaj matrix = asColumns ? new DMatrixRMaj(n, k) : new DMatrixRMaj(k, n);
    for (int j = 0; j < k; j++) {
      for (int i = 0; i < n; i++) {
        matrix.data[asColumns ? i * k + j : j * n + i] = vectors.get(j)[i];
      }
    }
    return matrix;
  }

  static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
    return DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
  }

  /**
   * How far a point is from being a solution, judged by the planted one. All solutions of a convex
   * problem share Dx, Fᵀx and qᵀx, and any such point that meets the constraints is one.
   */
  double error(double[] other) {
    double[] change = IntStream.range(0, n).mapToDouble(i -> other[i] - x[i]).toArray();
    double worst = Math.abs(TallRecipe.dot(q, change)) / size(q);
    for (int i = 0; i < n; i++) {
      boolean within = other[i] >= lower[i] && other[i] <= upper[i];
      worst = Math.max(worst, within ? Math.abs(d[i] * change[i]) : 1);
    }
    for (int j = 0; j < columns.size(); j++) {
      double[] column = columns.get(j);
      double miss =
          j < rank ? TallRecipe.dot(column, change) : b[j - rank] - TallRecipe.dot(column, other);
      worst =
          Math.max(
              worst,
              (j >= rank && role == Role.INEQUALITIES ? miss : Math.abs(miss)) / size(column));
    }
    return worst;
  }

  private static double size(double[] vector) {
    return 1 + Arrays.stream(vector).map(Math::abs).sum();
  }
}
