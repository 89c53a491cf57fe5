package io.github.projlcp.tables.reading;

import java.util.HashSet;
import java.util.Set;

/**
 * Counts the words in a column, to tell text from numbers with stray words. A repeated word counts
 * once: "unlisted" may fill most of a column of prices.
 */
public final class Words {
  /** Past this many different words, each new cell counts, and none is stored. */
  private static final int REMEMBERED = 20;

  private final Set<String> seen = new HashSet<>();
  private int count;

  public void add(String word) {
    if (seen.size() < REMEMBERED ? seen.add(word) : !seen.contains(word)) {
      count++;
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  public boolean areStraysAmong(int numbers) {
    return count <= numbers;
  }
}
