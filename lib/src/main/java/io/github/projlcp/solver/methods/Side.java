package io.github.projlcp.solver.methods;

import io.github.projlcp.linalg.Bounds;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;

/**
 * The pairs of an {@link InteriorPoint} at its lower bounds, or at its upper ones. A pair has the
 * index of its unknown, and each loop covers a run of unknowns that all have one. So the loops need
 * neither a branch nor a table of indices, and the JIT compiler vectorizes them.
 */
final class Side {
  /** This side's part of a Newton direction. */
  static final class Change {
    /** The change of each product that the direction aims at. */
    final double[] g;

    double[] dSlack;
    double[] dDual;

    private Change(int length) {
      g = new double[length];
      dSlack = new double[length];
      dDual = new double[length];
    }
  }

  /** +1 for the lower bounds and −1 for the upper ones. */
  final int sign;

  final int pairs;
  double[] slack;
  double[] dual;
  Change step;

  /** The direction that {@link #swapDirections} has put aside. */
  Change spare = new Change(0);

  private final double[] bound;
  private final Bounds bounds;

  /** Where each run begins and ends, in turn. */
  private final int[] edges;

  Side(Bounds bounds, int sign) {
    this.bounds = bounds;
    this.sign = sign;
    bound = sign > 0 ? bounds.lower() : bounds.upper();
    int[] found = new int[2];
    int count = 0;
    int total = 0;
    for (int i = 0; i < bound.length; i++) {
      int start = i;
      while (i < bound.length && has(i)) {
        i++;
      }
      if (i > start) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = start;
        found[count++] = i;
        total += i - start;
      }
    }
    edges = Arrays.copyOf(found, count);
    pairs = total;
    slack = new double[count == 0 ? 0 : edges[count - 1]];
    dual = new double[slack.length];
    step = new Change(slack.length);
  }

  /** Whether unknown i has a pair here. */
  boolean has(int i) {
    return Double.isFinite(bound[i]) && !bounds.isFixed(i);
  }

  /** How far a value of unknown i is inside its bound. */
  double distance(int i, double value) {
    return sign * (value - bound[i]);
  }

  /** Works on the runs of pairs among these unknowns. */
  void forRuns(int from, int to, Team.Rows work) {
    int place = Arrays.binarySearch(edges, from);
    for (int e = (place < 0 ? -place - 1 : place + 1) & ~1;
        e < edges.length && edges[e] < to;
        e += 2) {
      work.run(Math.max(from, edges[e]), Math.min(to, edges[e + 1]));
    }
  }

  void swapDirections() {
    Change taken = step;
    step = spare.g.length == slack.length ? spare : new Change(slack.length);
    spare = taken;
  }

  /** Pair i's product after a step of this length. */
  double product(int i, double length) {
    return (slack[i] + length * step.dSlack[i]) * (dual[i] + length * step.dDual[i]);
  }

  /** Aims each product at the target. */
  void aim(double target, int from, int to) {
    double[] g = step.g;
    for (int i = from; i < to; i++) {
      g[i] = target - slack[i] * dual[i];
    }
  }

  /** Adds Y/X to the diagonal. */
  void addRatios(int from, int to, double[] theta) {
    for (int i = from; i < to; i++) {
      theta[i] += dual[i] / slack[i];
    }
  }

  /** Adds g/X to the Newton system's right side, and returns the sum of g. */
  double addAims(int from, int to, double[] b) {
    double[] g = step.g;
    double factor = sign;
    for (int i = from; i < to; i++) {
      b[i] += factor * g[i] / slack[i];
    }
    double even = 0;
    double odd = (to - from) % 2 == 0 ? 0 : g[to - 1];
    for (int i = from; i + 1 < to; i += 2) {
      even += g[i];
      odd += g[i + 1];
    }
    return even + odd;
  }

  /** Works out the changes of the slacks and duals from that of z. */
  void complete(double[] dz, double dTau, int from, int to) {
    double[] g = step.g;
    double[] dSlack = step.dSlack;
    double[] dDual = step.dDual;
    double factor = sign;
    for (int i = from; i < to; i++) {
      dSlack[i] = factor * dz[i] + dTau * slack[i];
    }
    for (int i = from; i < to; i++) {
      dDual[i] = (g[i] - dual[i] * dSlack[i]) / slack[i];
    }
  }

  /** The largest share of a slack or a dual that a full step takes, if it exceeds the given. */
  double steepest(double given, int from, int to) {
    double[] dSlack = step.dSlack;
    double[] dDual = step.dDual;
    double rate = given;
    for (int i = from; i < to; i++) {
      if (-dSlack[i] > rate * slack[i] || -dDual[i] > rate * dual[i]) {
        rate = Math.max(-dSlack[i] / slack[i], -dDual[i] / dual[i]);
      }
    }
    return rate;
  }

  /**
   * Writes the pairs after the step, times a factor, over the direction. Adds to the sums as {@link
   * #addPotential} does.
   */
  void build(double length, double factor, int from, int to, double[] sums) {
    advance(slack, length, factor, from, to, step.dSlack);
    advance(dual, length, factor, from, to, step.dDual);
    addPotential(step.dSlack, step.dDual, 0, from, to, sums);
  }

  private static void advance(
      double[] old, double length, double factor, int from, int to, double[] change) {
    for (int i = from; i < to; i++) {
      change[i] = (old[i] + length * change[i]) * factor;
    }
  }

  /**
   * Puts z at the slacks that {@link #build} wrote, unless a remote bound would cost it digits.
   * Else the two would keep the rounding of the first long steps, and a problem with no interior
   * would seem to have no solution.
   */
  void align(double[] z, int from, int to) {
    double[] built = step.dSlack;
    double factor = sign;
    for (int i = from; i < to; i++) {
      double aligned = bound[i] + factor * built[i];
      z[i] = Math.abs(bound[i]) <= 2 * Math.abs(z[i]) ? aligned : z[i];
    }
  }

  /** Makes the pairs that {@link #build} wrote the present ones. */
  void takeBuilt() {
    double[] oldSlack = slack;
    double[] oldDual = dual;
    slack = step.dSlack;
    dual = step.dDual;
    step.dSlack = oldSlack;
    step.dDual = oldDual;
  }

  /**
   * Adds the products after a step of this length to sums[0], and their logarithms to sums[1]. The
   * run must be no longer than a block.
   */
  void addPotential(double length, int from, int to, double[] sums) {
    addPotential(slack, dual, length, from, to, sums);
  }

  private void addPotential(
      double[] x, double[] y, double length, int from, int to, double[] sums) {
    double gap = 0;
    // With the exponents kept apart, the logarithm of all products together costs one call of log.
    double mantissa = 1;
    long exponent = 0;
    for (int i = from; i < to; i++) {
      double product = length == 0 ? x[i] * y[i] : product(i, length);
      long bits = Double.doubleToRawLongBits(product);
      long power = (bits >> 52) - Double.MAX_EXPONENT;
      gap += product;
      exponent += power;
      mantissa *= product > 0 ? Double.longBitsToDouble(bits - (power << 52)) : Double.NaN;
    }
    sums[0] += gap;
    sums[1] += Math.log(mantissa) + exponent * Math.log(2);
  }

  /**
   * Marks with this side's sign the unknowns whose slack shrinks faster along the step than their
   * dual does. Unlike their sizes, that does not depend on units (Tapia's indicator).
   */
  void mark(int from, int to, byte[] pattern) {
    double[] dSlack = step.dSlack;
    double[] dDual = step.dDual;
    for (int i = from; i < to; i++) {
      // The sign bit makes a mask, since a branch could not be predicted.
      long mask = Double.doubleToRawLongBits(dSlack[i] * dual[i] - dDual[i] * slack[i]) >> 63;
      pattern[i] = (byte) ((mask & sign) | (~mask & pattern[i]));
    }
  }
}
