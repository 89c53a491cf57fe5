package io.github.projlcp.models.risk;

import io.github.projlcp.linalg.SymmetricEigen;
import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The k leading eigenvectors of A = Σ vvᵀ over some vectors v, by the block Lanczos method with
 * restarts. A is never formed: a step applies it to a few more than k directions.
 */
final class PrincipalComponents {
  /**
   * A residual below this share of the largest eigenvalue leaves about nine digits in a loading.
   */
  private static final double TOLERANCE = 1e-11;

  /** Only a cluster of all but equal eigenvalues takes longer, and any basis of it will do. */
  private static final int MAX_STEPS = 300;

  /** Directions followed beyond the k, so that a near tie at the k-th does not slow the search. */
  private static final int SPARE = 2;

  private final double[][] vectors;
  private final int length;
  private final Products products;
  private final Task task;

  /** Orthonormal directions, and A times each. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<double[]> images = new ArrayList<>();

  private PrincipalComponents(double[][] vectors, Products products, Task task) {
    this.vectors = vectors;
    this.length = vectors[0].length;
    this.products = products;
    this.task = task;
  }

  /**
   * Returns out[f][j], the length of series j along component f. The search is among the periods or
   * among the series, whichever are fewer.
   */
  static double[][] projections(double[][] series, int k, Products products, Task task) {
    if (series[0].length <= series.length) {
      return products.dots(series, new PrincipalComponents(series, products, task).leading(k));
    }
    double[][] periods = Algebra.transposed(series, task);
    double[][] axes = new PrincipalComponents(periods, products, task).leading(k);
    double[][] scores = products.dots(periods, axes);
    Arrays.setAll(axes, f -> Algebra.scaled(Algebra.norm(scores[f]), axes[f]));
    return axes;
  }

  private double[][] leading(int k) {
    int block = Math.min(length, k + SPARE);
    int most =
        Math.min(length, 100 + 4 * block); // Of the basis: more would cost more than it saves.
    Heap.require("the risk model", 4.0 * most * (length + most) + (double) most * vectors.length);
    Random random = new Random(0);
    double[][] next = new double[most == length ? length : block][];
    Arrays.setAll(next, j -> random.doubles(length, -1, 1).toArray());
    for (int step = 1; ; step++) {
      extend(next);
      SymmetricEigen ritz =
          SymmetricEigen.of(new DMatrixRMaj(products.dots(all(basis), all(images))), task::poll);
      int count = basis.size() + block > most ? Math.max(block, most / 2) : block;
      double[][] weights =
          IntStream.range(0, count).mapToObj(ritz::vector).toArray(double[][]::new);
      double[][] x = products.combinations(all(basis), weights);
      double[][] ax = products.combinations(all(images), weights);
      next = new double[block][];
      Arrays.setAll(next, j -> Algebra.less(ax[j], ritz.value(j), x[j]));
      double error = Arrays.stream(next, 0, k).mapToDouble(Algebra::norm).max().orElse(0);
      if (error <= TOLERANCE * ritz.value(0) || basis.size() == length || step == MAX_STEPS) {
        return Arrays.copyOf(x, k);
      }
      double progress = Math.log(Math.min(1, error / ritz.value(0))) / Math.log(TOLERANCE);
      task.describe(() -> "Finding the factors, " + (int) (100 * progress) + "% done");
      if (count > block) {
        basis.clear();
        basis.addAll(Arrays.asList(x));
        images.clear();
        images.addAll(Arrays.asList(ax));
      }
    }
  }

  /** Adds what is new in these directions to the basis. */
  private void extend(double[][] directions) {
    int known = basis.size();
    for (double[] direction : directions) {
      double[] once = orthogonal(direction);
      double[] twice = orthogonal(once);
      double norm = Algebra.norm(twice);
      // If the second pass takes much away too, the first left only rounding (Kahan and Parlett).
      if (norm > Algebra.norm(once) / 2) {
        basis.add(Algebra.scaled(1 / norm, twice));
      }
    }
    double[][] added = all(basis.subList(known, basis.size()));
    images.addAll(Arrays.asList(products.combinations(vectors, products.dots(vectors, added))));
  }

  private double[] orthogonal(double[] v) {
    if (basis.isEmpty()) {
      return v;
    }
    double[][] known = all(basis);
    return Algebra.less(
        v, 1, products.combinations(known, products.dots(known, new double[][] {v}))[0]);
  }

  private static double[][] all(List<double[]> list) {
    return list.toArray(double[][]::new);
  }
}
