package io.github.projlcp.models;

import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.UnusableCells;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.reading.FileTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table that is about to be predicted. By then, the user has been told of its unusable cells. */
final class NewRows {
  /** Beside the results, so many numbers a row are at work: a feature and a sum. */
  private static final int WORKING = 2;

  final Sample sample;
  private final Table table;
  private final long unusable;

  /** The predictors share their terms. */
  NewRows(Table table, List<Predictor> predictors) {
    Heap.require(predicting(table, 1), (double) WORKING * table.rowCount());
    this.table = table;
    sample = Sample.of(table);
    unusable = announce(sample, predictors);
  }

  static long announce(Sample sample, List<Predictor> predictors) {
    return unusable(sample, predictors).announce(predictors.get(0).terms().strict);
  }

  /** A row for each unusable cell, of which a table of the wrong kind has very many. */
  static Table unusableCells(Table table, List<Predictor> predictors) {
    return Heap.within(
        "Listing the unusable cells", () -> unusable(Sample.of(table), predictors).toTable());
  }

  private static UnusableCells unusable(Sample sample, List<Predictor> predictors) {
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

  /** Makes so many columns of predictions, or refuses them if they cannot fit. */
  List<Column<?>> columns(int count, Function<Sample, List<Column<?>>> predict) {
    return Heap.within(predicting(table, count), doubles(count), () -> predict.apply(sample));
  }

  /** The rows and so many more columns, which get other names if theirs are taken. */
  Table copyWith(int count, Function<Sample, List<Column<?>>> predict) {
    double bytesOfRow = table.columns().stream().mapToDouble(Column::byteSize).sum();
    return Heap.within(
        predicting(table, count) + ", with a copy of them,",
        doubles(count) + bytesOfRow * table.rowCount() / Double.BYTES,
        () -> copyWith(predict.apply(sample)));
  }

  private Table copyWith(List<Column<?>> added) {
    Table copy = table.copy().setName(titled(FileTable.nameOf(table) + " with predictions"));
    List<String> names = new ArrayList<>(table.columnNames());
    added.forEach(column -> names.add(column.name()));
    List<String> free = Names.distinct(names);
    added.forEach(column -> copy.addColumns(column.setName(free.get(copy.columnCount()))));
    return copy;
  }

  private double doubles(int columns) {
    return (double) (columns + WORKING) * table.rowCount();
  }

  private static String predicting(Table table, int columns) {
    return "Predicting "
        + (columns == 1 ? "" : Wording.count(columns, "value") + " for each of ")
        + Wording.count(table.rowCount(), "row");
  }
}
