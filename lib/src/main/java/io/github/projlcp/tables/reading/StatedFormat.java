package io.github.projlcp.tables.reading;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has stated about a file, as {@code ReadOptions} describes. Null is "work it out".
 * Only {@code ReadOptions} sets a field, and only in a new copy.
 */
public final class StatedFormat implements Cloneable {
  public @Nullable Character separator;
  public @Nullable Character decimalMark;
  public @Nullable Boolean header;
  public @Nullable Integer headerRows;
  public @Nullable Boolean dayFirst;
  public @Nullable MissingMarks missing;
  public @Nullable Charset charset;
  public @Nullable String sheet;
  public @Nullable Integer table;
  public @Nullable Integer firstLine;
  public @Nullable Integer lastLine;

  MissingMarks marks() {
    return missing == null ? MissingMarks.USUAL : missing;
  }

  public StatedFormat copy() {
    try {
      return (StatedFormat) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
