package io.github.projlcp.tables;

import org.jspecify.annotations.Nullable;
import tech.tablesaw.columns.AbstractColumnParser;
import tech.tablesaw.columns.AbstractColumnType;
import tech.tablesaw.io.ReadOptions;

/** What Tablesaw must know of a {@link SparseColumn} to make one, and to parse its cells. */
final class SparseType extends AbstractColumnType {
  static final SparseType INSTANCE = new SparseType();

  private SparseType() {
    super(Integer.BYTES + Double.BYTES, "SPARSE", "Sparse");
  }

  @Override
  public SparseColumn create(String name) {
    return SparseColumn.create(name);
  }

  @Override
  public AbstractColumnParser<SparseRow> customParser(ReadOptions options) {
    return parser();
  }

  AbstractColumnParser<SparseRow> parser() {
    return new AbstractColumnParser<>(this) {
      @Override
      public boolean canParse(String text) {
        try {
          parse(text);
          return true;
        } catch (IllegalArgumentException e) {
          return false;
        }
      }

      /** An empty cell is a row of zeros, and not a missing one. */
      @Override
      public @Nullable SparseRow parse(String text) {
        return !text.isEmpty() && isMissing(text) ? null : SparseRow.parse(text);
      }
    };
  }
}
