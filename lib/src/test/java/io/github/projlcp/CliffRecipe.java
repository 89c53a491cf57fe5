package io.github.projlcp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Seeded hinge and quantile fits with the traits of real tables: repeated rows, skewed features,
 * uneven weights and tied targets. The problems are stated as the models state them. The benchmark
 * times the same ones.
 *
 * @param level C for the hinge, and τ for a quantile
 */
public record CliffRecipe(
    Loss loss, Features features, Weights weights, Target target, double level) {
  private static final int K = 10;
  private static final int PERIOD = 64;
  private static final int HEAVY_ROWS = 20;

  /** The fits that have a name. The first of each loss is the ordinary one. */
  public static final List<Map.Entry<String, CliffRecipe>> NAMED =
      List.of(
          hinge("ordinary hinge", Features.NORMAL, Weights.EQUAL),
          hinge("repeated rows", Features.PERIODIC, Weights.EQUAL),
          hinge("unscaled features", Features.SKEWED, Weights.EQUAL),
          hinge("weighted hinge", Features.NORMAL, Weights.VERY_SKEWED),
          quantile("ordinary quantile", Features.NORMAL, Weights.EQUAL, Target.NOISY, 0.5),
          quantile("weighted median", Features.NORMAL, Weights.SKEWED, Target.NOISY, 0.5),
          quantile("heavy rows", Features.NORMAL, Weights.FEW_HEAVY, Target.NOISY, 0.5),
          quantile("rounded target", Features.CATEGORY, Weights.EQUAL, Target.ROUNDED, 0.5),
          quantile("mostly zero", Features.NORMAL, Weights.EQUAL, Target.MOSTLY_ZERO, 0.5),
          quantile("mostly zero low", Features.NORMAL, Weights.EQUAL, Target.MOSTLY_ZERO, 0.001));

  public enum Loss {
    HINGE,
    QUANTILE
  }

  /** z is a standard normal number, here and below. */
  public enum Features {
    NORMAL,

    /** Sines and cosines of a period of 64 rows. */
    PERIODIC,

    /** The same plus 1e-6·z, so that rows nearly repeat. */
    NEARLY_PERIODIC,

    /** 1000·exp(2.5z). */
    SKEWED,

    /** One category of 10 values. */
    CATEGORY,

    /** Small whole numbers. */
    COUNTS
  }

  public enum Weights {
    EQUAL,

    /** exp(2z). */
    SKEWED,

    /** exp(4z). */
    VERY_SKEWED,

    /** 20 rows have 1e9, and the others 1. */
    FEW_HEAVY
  }

  /** What is made of a linear score. A label says whether the target is positive. */
  public enum Target {
    /** The score plus z. */
    NOISY,

    /** That, rounded to 0.1. */
    ROUNDED,

    /** Its size in 1% of the rows, and 0 in the others. */
    MOSTLY_ZERO,

    /** The score plus the ratio of two z. */
    HEAVY_TAILED
  }

  private static Map.Entry<String, CliffRecipe> hinge(String name, Features f, Weights w) {
    return Map.entry(name, new CliffRecipe(Loss.HINGE, f, w, Target.NOISY, 1));
  }

  private static Map.Entry<String, CliffRecipe> quantile(
      String name, Features f, Weights w, Target t, double tau) {
    return Map.entry(name, new CliffRecipe(Loss.QUANTILE, f, w, t, tau));
  }

  /** The fit of this name. */
  public static CliffRecipe named(String name) {
    return NAMED.stream()
        .filter(entry -> entry.getKey().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No fit is named " + name))
        .getValue();
  }

  /** Draws each trait by itself. */
  static CliffRecipe drawn(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Loss loss = any(Loss.values(), random);
    double[] levels =
        loss == Loss.HINGE ? new double[] {0.01, 1, 100} : new double[] {0.001, 0.5, 0.9};
    return new CliffRecipe(
        loss,
        any(Features.values(), random),
        any(Weights.values(), random),
        any(Target.values(), random),
        levels[random.nextInt(levels.length)]);
  }

  private static <T> T any(T[] values, SplittableRandom random) {
    return values[random.nextInt(values.length)];
  }

  /** Draws n rows, and returns what builds their problem. */
  public Supplier<Lcp> builder(int n, int seed) {
    SplittableRandom random = new SplittableRandom(31L * seed + n);
    double[][] columns = columns(n, random);
    double[] targets = targets(columns, random);
    double[] costs = costs(n, random);
    return loss == Loss.HINGE ? svm(columns, targets, costs) : regression(columns, targets, costs);
  }

  private Supplier<Lcp> svm(double[][] columns, double[] targets, double[] costs) {
    int n = targets.length;
    double[] signs = Arrays.stream(targets).map(t -> t > 0 ? 1 : -1).toArray();
    DMatrixRMaj f = new DMatrixRMaj(n, columns.length);
    for (int j = 0; j < columns.length; j++) {
      double mean = Arrays.stream(columns[j]).sum() / n;
      for (int i = 0; i < n; i++) {
        f.set(i, j, signs[i] * (columns[j][i] - mean));
      }
    }
    double[] q = Arrays.stream(signs).map(sign -> -1).toArray();
    double[] upper = Arrays.stream(costs).map(cost -> level * cost).toArray();
    return () ->
        Lcp.diagonalPlusLowRank(new double[n], f, q)
            .withBounds(new double[n], upper)
            .withEqualities(DMatrixRMaj.wrap(1, n, signs), new double[1]);
  }

  private Supplier<Lcp> regression(double[][] columns, double[] targets, double[] costs) {
    int n = targets.length;
    double[][] regressors = columns.clone(); // The constant takes the first feature's place.
    regressors[0] = Arrays.stream(targets).map(t -> 1).toArray();
    DMatrixRMaj a = new DMatrixRMaj(regressors);
    double[] q = Arrays.stream(targets).map(t -> 0 - t).toArray();
    double[] lower = Arrays.stream(costs).map(cost -> (level - 1) * cost).toArray();
    double[] upper = Arrays.stream(costs).map(cost -> level * cost).toArray();
    return () ->
        Lcp.diagonalPlusLowRank(new double[n], new DMatrixRMaj(n, 0), q)
            .withBounds(lower, upper)
            .withEqualities(a, new double[a.numRows]);
  }

  private double[][] columns(int n, SplittableRandom random) {
    double[][] columns = new double[K][n];
    for (int i = 0; i < n; i++) {
      int category = random.nextInt(K);
      for (int j = 0; j < K; j++) {
        double z = random.nextGaussian();
        columns[j][i] =
            switch (features) {
              case NORMAL -> z;
              case PERIODIC -> wave(i, j);
              case NEARLY_PERIODIC -> wave(i, j) + 1e-6 * z;
              case SKEWED -> 1000 * Math.exp(2.5 * z);
              case CATEGORY -> category == j ? 1 : 0;
              case COUNTS -> Math.floor(Math.abs(z));
            };
      }
    }
    return columns;
  }

  private static double wave(int i, int j) {
    int harmonic = j / 2 + 1;
    double angle = 2 * Math.PI * harmonic * (i % PERIOD) / PERIOD;
    return j % 2 == 0 ? Math.sin(angle) : Math.cos(angle);
  }

  /** Each feature counts in the score by its distance from its mean, over the mean of those. */
  private double[] targets(double[][] columns, SplittableRandom random) {
    int n = columns[0].length;
    double[] scores = new double[n];
    for (double[] column : columns) {
      double mean = Arrays.stream(column).sum() / n;
      double spread = Arrays.stream(column).map(v -> Math.abs(v - mean)).sum() / n;
      double weight = random.nextGaussian() / Math.sqrt(K) / spread;
      Arrays.setAll(scores, i -> scores[i] + weight * (column[i] - mean));
    }
    return Arrays.stream(scores).map(score -> observed(score, random)).toArray();
  }

  private double observed(double score, SplittableRandom random) {
    double z = random.nextGaussian();
    return switch (target) {
      case NOISY -> score + z;
      case ROUNDED -> Math.rint(10 * (score + z)) / 10;
      case MOSTLY_ZERO -> random.nextInt(100) == 0 ? Math.abs(score + z) : 0;
      case HEAVY_TAILED -> score + z / random.nextGaussian();
    };
  }

  private double[] costs(int n, SplittableRandom random) {
    double spread = weights == Weights.SKEWED ? 2 : weights == Weights.VERY_SKEWED ? 4 : 0;
    double[] costs =
        IntStream.range(0, n).mapToDouble(i -> Math.exp(spread * random.nextGaussian())).toArray();
    for (int row = 0; weights == Weights.FEW_HEAVY && row < HEAVY_ROWS; row++) {
      costs[random.nextInt(n)] = 1e9;
    }
    return costs;
  }

  /**
   * A membrane of side² points over a round obstacle, in a basis Q of modes² sines. With A the
   * Laplacian, M = dI + QQᵀ(A − dI), and d is the largest eigenvalue in the basis.
   */
  public static Supplier<Lcp> obstacle(int side, int modes, int seed) {
    int n = side * side;
    double h = 1.0 / (side + 1);
    double d = 2 * Math.pow(modes * Math.PI, 2);
    DMatrixRMaj f = new DMatrixRMaj(n, modes * modes);
    DMatrixRMaj g = new DMatrixRMaj(n, modes * modes);
    double[] center = new SplittableRandom(seed).doubles(2, 0.4, 0.6).toArray();
    double[] lower = new double[n];
    for (int i = 0; i < n; i++) {
      int row = i / side;
      double u = h * (row + 1);
      double v = h * (i % side + 1);
      lower[i] = 0.3 - 4 * (Math.pow(u - center[0], 2) + Math.pow(v - center[1], 2));
      for (int j = 0; j < f.numCols; j++) {
        int across = j / modes + 1;
        double a = Math.PI * across;
        double b = Math.PI * (j % modes + 1);
        double eigenvalue = (4 - 2 * Math.cos(a * h) - 2 * Math.cos(b * h)) / (h * h);
        f.set(i, j, 2 * h * Math.sin(a * u) * Math.sin(b * v));
        g.set(i, j, (eigenvalue - d) * f.get(i, j));
      }
    }
    double[] diagonal = Arrays.stream(lower).map(bound -> d).toArray();
    double[] upper = Arrays.stream(lower).map(bound -> Double.POSITIVE_INFINITY).toArray();
    return () -> Lcp.diagonalPlusLowRank(diagonal, f, g, new double[n]).withBounds(lower, upper);
  }
}
