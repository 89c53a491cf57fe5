package io.github.projlcp.models;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.UnusableCells;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.FileTable;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table that is about to be predicted. By then, the user has been told of its unusable cells. */
final class NewRows {
  final Sample sample;
  private final Table table;
  private final long unusable;

  /** The predictors share their terms. */
  NewRows(Table table, List<Predictor> predictors) {
    this.table = table;
    sample = Sample.of(table);
    unusable = announce(sample, predictors);
  }

  static long announce(Sample sample, List<Predictor> predictors) {
    return unusable(sample, predictors).announce(predictors.get(0).terms().strict);
  }

  static UnusableCells unusable(Sample sample, List<Predictor> predictors) {
    return new UnusableCells(
        sample,
        predictors
            .get(0)
            .terms()
            .having(j -> predictors.stream().anyMatch(line -> line.weights()[j] != 0)));
  }

  /** The name for a result of these rows. */
  String titled(String title) {
    return unusable == 0 ? title : title + " (" + Wording.count(unusable, "unusable cell") + ")";
  }

  /** The rows and more columns, which get other names if theirs are taken. */
  Table copyWith(List<Column<?>> added) {
    Table copy = table.copy().setName(titled(FileTable.nameOf(table) + " with predictions"));
    List<String> names = new ArrayList<>(table.columnNames());
    added.forEach(column -> names.add(column.name()));
    List<String> free = Names.distinct(names);
    added.forEach(column -> copy.addColumns(column.setName(free.get(copy.columnCount()))));
    return copy;
  }
}
