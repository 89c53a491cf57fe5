package io.github.projlcp.tables.reading;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has stated about a file, as {@code ReadOptions} describes. Null is "work it out". A
 * field is set only in a new copy.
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

  /** Whether the file is read as LIBSVM lines, whatever it looks like. */
  public boolean libsvm;

  MissingMarks marks() {
    return missing == null ? MissingMarks.USUAL : missing;
  }

  /** A user who states a line or a separator means delimited text, whatever it looks like. */
  boolean knowsLayout() {
    return firstLine != null || separator != null;
  }

  public StatedFormat copy() {
    try {
      return (StatedFormat) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
