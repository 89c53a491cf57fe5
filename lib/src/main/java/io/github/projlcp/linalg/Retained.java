package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Places;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The variables that a {@link LowRankSystem} does not eliminate.
 *
 * <p>Where D has zeros, W can be infinite, or so large that it swamps the sum GᵀWF. Such variables
 * join the small system instead. There are no more of them than it has rows, unless the data has
 * ties; the ties then get a small diagonal, which refinement takes out again.
 *
 * @param variables those that join the small system
 * @param partners for some of the disjoint columns, a variable that is eliminated together with it
 * @param others the Θ with which the rest are eliminated, and which holds all of these
 */
@SuppressWarnings("ArrayRecordComponent")
record Retained(int[] variables, Map<Integer, Integer> partners, Theta others) {
  /** The small system takes so many variables with a tiny pivot, beyond its own rows. */
  private static final int SPARE = 32;

  /**
   * Beside disjoint columns, a core of more takes none. It then stays definite and half as wide,
   * which is factored twenty times as fast, and all such variables are treated as ties.
   */
  private static final int LARGE_CORE = 256;

  /** The share of their scaling that further such variables get on the diagonal. */
  private static final double TIE_DIAGONAL = 1e-11;

  /** Chooses the variables with the least pivots, and those that cross the disjoint columns. */
  static Retained of(LowRank matrix, Places places, Theta theta, Supplier<double[]> scaling) {
    double[] d = matrix.d;
    double[] added = theta.values();
    int[] crossing = Arrays.stream(places.crossing).filter(i -> !theta.isHeld(i)).toArray();
    if (matrix.hasPositiveDiagonal() && crossing.length == 0) {
      return new Retained(crossing, Map.of(), theta);
    }
    Theta others = new Theta(Arrays.copyOf(added, d.length));
    Arrays.stream(crossing).forEach(i -> others.setHeld(i, true));
    double[] h = scaling.get();
    IntToDoubleFunction share = i -> (d[i] + added[i]) / h[i];
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; !matrix.hasPositiveDiagonal() && i < d.length; i++) {
      if (d[i] + others.values()[i] < NewtonSystem.TINY_PIVOT * h[i]) {
        found.add(i);
        others.values()[i] = Math.max(added[i], TIE_DIAGONAL * h[i] - d[i]);
      }
    }
    int[] tiny = found.build().toArray();
    Map<Integer, Integer> partners = new TreeMap<>();
    for (int t = 0; places.joint < matrix.border() && t < tiny.length; t++) {
      int j = places.disjointIn(tiny[t]);
      if (j >= 0 && !theta.isHeld(d.length + j)) {
        partners.merge(
            j, tiny[t], (a, b) -> share.applyAsDouble(b) < share.applyAsDouble(a) ? b : a);
      }
    }
    partners.values().forEach(i -> others.setHeld(i, true));
    int[] single = Arrays.stream(tiny).filter(i -> !others.isHeld(i)).toArray();
    boolean large = places.joint > LARGE_CORE && places.joint < matrix.border();
    int[] least = least(single, share, large ? 0 : places.joint + SPARE);
    Arrays.stream(least).forEach(i -> others.setHeld(i, true));
    return new Retained(
        IntStream.concat(Arrays.stream(least), Arrays.stream(crossing)).toArray(),
        partners,
        others);
  }

  /** The variables, and then the partners in the order of their columns. */
  int[] all() {
    return partners.isEmpty()
        ? variables
        : IntStream.concat(Arrays.stream(variables), partners.values().stream().mapToInt(i -> i))
            .toArray();
  }

  /** Up to so many of the variables, with the least shares. */
  private static int[] least(int[] all, IntToDoubleFunction share, int most) {
    double[] shares = Arrays.stream(all).mapToDouble(share).sorted().toArray();
    int count = Math.min(all.length, most);
    return Arrays.stream(all)
        .filter(i -> count > 0 && share.applyAsDouble(i) <= shares[count - 1])
        .limit(count)
        .toArray();
  }
}
