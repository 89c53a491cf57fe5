package io.github.projlcp.display;

import io.github.projlcp.support.Dependency;
import io.github.projlcp.support.Wording;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.ejml.simple.SimpleMatrix;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Views of tables, matrices and arrays. */
final class DataViews {
  /** A table this short is most likely a result, and is shown whole. */
  private static final int SHORT_TABLE = 25;

  private DataViews() {}

  static void register(Registry registry) {
    if (Dependency.TABLESAW.isPresent()) {
      registry.add(Table.class, table -> table(table.name(), table.columns(), table.rowCount()));
      registry.add(Column.class, column -> table("", List.<Column<?>>of(column), column.size()));
    }
    registry.add(DMatrix.class, m -> matrix(m.getNumRows(), m.getNumCols(), m::get));
    if (Dependency.SIMPLE_MATRIX.isPresent()) {
      registry.add(SimpleMatrix.class, m -> matrix(m.getNumRows(), m.getNumCols(), m::get));
    }
    registry.add(double[][].class, DataViews::matrix);
    for (Class<?> type :
        List.of(double[].class, int[].class, long[].class, boolean[].class, String[].class)) {
      registry.add(type, DataViews::vector);
    }
  }

  private static View table(String name, List<Column<?>> columns, int rows) {
    String size = Wording.count(rows, "row") + ", " + Wording.count(columns.size(), "column");
    List<String> header = columns.stream().map(Column::name).toList();
    View.TableContent cells = (i, j) -> columns.get(j).isMissing(i) ? null : columns.get(j).get(i);
    View view = View.titled(name == null || name.isBlank() ? size : Text.cell(name) + ": " + size);
    return view.table(header, rows, rows <= SHORT_TABLE ? SHORT_TABLE : View.MAX_ROWS, cells);
  }

  private static View matrix(double[][] rows) {
    int columns = Arrays.stream(rows).mapToInt(row -> row.length).max().orElse(0);
    return matrix(rows.length, columns, (i, j) -> j < rows[i].length ? rows[i][j] : null);
  }

  private static View matrix(int rows, int columns, View.TableContent entries) {
    return View.titled(Wording.count(rows) + " × " + Wording.count(columns) + " matrix")
        .table(
            Stream.concat(Stream.of(""), indices(columns)).toList(),
            rows,
            (i, j) -> j == 0 ? "[" + i + "]" : entries.get(i, j - 1));
  }

  private static View vector(Object array) {
    int length = Array.getLength(array);
    return View.titled(Wording.count(length, "value"))
        .table(indices(length).toList(), 1, (i, j) -> Array.get(array, j));
  }

  private static Stream<String> indices(int count) {
    return IntStream.range(0, count).mapToObj(j -> "[" + j + "]");
  }
}
