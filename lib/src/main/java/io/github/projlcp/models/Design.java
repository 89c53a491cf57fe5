package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.require;

import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.Table;

/** A table's target column, and the columns that are to explain it. */
record Design(Table table, String target, Names features) {
  /** Takes every numeric column but the target as a feature. */
  static Design of(Table table, String target) {
    String name = Tables.column(table, target).name();
    List<String> rest = Tables.numericColumns(table).stream().filter(c -> !c.equals(name)).toList();
    return new Design(table, name, new Names("feature", rest));
  }

  Design only(String... columns) {
    Names chosen = find(columns);
    require(!chosen.contains(target), "\"%s\" is the target, so it cannot be a feature", target);
    return new Design(table, target, chosen);
  }

  Design without(String... columns) {
    Names dropped = find(columns);
    List<String> rest = features.list().stream().filter(c -> !dropped.contains(c)).toList();
    return new Design(table, target, new Names("feature", rest));
  }

  /** The columns that are neither the target nor a feature. */
  List<String> unused() {
    return table.columnNames().stream()
        .filter(c -> !c.equals(target) && !features.contains(c))
        .toList();
  }

  DMatrixRMaj matrix() {
    return Tables.matrix(withRows(table), features.list());
  }

  static Table withRows(Table table) {
    require(table.rowCount() > 0, "the table \"%s\" has no rows", table.name());
    return table;
  }

  private Names find(String... columns) {
    return new Names(
        "feature", Arrays.stream(columns).map(c -> Tables.column(table, c).name()).toList());
  }
}
