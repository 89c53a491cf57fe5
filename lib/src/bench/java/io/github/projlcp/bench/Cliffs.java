package io.github.projlcp.bench;

import io.github.projlcp.CliffRecipe;
import io.github.projlcp.Lcp;
import java.util.function.Supplier;

/**
 * Fits of 10 features with ties, skewed features or uneven weights, the ordinary fits that they are
 * compared with, and an obstacle problem. The tests bound the steps of the same problems.
 */
final class Cliffs {
  private static final String OBSTACLE = "obstacle";
  private static final int MODES = 10;

  private Cliffs() {}

  /** Draws the data, and returns what builds its Lcp anew. The obstacle's n is made a square. */
  static Supplier<Lcp> builder(String name, int n, int seed) {
    return name.equals(OBSTACLE)
        ? CliffRecipe.obstacle((int) Math.sqrt(n), MODES, seed)
        : CliffRecipe.named(name).builder(n, seed);
  }
}
