package io.github.projlcp.tables.reading;

/**
 * Counts the words in a column, to tell text from numbers with stray words. A repeated word counts
 * once: "unlisted" may fill most of a column of prices.
 */
public final class Words {
  /** Past this many different words, every cell of a new one counts. */
  private static final int FEW = 20;

  private int count;

  /** Counts a word that was not counted before, and that stands in so many cells. */
  public void add(int cells) {
    count += count < FEW ? 1 : cells;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public boolean areStraysAmong(int numbers) {
    return count <= numbers;
  }
}
