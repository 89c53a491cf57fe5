package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.NonnegativeFit;
import io.github.projlcp.linalg.Refinement;
import io.github.projlcp.linalg.UpdatedQr;
import io.github.projlcp.solver.proof.Candidate;
import io.github.projlcp.solver.proof.Finish;
import io.github.projlcp.solver.proof.Residuals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lawson and Hanson's method for least squares with weights ≥ 0. It frees one weight at a time, and
 * holds those at 0 that would go below. It is slower than a Newton method, but works by QR, and so
 * is accurate where AᵀA is singular in double precision.
 */
public final class LawsonHanson {
  /**
   * In exact arithmetic the method cannot cycle. Most weights enter once, and few more than twice.
   */
  private static final int STEPS_A_WEIGHT = 10;

  /** A penalty can make far more weights positive than A has rows; past so many, QR is too slow. */
  private static final int MOST_PENALIZED = 2000;

  private final NonnegativeFit fit;
  private final UpdatedQr qr = new UpdatedQr();

  /** The positive weights, in the order of the factorization's columns. */
  private final List<Integer> free = new ArrayList<>();

  /** The row below A that holds √d, for each weight that has been free. */
  private final Map<Integer, Integer> penaltyRows = new HashMap<>();

  private final double[] u;
  private double[] residual;

  public LawsonHanson(NonnegativeFit fit) {
    this.fit = fit;
    u = new double[fit.d.length];
    residual = fit.b.clone();
  }

  /** Solves from 0. */
  public Result solve(IterationLog log, Finish finish) {
    int most = Math.min(u.length, fit.b.length + MOST_PENALIZED);
    for (int step = 0; ; step++) {
      double[] correlations = fit.correlations(residual);
      Candidate point = Residuals.check(fit, u, residual, correlations);
      log.record(
          Iteration.complementary(
              Math.min(step, 1), point.error(), () -> new Iteration.Pair(point.z(), point.y())));
      int next = strongest(correlations);
      if (next < 0 || free.size() == most || step == STEPS_A_WEIGHT * most) {
        return Result.at(point.z(), finish.offer(point));
      }
      log.beginIteration();
      release(next);
      descend();
    }
  }

  /** The held weight whose column fits the residual best, or −1 if none does beyond rounding. */
  private int strongest(double[] correlations) {
    double error = fit.error(u, residual);
    double most = Refinement.REFINED * error;
    int strongest = -1;
    boolean perfect = error <= Math.ulp(fit.terms(u));
    for (int j = 0; j < u.length && !perfect; j++) {
      if (u[j] == 0 && fit.lengths[j] > 0 && correlations[j] > most * fit.lengths[j]) {
        most = correlations[j] / fit.lengths[j];
        strongest = j;
      }
    }
    return strongest;
  }

  private void release(int j) {
    double[] column = fit.transposed.row(j);
    if (fit.d[j] > 0) {
      penaltyRows.putIfAbsent(j, column.length + penaltyRows.size());
      column = Arrays.copyOf(column, penaltyRows.getOrDefault(j, 0) + 1);
      column[column.length - 1] = Math.sqrt(fit.d[j]);
    }
    qr.add(column);
    free.add(j);
  }

  /** Moves toward the free weights' own best fit, and holds each that meets 0 on the way. */
  private void descend() {
    while (true) {
      residual = fit.b.clone();
      double[] best = qr.solve(residual);
      double length = Double.POSITIVE_INFINITY;
      int first = -1;
      for (int c = 0; c < best.length; c++) {
        double now = u[free.get(c)];
        double room = now == 0 ? 0 : now / (now - best[c]);
        if (!(best[c] > 0) && !(room >= length)) {
          length = room;
          first = c;
        }
      }
      for (int c = 0; c < best.length; c++) {
        int j = free.get(c);
        u[j] =
            first < 0
                ? best[c]
                : length == 0 ? u[j] : Math.max(0, u[j] + length * (best[c] - u[j]));
      }
      if (first < 0) {
        return;
      }
      u[free.remove(first)] = 0;
      qr.remove(first);
    }
  }
}
