package io.github.projlcp.tables.reading;

import java.util.HashSet;
import java.util.Set;

/**
 * Counts the words in a column, to tell text from numbers with stray words. A repeated word counts
 * once: "unlisted" may fill most of a column of prices.
 */
public final class Words {
  /** Past this many different words, every cell of a new one counts. */
  private static final int FEW = 20;

  private final Set<String> seen = new HashSet<>();
  private int count;

  /** Counts a word that stands in so many more cells. */
  public void add(String word, int cells) {
    if (!seen.contains(word)) {
      count += seen.size() < FEW && seen.add(word) ? 1 : cells;
    }
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public boolean areStraysAmong(int numbers) {
    return count <= numbers;
  }
}
