package io.github.projlcp.linalg;

import static io.github.projlcp.linalg.Tolerances.ZERO_CURVATURE;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Heap;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Any square M, held in full with its constraints: O(n³) a step, as in the paper's Fig. 1. */
public final class Dense implements Structure {
  /** The columns of M, and those of K. */
  private final double[][] m;

  private final double[][] k;

  /** K, for its products. */
  private final Tall whole;

  private final int variables;

  /** Whether M is definite by the way that it was made, which its rounded entries may not show. */
  private final boolean gram;

  private Dense(double[][] m, double[][] k, boolean gram) {
    this.gram = gram;
    this.m = m;
    this.k = k;
    whole = new Tall(k.length, k);
    variables = m.length;
  }

  /** The structure of the square matrix with these columns, which it keeps. */
  public static Dense of(double[][] m) {
    return new Dense(m, m, false);
  }

  /** The structure of ΦΦᵀ for a Φ with independent rows. */
  static Dense ofGram(double[][] m) {
    return new Dense(m, m, true);
  }

  @Override
  public int variables() {
    return variables;
  }

  @Override
  public int auxiliaries() {
    return 0;
  }

  @Override
  public Dense constrained(Tall border) {
    int size = variables + border.width();
    Heap.require("M with its constraints", (double) size * size);
    double[][] columns = new double[size][];
    Arrays.setAll(
        columns, j -> Arrays.copyOf(j < variables ? m[j] : border.column(j - variables), size));
    for (int j = 0; j < variables; j++) {
      for (int i = variables; i < size; i++) {
        columns[j][i] = -columns[i][j];
      }
    }
    return new Dense(m, columns, gram);
  }

  @Override
  public Tall constraints() {
    return new Tall(variables, Arrays.copyOfRange(k, variables, k.length));
  }

  @Override
  public void complete(double[] z, Team team) {}

  @Override
  public void apply(double[] z, double[] c, double[] y, double[] sizes, Team team) {
    team.forBlocks(
        k.length,
        1,
        (from, to) -> {
          team.poll();
          for (int i = from; i < to; i++) {
            y[i] = c[i];
            sizes[i] = Math.abs(c[i]);
          }
          whole.combinePrecisely(z, from, to, y);
          whole.combineSizes(z, from, to, sizes);
        });
  }

  @Override
  public void applyTransposed(double[] v, double[] g, double[] sizes, Team team) {
    double[] dots = whole.dots(v, team);
    System.arraycopy(dots, 0, g, 0, k.length);
    System.arraycopy(dots, k.length, sizes, 0, k.length);
  }

  /** The residuals are computed in twice the precision, so they show errors below rounding. */
  @Override
  public Refinement.Goal refinementGoal() {
    return Refinement.Goal.ALL_DIGITS;
  }

  @Override
  public boolean isSymmetric() {
    return false;
  }

  @Override
  public BoundedLcp problem(double[] c, Bounds bounds, Team team) {
    return new BoundedLcp(this, c, bounds, team);
  }

  @Override
  public double[] scaling(double[] c, Bounds bounds, Team team) {
    return Equilibration.scaling(k, c, variables, team);
  }

  @Override
  public NewtonSystem newSystem(Team team) {
    Heap.require("the Newton system", (double) k.length * k.length);
    int[] order = sparsestFirst();
    return new NewtonSystem() {
      private int[] moving = new int[0];
      private @Nullable Lu lu;

      @Override
      public void factor(Theta theta, Supplier<double[]> scaling, double damping) {
        lu = null; // Its memory is needed for the next one.
        double[] h = scaling.get();
        double[] added = theta.values();
        moving = Arrays.stream(order).filter(i -> Double.isFinite(added[i])).toArray();
        double[][] columns = new double[moving.length][];
        double[] sizes = new double[moving.length];
        for (int c = 0; c < moving.length; c++) {
          int j = moving[c];
          columns[c] = pack(k[j]);
          double size =
              j < variables ? h[j] : NewtonSystem.sizeOfMultiplier(h[j], row(j, added, h));
          columns[c][c] += added[j] + (theta.isFree(j) ? damping + SHIFT : SHIFT) * size;
          sizes[c] = added[j] + size;
        }
        lu = new Lu(columns, sizes, team);
      }

      @Override
      public void solve(double[] b) {
        double[] packed = pack(b);
        Objects.requireNonNull(lu).solve(packed);
        Arrays.fill(b, 0);
        for (int c = 0; c < moving.length; c++) {
          b[moving[c]] = packed[c];
        }
      }

      private double[] pack(double[] vector) {
        return Vectors.of(moving.length, r -> vector[moving[r]]);
      }
    };
  }

  /** About what eliminating the variables leaves on multiplier j's diagonal; else its scaling. */
  private double row(int j, double[] theta, double[] h) {
    double sum = 0;
    for (int i = 0; i < variables; i++) {
      double entry = k[j][i];
      sum += entry == 0 ? 0 : entry * (entry / (theta[i] + h[i]));
    }
    return sum > 0 ? sum : h[j];
  }

  /** Eliminated in this order, the zeros of a sparse K mostly stay, and {@link Lu} skips them. */
  private int[] sparsestFirst() {
    int[] counts = new int[k.length];
    for (int j = 0; j < k.length; j++) {
      for (double entry : k[j]) {
        counts[j] += entry == 0 ? 0 : 1;
      }
    }
    return Vectors.order(IntStream.range(0, k.length), j -> counts[j]);
  }

  @Override
  public Optional<double[]> negativeCurvature(Team team) {
    return curvatureBelow(-ZERO_CURVATURE, team);
  }

  @Override
  public boolean isDefinite(Team team) {
    return gram || curvatureBelow(ZERO_CURVATURE, team).isEmpty();
  }

  private Optional<double[]> curvatureBelow(double margin, Team team) {
    double[] scaling = Equilibration.scaling(m, new double[variables], variables, team);
    return Curvature.below(margin, m, scaling, team);
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return whole.toMatrix();
  }
}
