package io.github.projlcp.tables;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.AbstractColumn;
import tech.tablesaw.columns.AbstractColumnParser;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/**
 * A column whose cell is a whole row of numbers, most of them 0, such as a line of a LIBSVM file.
 * Only the nonzero entries are stored, and Tablesaw's filters, sorts and splits share them with
 * their results.
 *
 * <p>An index is never shifted, so two columns agree on it whether they count from 0 or from 1. A
 * row of zeros is not a missing cell: such a cell is null, and comes from a join, say.
 */
public final class SparseColumn extends AbstractColumn<SparseColumn, SparseRow> {
  /** How many entries of a cell are printed. */
  private static final int PRINTED = 5;

  private static final Comparator<@Nullable SparseRow> ORDER =
      Comparator.nullsFirst(Comparator.<SparseRow>naturalOrder());

  private final List<@Nullable SparseRow> rows;

  private SparseColumn(String name, List<? extends @Nullable SparseRow> rows) {
    super(SparseType.INSTANCE, name, SparseType.INSTANCE.parser());
    this.rows = new ArrayList<>(rows);
  }

  /** Makes a column without rows, to append to. */
  public static SparseColumn create(String name) {
    return new SparseColumn(name, List.of());
  }

  /** Makes a column of these rows. */
  public static SparseColumn create(String name, List<SparseRow> rows) {
    return new SparseColumn(name, rows);
  }

  /** Copies a matrix of finite numbers. An entry's index is its column, counted from 0. */
  public static SparseColumn create(String name, DMatrixSparseCSC rows) {
    return new SparseColumn(name, SparseMatrices.rows(rows));
  }

  /** One more than the largest index of a nonzero entry, or 0 if there is none. */
  public int width() {
    return present().mapToInt(SparseRow::width).max().orElse(0);
  }

  /** The number of nonzero entries in all rows. */
  public long nonzeros() {
    return present().mapToLong(SparseRow::size).sum();
  }

  /** Returns a row's entries. Unlike {@link #get}, it refuses a missing cell. */
  public SparseRow row(int row) {
    SparseRow cell = rows.get(row);
    if (cell == null) {
      throw Checks.error("row %d, column %s: the value is missing", row + 1, Wording.quote(name()));
    }
    return cell;
  }

  /** Copies the rows into a matrix of {@link #width} columns. No cell may be missing. */
  public DMatrixSparseCSC toMatrix() {
    return SparseMatrices.matrix(
        "The matrix of column " + Wording.quote(name()),
        IntStream.range(0, size()).mapToObj(this::row).toList(),
        width());
  }

  private Stream<SparseRow> present() {
    return rows.stream().filter(Objects::nonNull);
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public boolean isEmpty() {
    return rows.isEmpty();
  }

  @Override
  public @Nullable SparseRow get(int row) {
    return rows.get(row);
  }

  /** A cell's first few entries, as a table prints them. */
  @Override
  public String getString(int row) {
    return isMissing(row) ? "" : row(row).text(PRINTED);
  }

  /** All of a cell's entries. */
  @Override
  public String getUnformattedString(int row) {
    return isMissing(row) ? "" : row(row).toString();
  }

  @Override
  public Table summary() {
    return Table.create(
        "Column: " + name(),
        StringColumn.create("Measure", "Count", "Missing", "Width", "Nonzeros"),
        DoubleColumn.create("Value", new double[] {size(), countMissing(), width(), nonzeros()}));
  }

  @Override
  public Iterator<SparseRow> iterator() {
    return rows.iterator();
  }

  @Override
  public SparseRow[] asObjectArray() {
    return rows.toArray(new SparseRow[0]);
  }

  @Override
  public Set<SparseRow> asSet() {
    return new LinkedHashSet<>(rows);
  }

  /** The bytes of one entry, since those of a cell vary. */
  @Override
  public int byteSize() {
    return type().byteSize();
  }

  @Override
  public byte[] asBytes(int row) {
    return (rows.get(row) + "\n").getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public int valueHash(int row) {
    return Objects.hashCode(rows.get(row));
  }

  @Override
  public boolean equals(int row, int other) {
    return Objects.equals(rows.get(row), rows.get(other));
  }

  @Override
  public int compare(SparseRow a, SparseRow b) {
    return ORDER.compare(a, b);
  }

  @Override
  public IntComparator rowComparator() {
    return (a, b) -> ORDER.compare(rows.get(a), rows.get(b));
  }

  @Override
  public void sortAscending() {
    rows.sort(ORDER);
  }

  @Override
  public void sortDescending() {
    rows.sort(ORDER.reversed());
  }

  @Override
  public boolean isMissing(int row) {
    return rows.get(row) == null;
  }

  @Override
  public Selection isMissing() {
    return Selection.with(IntStream.range(0, size()).filter(this::isMissing).toArray());
  }

  @Override
  public Selection isNotMissing() {
    return Selection.withRange(0, size()).andNot(isMissing());
  }

  @Override
  public int countMissing() {
    return Collections.frequency(rows, null);
  }

  @Override
  public SparseColumn copy() {
    return new SparseColumn(name(), rows);
  }

  @Override
  public SparseColumn emptyCopy() {
    return create(name());
  }

  @Override
  public SparseColumn emptyCopy(int size) {
    return new SparseColumn(name(), Collections.<@Nullable SparseRow>nCopies(size, null));
  }

  @Override
  public SparseColumn where(Selection selection) {
    return subset(selection.toArray());
  }

  @Override
  public SparseColumn removeMissing() {
    return where(isNotMissing());
  }

  @Override
  public SparseColumn unique() {
    return new SparseColumn(name(), new ArrayList<>(asSet()));
  }

  @Override
  public SparseColumn lag(int by) {
    SparseColumn lagged = emptyCopy(size()).setName(name() + " lag(" + by + ")");
    for (int row = Math.max(0, by); row < size() + Math.min(0, by); row++) {
      lagged.set(row, this, row - by);
    }
    return lagged;
  }

  @Override
  public void clear() {
    rows.clear();
  }

  @Override
  public SparseColumn set(int row, @Nullable SparseRow cell) {
    rows.set(row, cell);
    return this;
  }

  @Override
  public SparseColumn set(int row, Column<SparseRow> source, int sourceRow) {
    return set(row, sparse(source).get(sourceRow));
  }

  @Override
  public SparseColumn setMissing(int row) {
    return set(row, null);
  }

  @Override
  public SparseColumn append(@Nullable SparseRow cell) {
    rows.add(cell);
    return this;
  }

  @Override
  public SparseColumn append(Column<SparseRow> source) {
    rows.addAll(sparse(source).rows);
    return this;
  }

  @Override
  public SparseColumn append(Column<SparseRow> source, int sourceRow) {
    return append(sparse(source).get(sourceRow));
  }

  @Override
  public SparseColumn appendMissing() {
    return appendObj(null);
  }

  @Override
  public SparseColumn appendObj(@Nullable Object cell) {
    if (cell != null && !(cell instanceof SparseRow)) {
      throw mismatch("a " + cell.getClass().getSimpleName());
    }
    return append((SparseRow) cell);
  }

  @Override
  public SparseColumn appendCell(String text) {
    return appendCell(text, parser());
  }

  @Override
  public SparseColumn appendCell(String text, AbstractColumnParser<?> parser) {
    return appendObj(parser.parse(text));
  }

  /** Tablesaw's tables pass columns on without a look at their types. */
  private SparseColumn sparse(Column<?> source) {
    if (source instanceof SparseColumn column) {
      return column;
    }
    throw mismatch("the cells of a column of type " + source.type());
  }

  private IllegalArgumentException mismatch(String what) {
    return Checks.error(
        "column %s holds sparse rows, so it cannot take %s", Wording.quote(name()), what);
  }
}
