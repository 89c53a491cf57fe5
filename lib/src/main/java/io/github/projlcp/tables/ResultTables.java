package io.github.projlcp.tables;

import io.github.projlcp.Solution;
import io.github.projlcp.Step;
import io.github.projlcp.Trace;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.DoubleColumns;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Solutions and traces as tables. */
final class ResultTables {
  private ResultTables() {}

  static Table of(Solution solution) {
    double[] x = solution.x();
    return Table.create(
        "solution",
        StringColumn.create(
            ColumnNames.NAME, IntStream.range(0, x.length).mapToObj(solution.problem()::name)),
        DoubleColumns.of("x", x),
        DoubleColumns.of("y", solution.y()),
        StringColumn.create(
            "bound", IntStream.range(0, x.length).mapToObj(i -> words(solution.bound(i)))));
  }

  static Table of(Trace trace) {
    List<Step> steps = trace.steps();
    return Table.create(
        "trace",
        IntColumn.create("iteration", steps.stream().mapToInt(Step::iteration)),
        StringColumn.create("kind", steps.stream().map(step -> words(step.kind()))),
        column("gap", steps, Step::gap),
        column("potential", steps, Step::potential),
        column("step length", steps, Step::stepLength),
        column("residual", steps, Step::residual),
        column("seconds", steps, Step::seconds));
  }

  private static DoubleColumn column(String name, List<Step> steps, ToDoubleFunction<Step> value) {
    return DoubleColumns.of(name, steps.stream().mapToDouble(value).toArray());
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
