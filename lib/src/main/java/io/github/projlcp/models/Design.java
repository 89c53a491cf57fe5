package io.github.projlcp.models;

import static io.github.projlcp.models.common.Checks.require;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * What a user has said of a table: its target, and the columns that are to explain it.
 *
 * @param offered the columns that may become features
 * @param named whether the user named each of them
 * @param prepared whether text is encoded, gaps are filled and useless columns left out
 * @param weights the column that holds the rows' weights, if one does
 */
record Design(
    Table table,
    String target,
    List<String> offered,
    boolean named,
    boolean prepared,
    @Nullable String weights) {
  /** Offers every column but the target. */
  static Design of(Table table, String target) {
    String name = Tables.column(table, target).name();
    return new Design(table, name, table.columnNames(), false, false, null).without(name);
  }

  Design only(String... columns) {
    Names chosen = find(columns);
    require(!chosen.contains(target), "\"%s\" is the target, so it cannot be a feature", target);
    return new Design(table, target, chosen.list(), true, prepared, weights);
  }

  Design without(String... columns) {
    Names dropped = find(columns);
    return new Design(
        table,
        target,
        offered.stream().filter(c -> !dropped.contains(c)).toList(),
        named,
        prepared,
        weights);
  }

  Design prepare() {
    return new Design(table, target, offered, named, true, weights);
  }

  Design weighted(String column) {
    String name = Tables.column(table, column).name();
    require(
        !name.equals(target),
        "\"%s\" is what the model explains, so it cannot hold the weights",
        name);
    return new Design(table, target, offered, named, prepared, name);
  }

  /** The offered columns, but for that of the weights unless the user named it. */
  List<String> candidates() {
    return offered.stream().filter(c -> named || !c.equals(weights)).toList();
  }

  RowWeights rowWeights() {
    return new RowWeights(table, weights);
  }

  /** The columns that will be used, as far as is known before a fit. */
  String columns() {
    Set<String> numeric = new HashSet<>(Tables.numericColumns(table));
    return Wording.list(
        candidates().stream().filter(c -> named || prepared || numeric.contains(c)).toList(), 8);
  }

  static Table withRows(Table table) {
    require(table.rowCount() > 0, "the table \"%s\" has no rows", table.name());
    return table;
  }

  static int[] allRows(Table table) {
    return IntStream.range(0, table.rowCount()).toArray();
  }

  /** Finds columns by name, in less than a search of the whole header for each. */
  static Function<String, Column<?>> finder(Table table) {
    Map<String, Column<?>> exact = new HashMap<>();
    table.columns().forEach(column -> exact.put(column.name(), column));
    return name -> exact.containsKey(name) ? exact.get(name) : Tables.column(table, name);
  }

  private Names find(String... columns) {
    return new Names(
        "feature", Arrays.stream(columns).map(finder(table)).map(Column::name).toList());
  }
}
