package io.github.projlcp.models.risk;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;

import io.github.projlcp.linalg.SymmetricEigen;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * Principal components of series that have gaps, by maximum likelihood.
 *
 * <p>The model is z = Lf + noise of variance σ², as in Tipping and Bishop's probabilistic PCA, but
 * it is fitted as if noise of that variance had been added to the data too. So without gaps L is
 * exactly the principal components, and the fit stays well posed however many factors there are.
 * Filling the gaps with the fit would not: enough factors reproduce any filling.
 *
 * <p>Each round of the EM method infers a period's factors from the series that it has, and then
 * regresses each series on them over its own periods.
 */
final class GappedFactors {
  /** σ², of a series' variance. More damps the correlations of a late listing; less is slower. */
  private static final double NOISE_VARIANCE = 0.25;

  /** A change in a correlation that no history is long enough to measure. */
  private static final double TOLERANCE = 1e-5;

  /** By then only factors that are as weak as the noise still move. */
  private static final int MAX_ROUNDS = 100;

  private final double[][] z;
  private final int periods;
  private final int k;
  private final Products products;
  private final Task task;

  /** The series that have each pattern of gaps, by the periods that they have. */
  private final Map<BitSet, List<Integer>> patterns = new LinkedHashMap<>();

  /** The periods at which the set of series changes, in order, and the end. */
  private final TreeMap<Integer, Breakpoint> breakpoints = new TreeMap<>();

  /** Row j is series j's loadings. */
  private double[][] loadings;

  private final double[] explained;

  /** The series that begin and end at a period, and two sums over all periods before it. */
  private record Breakpoint(
      List<Integer> begin, List<Integer> end, DMatrixRMaj moments, DMatrixRMaj covariances) {}

  /** Takes series of mean square 1 over the periods that they have, and 0 in the others. */
  GappedFactors(double[][] z, BitSet[] has, double[][] start, Products products, Task task) {
    this.z = z;
    this.products = products;
    this.task = task;
    periods = z[0].length;
    k = start[0].length;
    loadings = start;
    explained = new double[z.length];
    for (int j = 0; j < z.length; j++) {
      task.poll();
      patterns.computeIfAbsent(has[j], own -> new ArrayList<>()).add(j);
      int[] edges = edges(has[j]);
      for (int e = 0; e < edges.length; e += 2) {
        breakpoint(edges[e]).begin().add(j);
        breakpoint(edges[e + 1]).end().add(j);
      }
    }
    Heap.require("a risk model with so many gaps and factors", 2.0 * breakpoints.size() * k * k);
    double change = 1;
    for (int round = 0; round < MAX_ROUNDS && change > TOLERANCE; round++) {
      String state = "Fitting the gaps, round " + (round + 1) + " of at most " + MAX_ROUNDS;
      task.describe(() -> state);
      change = regress(products.dots(z, infer()));
    }
  }

  /** The share of series j's variance that the factors explain over its own periods. */
  double explained(int j) {
    return explained[j];
  }

  /** A row for each series, turned so that the factors are the principal axes. */
  double[][] loadings() {
    double[][] columns = Algebra.transposed(loadings, task);
    SymmetricEigen axes =
        SymmetricEigen.of(new DMatrixRMaj(products.dots(columns, columns)), task::poll);
    return products.dots(
        IntStream.range(0, k).mapToObj(axes::vector).toArray(double[][]::new), loadings);
  }

  private Breakpoint breakpoint(int period) {
    return breakpoints.computeIfAbsent(
        period,
        t ->
            new Breakpoint(
                new ArrayList<>(), new ArrayList<>(), new DMatrixRMaj(), new DMatrixRMaj()));
  }

  /** The first period of each unbroken run, each followed by the period after its last. */
  private static int[] edges(BitSet own) {
    return IntStream.iterate(
            own.nextSetBit(0),
            t -> t >= 0,
            t -> own.get(t) ? own.nextClearBit(t) : own.nextSetBit(t))
        .toArray();
  }

  /**
   * The E step. With A = (LᵀL + σ²I)⁻¹ over the series present, the factors are f = ALᵀz, and their
   * second moment, the added noise included, is ffᵀ + 2σ²A − σ⁴A². Returns f's series, and leaves
   * the sums of that moment and of the posterior covariance σ²A at the breakpoints.
   */
  private double[][] infer() {
    double[][] factors = products.combinations(z, Algebra.transposed(loadings, task));
    DMatrixRMaj precision = CommonOps_DDRM.diag(Vectors.filled(k, NOISE_VARIANCE));
    DMatrixRMaj moments = new DMatrixRMaj(k, k);
    DMatrixRMaj covariances = new DMatrixRMaj(k, k);
    for (Map.Entry<Integer, Breakpoint> entry : breakpoints.entrySet()) {
      Breakpoint breakpoint = entry.getValue();
      breakpoint.moments().setTo(moments);
      breakpoint.covariances().setTo(covariances);
      breakpoint.begin().forEach(j -> addSquare(1, loadings[j], precision));
      breakpoint.end().forEach(j -> addSquare(-1, loadings[j], precision));
      DMatrixRMaj a = inverse(precision);
      int from = entry.getKey();
      int to = from == periods ? from : breakpoints.higherKey(from);
      for (int t = from; t < to; t++) {
        int period = t;
        double[] f = Algebra.times(a, Arrays.stream(factors).mapToDouble(s -> s[period]).toArray());
        addSquare(1, f, moments);
        IntStream.range(0, k).forEach(i -> factors[i][period] = f[i]);
      }
      double weight = (to - from) * NOISE_VARIANCE;
      addEquals(covariances, weight, a);
      addEquals(moments, 2 * weight, a);
      CommonOps_DDRM.multAdd(-weight * NOISE_VARIANCE, a, a, moments);
    }
    return factors;
  }

  /** The M step, from the series' products with the factors. Returns the largest change. */
  private double regress(double[][] cross) {
    double[][] next = Algebra.transposed(cross, task);
    for (Map.Entry<BitSet, List<Integer>> pattern : patterns.entrySet()) {
      DMatrixRMaj moments = new DMatrixRMaj(k, k);
      DMatrixRMaj covariances = new DMatrixRMaj(k, k);
      int sign = -1;
      for (int edge : edges(pattern.getKey())) {
        addEquals(moments, sign, breakpoint(edge).moments());
        addEquals(covariances, sign, breakpoint(edge).covariances());
        sign = -sign;
      }
      DMatrixRMaj inverse = inverse(moments);
      int count = pattern.getKey().cardinality();
      for (int j : pattern.getValue()) {
        task.poll();
        double[] side = Algebra.less(next[j], -1, Algebra.times(covariances, loadings[j]));
        next[j] = Algebra.times(inverse, side);
        explained[j] = Algebra.dot(next[j], side) / count;
      }
    }
    // Giving the factors variance 1 again saves most of the rounds (parameter expansion).
    DMatrixRMaj covariance = breakpoint(periods).moments().copy();
    CommonOps_DDRM.divide(covariance, periods);
    next = products.dots(squareRoot(covariance), next);
    double change = 0;
    for (int j = 0; j < next.length; j++) {
      change = Math.max(change, Algebra.norm(Algebra.less(next[j], 1, loadings[j])));
    }
    loadings = next;
    return change;
  }

  /** The rows of the symmetric root, which unlike other roots does not turn the factors. */
  private double[][] squareRoot(DMatrixRMaj matrix) {
    SymmetricEigen eigen = SymmetricEigen.of(matrix, task::poll);
    DMatrixRMaj root = new DMatrixRMaj(k, k);
    IntStream.range(0, k).forEach(f -> addSquare(Math.sqrt(eigen.value(f)), eigen.vector(f), root));
    return root.get2DData();
  }

  private DMatrixRMaj inverse(DMatrixRMaj matrix) {
    task.poll();
    DMatrixRMaj inverse = new DMatrixRMaj(k, k);
    if (!CommonOps_DDRM.invertSPD(matrix, inverse)) {
      throw new IllegalStateException("the moments of the factors are not positive definite");
    }
    return inverse;
  }

  /** sum += weight·vvᵀ. */
  private void addSquare(double weight, double[] v, DMatrixRMaj sum) {
    task.poll();
    DMatrixRMaj column = DMatrixRMaj.wrap(k, 1, v);
    VectorVectorMult_DDRM.addOuterProd(weight, column, column, sum);
  }
}
