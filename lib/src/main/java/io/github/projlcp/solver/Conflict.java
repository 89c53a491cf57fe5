package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.Structure;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.solver.methods.IterationLog;
import io.github.projlcp.solver.proof.Evidence;
import io.github.projlcp.solver.proof.Outcome;
import java.util.Arrays;
import java.util.Optional;

/**
 * Finds the constraints to blame for infeasibility. A method's certificate uses every constraint
 * that it can, and may mix them with a direction in which the cost falls. The point that violates
 * the constraints least does better: its multipliers are a certificate that uses only the violated
 * ones.
 */
final class Conflict {
  private Conflict() {}

  /**
   * Minimizes ½‖e‖² over x within its bounds, where the constraints hold for Ax + e.
   *
   * @return a z with that problem's multipliers and nothing else, if it has an answer
   */
  static Optional<double[]> among(BoundedLcp problem, double tolerance) {
    Tall border = problem.matrix.constraints();
    int n = problem.variables;
    int m = border.width();
    double[] h = problem.stiffness();
    int first = problem.size - m;
    double[][] columns = new double[m][];
    double[] d = new double[n + m];
    for (int j = 0; j < m; j++) {
      columns[j] = Arrays.copyOf(border.columns[j], n + m);
      columns[j][n + j] = -1;
      d[n + j] = 1 / h[first + j];
    }
    Structure matrix =
        LowRank.of(d, new Tall(n + m, new double[0][]), null).constrained(new Tall(n + m, columns));
    Bounds bounds =
        new Bounds(
            widen(problem.bounds.lower(), n, m, Double.NEGATIVE_INFINITY),
            widen(problem.bounds.upper(), n, m, Double.POSITIVE_INFINITY));
    double[] c = new double[n + 2 * m];
    System.arraycopy(problem.c, first, c, n + m, m);
    BoundedLcp elastic = new BoundedLcp(matrix, c, bounds, problem.team);
    Evidence evidence = new Evidence(elastic, tolerance);
    new WorkingSet(elastic, (LowRank) matrix, new FastMethods(tolerance))
        .solve(null, tolerance, IterationLog.silent(problem.team), evidence, () -> {});
    // A doubtful answer will do, since the certificate has a check of its own.
    return Optional.ofNullable(evidence.conclude(Outcome.Kind.NO_PROGRESS).answer())
        .map(
            answer -> {
              double[] z = new double[problem.size];
              System.arraycopy(answer.z(), n + m, z, first, m);
              return z;
            });
  }

  /** The variables' entries, m of the value, and the multipliers' entries. */
  private static double[] widen(double[] all, int n, int m, double value) {
    double[] wider = Arrays.copyOf(all, n + 2 * m);
    Arrays.fill(wider, n, n + m, value);
    System.arraycopy(all, all.length - m, wider, n + m, m);
    return wider;
  }
}
