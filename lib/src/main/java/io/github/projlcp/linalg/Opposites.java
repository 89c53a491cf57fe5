package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the constraints that are the negative of another, as a floor and a ceiling on one sum are.
 * GᵀWF need not be formed for them again.
 */
final class Opposites {
  /** For each column of the border, the place of it or its negative among the distinct ones. */
  final int[] places;

  final int[] signs;
  private final int[] distinct;

  Opposites(LowRank matrix, Team team) {
    Tall constraints = matrix.constraints();
    double[] prints = new double[constraints.width()];
    if (prints.length > 1) { // Opposite columns have opposite products with any vector.
      double[] probe = new double[constraints.rows];
      Arrays.setAll(probe, i -> 1.0 / (i + 1));
      prints = constraints.dots(probe, team);
    }
    places = new int[matrix.border()];
    signs = new int[matrix.border()];
    Map<Double, Integer> seen = new HashMap<>();
    int count = 0;
    for (int j = 0; j < places.length; j++) {
      Integer other = j < matrix.rank ? null : seen.get(-prints[j - matrix.rank]);
      if (other != null && areOpposite(matrix.f.columns[j], matrix.f.columns[other])) {
        places[j] = places[other];
        signs[j] = -1;
      } else {
        places[j] = count++;
        signs[j] = 1;
        if (j >= matrix.rank) {
          seen.put(prints[j - matrix.rank], j);
        }
      }
    }
    distinct = IntStream.range(0, places.length).filter(j -> signs[j] > 0).toArray();
  }

  private static boolean areOpposite(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(i -> a[i] == -b[i]);
  }

  /** The distinct columns of F or G, shared. */
  Tall distinct(Tall all) {
    return new Tall(
        all.rows, Arrays.stream(distinct).mapToObj(j -> all.columns[j]).toArray(double[][]::new));
  }
}
