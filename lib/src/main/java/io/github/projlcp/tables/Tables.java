package io.github.projlcp.tables;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.Trace;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.UserFiles;
import io.github.projlcp.tables.Columns.Allow;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.LibsvmReader;
import io.github.projlcp.tables.reading.StatedFormat;
import io.github.projlcp.tables.reading.TableFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Turns files into Tablesaw tables, tables into matrices and problems, and results back into tables
 * and files.
 *
 * <p>Bad or ambiguous content raises an {@link IllegalArgumentException} that names the file, the
 * line and the column; a file that cannot be read or written, an {@link UncheckedIOException}.
 * Names of columns match whatever their case, spaces and underscores. No method changes a table
 * that it is given.
 */
public final class Tables {
  private Tables() {}

  /**
   * Reads delimited text, also in a .gz or .zip, or an .xlsx workbook, working out how it was
   * saved. Numbers become a {@code DoubleColumn}, dates a {@code DateColumn}, true and false a
   * {@code BooleanColumn}, and the rest a {@code StringColumn}. A missing or stray value is an
   * error only when it is used. A file that plainly holds LIBSVM lines is read as by {@link
   * #readLibsvm(Path)}.
   */
  public static Table read(Path path) {
    return read(path, ReadOptions.defaults());
  }

  /** Reads a file, as {@link #read(Path)} does. */
  public static Table read(String path) {
    return read(Path.of(path));
  }

  /** Reads a file, with options that settle what it leaves open. */
  public static Table read(Path path, ReadOptions options) {
    return read(path, options.stated);
  }

  /** Reads a file, as {@link #read(Path, ReadOptions)} does. */
  public static Table read(String path, ReadOptions options) {
    return read(Path.of(path), options);
  }

  private static Table read(Path path, StatedFormat stated) {
    LibsvmReader.Maker<SparseRow> maker =
        new LibsvmReader.Maker<>(SparseRow::new, SparseColumn::create);
    try {
      Table table = TableFiles.read(UserFiles.path(path), stated, maker);
      return Heap.within("Reading " + table.name(), () -> SparseText.restored(table));
    } catch (IOException e) {
      throw UserFiles.failure("read", path, e);
    }
  }

  /**
   * Reads the lines {@code label index:value …} of a LIBSVM or SVMlight file, also in a .gz or
   * .zip. The table has a {@code DoubleColumn} "label" and a {@link SparseColumn} "features", whose
   * indices are the file's own. Comments and {@code qid:} are skipped.
   */
  public static Table readLibsvm(Path path) {
    StatedFormat stated = new StatedFormat();
    stated.libsvm = true;
    return read(path, stated);
  }

  /** Reads a file, as {@link #readLibsvm(Path)} does. */
  public static Table readLibsvm(String path) {
    return readLibsvm(Path.of(path));
  }

  /**
   * Writes a table as UTF-8 CSV, or with tabs if the name ends in .tsv. Numbers keep every bit, and
   * cells from a file keep their spelling if they read back the same with it. Other text that a
   * spreadsheet would run or convert gets a leading apostrophe, which {@link #read(Path)} removes.
   * An existing file is replaced in one step, or else left as it was.
   *
   * <p>Labels and a {@link SparseColumn} are written as a LIBSVM file, unless the name ends in .csv
   * or .tsv.
   */
  public static void write(Table table, Path path) {
    write(table, path, false);
  }

  /** Writes a table, as {@link #write(Table, Path)} does. */
  public static void write(Table table, String path) {
    write(table, Path.of(path));
  }

  private static void write(Table table, Path path, boolean plain) {
    try {
      TableWriter.write(table, UserFiles.path(path), plain);
    } catch (IOException e) {
      throw UserFiles.failure("write", path, e);
    }
  }

  /**
   * Writes a table for other programs: as {@link #write(Table, Path)} does, but only text that a
   * spreadsheet would run gets an apostrophe. Text such as {@code None} or {@code 1.10} may then be
   * read back as a gap or a number.
   */
  public static void writePlain(Table table, Path path) {
    write(table, path, true);
  }

  /** Writes a table, as {@link #writePlain(Table, Path)} does. */
  public static void writePlain(Table table, String path) {
    writePlain(table, Path.of(path));
  }

  /**
   * Returns the column of this name; if there is none, the error lists those that there are, and
   * the nearest.
   */
  public static Column<?> column(Table table, String name) {
    return new Columns(table).get(name);
  }

  /** Returns the column of this name, if there is one. */
  public static Optional<Column<?>> findColumn(Table table, String name) {
    return new Columns(table).find(name);
  }

  /**
   * Names the columns that are meant to hold numbers, in order. Unlike Tablesaw's method, it counts
   * one that a stray word has turned into text, so that the word is reported and the column not
   * lost; but not one of codes, such as 1001 and PC 7007. True and false count as numbers; the
   * columns "name", "date" and "row label" never do.
   */
  public static List<String> numericColumns(Table table) {
    return table.columns().stream().filter(Columns::isNumeric).map(Column::name).toList();
  }

  /**
   * Copies the named columns, or with no names all {@link #numericColumns}, into a matrix. Every
   * value must be a finite number.
   */
  public static DMatrixRMaj matrix(Table table, String... columns) {
    return matrix(table, columns.length == 0 ? numericColumns(table) : List.of(columns));
  }

  /** Copies the named columns into a matrix. Every value must be a finite number. */
  public static DMatrixRMaj matrix(Table table, List<String> columns) {
    return matrix(table, columns, Allow.FINITE);
  }

  private static DMatrixRMaj matrix(Table table, List<String> names, Allow allow) {
    Columns columns = new Columns(table);
    if (names.isEmpty()) {
      throw columns.error("has no columns of numbers, or none were chosen");
    }
    return columns.matrix(columns.get(names), allow);
  }

  /** Like {@link #matrix(Table, List)}, but a missing value becomes NaN and infinities are kept. */
  public static DMatrixRMaj matrixWithGaps(Table table, List<String> columns) {
    return matrix(table, columns, Allow.INFINITE_AND_MISSING);
  }

  /** Copies a column into an array. Every value must be a finite number. */
  public static double[] vector(Table table, String column) {
    return matrix(table, column).data;
  }

  /**
   * Says where a cell is, for a message: {@code prices.csv, line 14, column "close"}. The row is
   * given from 0, as in Tablesaw. Where its line is not known, the result counts rows from 1.
   */
  public static String place(Table table, int row, String column) {
    return FileTable.place(table, Objects.checkIndex(row, table.rowCount()), column);
  }

  /**
   * Drops the rows that lack a value, or have a word for a number, in one of the named columns, or
   * with no names in any. The result holds the new table and the report.
   */
  public static CompleteRows dropIncomplete(Table table, String... columns) {
    List<Column<?>> needed =
        columns.length == 0 ? table.columns() : new Columns(table).get(List.of(columns));
    return Heap.within("A copy of the complete rows", () -> new CompleteRows(table, needed));
  }

  /**
   * Reads a problem table, which has a row for each variable. Its columns are {@code q}; then
   * {@code phi1…phik} with {@code u1…uk} (U transposed), or {@code d} with {@code f1…fk} and
   * perhaps {@code g1…gk}, or {@code m1…mn}; and, if wanted, {@code name}, {@code lower}, {@code
   * upper} and constraints headed like {@code budget = 1} or {@code energy >= 0.1}. Any other
   * column of text is ignored, and any other column of numbers is an error.
   */
  public static Lcp lcp(Table table) {
    return Heap.within("The table's problem", () -> ProblemTable.read(table));
  }

  /** Makes a dense problem from a table for M and one for q, which may be a column or a row. */
  public static Lcp lcp(Table m, Table q) {
    return SeparateTables.dense(m, q);
  }

  /**
   * Makes a projective problem from tables for Φ, U and q. U is k×n; unless it is square, its
   * transpose will do as well.
   */
  public static Lcp lcp(Table phi, Table u, Table q) {
    return SeparateTables.projective(phi, u, q);
  }

  /** Returns the table from which {@link #lcp(Table)} makes the same problem, to the last bit. */
  public static Table of(Lcp problem) {
    return Heap.within("The problem's table", () -> ProblemTable.write(problem));
  }

  /**
   * Returns the columns name, x, y and bound (lower, upper, fixed or none).
   *
   * @throws IllegalStateException if the problem was not solved
   */
  public static Table of(Solution solution) {
    return ResultTables.of(solution);
  }

  /** Returns the columns iteration, kind, gap, potential, step length, residual and seconds. */
  public static Table of(Trace trace) {
    return ResultTables.of(trace);
  }
}
