package io.github.projlcp.solver;

import io.github.projlcp.linalg.BoundedLcp;
import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.LowRank;
import io.github.projlcp.linalg.LowRankLcp;
import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Evidence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the constraints to blame for infeasibility. A method's certificate uses every constraint
 * that it can, and may mix them with a direction in which the cost falls. The point that violates
 * the constraints least does better: its multipliers are a certificate that uses only the violated
 * ones.
 */
final class Conflict {
  private Conflict() {}

  /** Gives the evidence the constraints that conflict, or tells it that this stayed open. */
  static void report(LowRankLcp elastic, Evidence ofElastic, Evidence evidence) {
    // An inconclusive answer may give a certificate, which has a check of its own.
    Candidate answer = ofElastic.finalAnswer();
    if (answer != null) {
      evidence.refuteConstraints(elastic.borderOf(answer.z()));
    }
    // Only a conclusive one shows that there is no conflict.
    if (!ofElastic.isConclusive() && !evidence.blamesConstraints()) {
      evidence.leaveConflictOpen();
    }
  }

  /** Minimizes ½‖e‖² over x within its bounds, where the constraints hold for Ax + e. */
  static LowRankLcp elastic(BoundedLcp problem) {
    Tall border = problem.matrix.constraints();
    int n = problem.variables;
    int m = border.width();
    double[] h = problem.scaling();
    int first = problem.size - m;
    double[] d = new double[n + m];
    for (int j = 0; j < m; j++) {
      d[n + j] = 1 / h[first + j];
    }
    Tall errors = SparseForms.indicators(IntStream.range(0, m).toArray(), m);
    errors.scale(Vectors.filled(m, -1), Vectors.filled(m, 1));
    Tall rows = border.above(errors, problem.team);
    LowRank matrix = LowRank.of(d, new Tall(n + m), null).constrained(rows);
    Bounds bounds =
        new Bounds(
            widen(problem.bounds.lower(), n, m, Double.NEGATIVE_INFINITY),
            widen(problem.bounds.upper(), n, m, Double.POSITIVE_INFINITY));
    double[] c = new double[n + 2 * m];
    System.arraycopy(problem.c, first, c, n + m, m);
    return matrix.problem(c, bounds, problem.team);
  }

  /** The variables' entries, m of the value, and the multipliers' entries. */
  private static double[] widen(double[] all, int n, int m, double value) {
    double[] wider = Arrays.copyOf(all, n + 2 * m);
    Arrays.fill(wider, n, n + m, value);
    System.arraycopy(all, all.length - m, wider, n + m, m);
    return wider;
  }
}
