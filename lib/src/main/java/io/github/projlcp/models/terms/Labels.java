package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The classes of a column, and the way from a table's rows to them.
 *
 * @param examples one cell of each class, in a column of the user's name and type
 * @param names their spellings; of two classes, the second has the positive scores
 * @param skipsGaps whether a row without a label is passed over, and not an error
 */
public record Labels(Column<?> examples, List<String> names, boolean skipsGaps) {
  /** The class of a row without a label. */
  public static final int GAP = -1;

  /** The class of a row whose label the training rows did not have. */
  public static final int UNKNOWN = -2;

  /** Beside two real labels, these are gaps. "None" and "-" are not: they often name a class. */
  private static final Set<String> NO_LABEL =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "null", "?");

  /** So many labels, most of them on a row or two, are a measurement or an identifier. */
  private static final int MANY = 20;

  /** Finds the classes in some rows, and sorts them. */
  public static Labels of(Sample sample, Target target) {
    String name = target.name();
    int[] rows = sample.rows;
    Column<?> column = sample.column(name);
    Levels levels = new Levels(column, rows);
    int[] example = new int[levels.counts.length];
    for (int i = 0; i < rows.length; i++) {
      example[levels.ofRow[i]] = rows[i];
    }
    boolean enough = levels.names.stream().filter(label -> !isGap(label)).count() >= 2;
    List<Integer> classes =
        IntStream.range(0, example.length)
            .filter(
                level ->
                    enough ? !isGap(levels.names.get(level)) : !levels.names.get(level).isEmpty())
            .boxed()
            .sorted(
                column instanceof NumericColumn<?> numbers
                    ? Comparator.comparingDouble(level -> numbers.getDouble(example[level]))
                    : Comparator.comparing(levels.names::get))
            .toList();
    require(!classes.isEmpty(), "column \"%s\" has no labels", name);
    require(
        classes.size() > 1,
        "column \"%s\" has only the label \"%s\", but two are needed",
        name,
        levels.names.get(classes.get(0)));
    require(
        classes.size() <= MANY
            || 2 * classes.stream().filter(level -> levels.counts[level] <= 2).count()
                <= classes.size(),
        "column \"%s\" has %,d different values, most of them in one or two rows, so they are no classes. Choose another label, or group the values",
        name,
        classes.size());
    return new Labels(
        column.subset(classes.stream().mapToInt(level -> example[level]).toArray()),
        classes.stream().map(levels.names::get).toList(),
        target.skipsGaps());
  }

  /** Throws what {@link #of} would for a column with no two different cells. It is far quicker. */
  public static void requireTwo(Table table, Target target) {
    Column<?> column = Tables.column(Sample.requireRows(table), target.name());
    String first = Levels.spelling(column, 0);
    if (IntStream.range(1, column.size())
        .allMatch(row -> Levels.spelling(column, row).equals(first))) {
      of(new Sample(table, new int[] {0}), target);
    }
  }

  private static boolean isGap(String label) {
    return label.isEmpty() || NO_LABEL.contains(label.toLowerCase(Locale.ROOT));
  }

  public int indexOf(String label) {
    int index = names.indexOf(Levels.spelling(label));
    require(
        index >= 0,
        "\"%s\" is not one of the labels [%s].%s",
        label,
        Wording.list(names, 12),
        Wording.suggestion(label, names));
    return index;
  }

  public Labels withPositive(String label) {
    require(
        names.size() == 2,
        "positive(...) chooses between two labels, but there are %s; take forLabel(...) of the fit",
        names.size());
    return indexOf(label) == 1
        ? this
        : new Labels(
            examples.subset(new int[] {1, 0}), List.of(names.get(1), names.get(0)), skipsGaps);
  }

  /** Returns the class of each of a sample's rows. */
  public int[] classes(Sample sample) {
    Column<?> column = sample.column(examples.name());
    Levels levels = new Levels(column, sample.rows);
    int[] classes = levels.positionsIn(names, UNKNOWN);
    for (int i = 0; i < classes.length; i++) {
      if (classes[i] != UNKNOWN) {
        continue;
      }
      String label = levels.names.get(levels.ofRow[i]);
      classes[i] = isGap(label) ? GAP : UNKNOWN;
      if (!skipsGaps && classes[i] == GAP) {
        throw error(
            "%s: the value is missing. prepare() leaves such rows out",
            sample.place(i, column.name()));
      }
      if (!skipsGaps && names.size() == 2) {
        throw error(
            "%s: \"%s\" is a third label, but the fit knows only \"%s\" and \"%s\"",
            sample.place(i, column.name()), label, names.get(0), names.get(1));
      }
    }
    return classes;
  }
}
