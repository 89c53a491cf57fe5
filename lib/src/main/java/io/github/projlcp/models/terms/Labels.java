package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Levels;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Tables;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The classes of a column, and the way from a table's rows to them.
 *
 * @param examples one cell of each class, in a column of the user's name and type
 * @param known their spellings; of two classes, the second has the positive scores
 * @param skipsGaps whether a row without a label is passed over, and not an error
 */
public record Labels(Column<?> examples, Vocabulary known, boolean skipsGaps) {
  /** The class of a row without a label. */
  public static final int GAP = -1;

  /** The class of a row whose label the training rows did not have. */
  public static final int UNKNOWN = -2;

  /** Beside two real labels, these are gaps. "None" and "-" are not: they often name a class. */
  private static final Set<String> NO_LABEL =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "null", "?");

  /** So many labels, most of them on a row or two, are a measurement or an identifier. */
  private static final int MANY = 20;

  /** For each type of column, the way back from a label's text. */
  private static final Map<String, Function<String, Object>> PARSERS =
      Map.ofEntries(
          Map.entry(ColumnType.STRING.name(), text -> text),
          Map.entry(ColumnType.BOOLEAN.name(), Boolean::valueOf),
          Map.entry(ColumnType.SHORT.name(), Short::valueOf),
          Map.entry(ColumnType.INTEGER.name(), Integer::valueOf),
          Map.entry(ColumnType.LONG.name(), Long::valueOf),
          Map.entry(ColumnType.FLOAT.name(), Float::valueOf),
          Map.entry(ColumnType.DOUBLE.name(), Double::valueOf),
          Map.entry(ColumnType.LOCAL_DATE.name(), LocalDate::parse),
          Map.entry(ColumnType.LOCAL_TIME.name(), LocalTime::parse),
          Map.entry(ColumnType.LOCAL_DATE_TIME.name(), LocalDateTime::parse),
          Map.entry(ColumnType.INSTANT.name(), Instant::parse));

  /** Finds the classes in some rows, and sorts them. */
  public static Labels of(Sample sample, Target target) {
    String name = target.name();
    SampleColumn source = sample.column(name);
    SampleColumn.Cells cells = source.byValue();
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Integer> example = new HashMap<>();
    for (int c = 0; c < cells.distinct().size(); c++) {
      String label = Vocabulary.name(cells.distinct().get(c), source);
      counts.merge(label, cells.groups().counts[c], Integer::sum);
      example.putIfAbsent(label, cells.groups().firsts.get(c));
    }
    boolean enough = counts.keySet().stream().filter(label -> !isGap(label, source)).count() >= 2;
    List<String> classes =
        counts.keySet().stream()
            .filter(label -> enough ? !isGap(label, source) : !label.isEmpty())
            .sorted(
                source.isNumeric()
                    ? Comparator.comparingDouble(
                        label -> source.number(example.getOrDefault(label, 0)))
                    : Comparator.naturalOrder())
            .toList();
    require(!classes.isEmpty(), "column \"%s\" has no labels", name);
    require(
        classes.size() > 1,
        "column \"%s\" has only the label \"%s\", but two are needed",
        name,
        classes.get(0));
    require(
        classes.size() <= MANY
            || 2 * classes.stream().filter(label -> counts.getOrDefault(label, 0) <= 2).count()
                <= classes.size(),
        "column \"%s\" has %,d different values, most of them in one or two rows, so they are no classes. Choose another label, or group the values",
        name,
        classes.size());
    return new Labels(
        source.column.subset(
            classes.stream()
                .mapToInt(label -> sample.rows[example.getOrDefault(label, 0)])
                .toArray()),
        new Vocabulary(classes, !source.isText()),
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

  /** If the user has said what marks a missing value, nothing else does. */
  private static boolean isGap(String label, SampleColumn source) {
    return label.isEmpty()
        || (!source.spellings.hasStatedMarks()
            && NO_LABEL.contains(label.toLowerCase(Locale.ROOT)));
  }

  public List<String> names() {
    return known.names;
  }

  /** A sentence on the labels that differ in their case alone, if any do. */
  Optional<String> caution() {
    return Optional.of(Vocabulary.alike(names()))
        .filter(alike -> !alike.isEmpty())
        .map(alike -> "The labels " + alike + ".");
  }

  public int indexOf(String label) {
    int index = names().indexOf(Levels.spelling(label));
    require(
        index >= 0,
        "\"%s\" is not one of the labels [%s].%s",
        label,
        Wording.list(names(), 12),
        Wording.suggestion(label, names()));
    return index;
  }

  public Labels withPositive(String label) {
    require(
        names().size() == 2,
        "positive(...) chooses between two labels, but there are %s; take forLabel(...) of the fit",
        names().size());
    return indexOf(label) == 1
        ? this
        : new Labels(
            examples.subset(new int[] {1, 0}),
            new Vocabulary(List.of(names().get(1), names().get(0)), known.byValue),
            skipsGaps);
  }

  /** Returns the class of each of a sample's rows. */
  public int[] classes(Sample sample) {
    SampleColumn source = sample.column(examples.name());
    SampleColumn.Cells cells = known.cells(source);
    int[] classes = known.find(source);
    for (int c = 0; c < classes.length; c++) {
      if (classes[c] >= 0) {
        continue;
      }
      String label = Vocabulary.name(cells.distinct().get(c), source);
      int first = cells.groups().firsts.get(c);
      classes[c] = isGap(label, source) ? GAP : UNKNOWN;
      if (!skipsGaps && classes[c] == GAP) {
        throw source.error(first, "the value is missing. prepare() leaves such rows out");
      }
      if (!skipsGaps && names().size() == 2) {
        throw source.error(
            first,
            "\"%s\" is a third label, but the fit knows only \"%s\" and \"%s\""
                .formatted(label, names().get(0), names().get(1)));
      }
    }
    return cells.groups().spread(classes);
  }

  public void save(FitWriter out) {
    new Target(examples.name(), skipsGaps, null).save(out);
    out.indented(
        () -> {
          out.line("type", examples.type().name());
          for (int c = 0; c < examples.size(); c++) {
            out.line("label", String.valueOf(examples.get(c)));
          }
        });
  }

  public static Labels load(FitReader in) {
    Target target = Target.load(in);
    String type = in.line("type").oneOf(PARSERS.keySet().stream().sorted().toArray(String[]::new));
    Column<?> examples = ColumnType.valueOf(type).create(target.name());
    Set<String> names = new LinkedHashSet<>();
    while (names.size() < 2 || in.isAt("label")) {
      Line line = in.line("label");
      String text = line.text();
      try {
        examples.appendObj(Objects.requireNonNull(PARSERS.get(type)).apply(text));
      } catch (NumberFormatException | DateTimeException e) {
        throw line.expected("a label of the type " + type, text);
      }
      line.require(names.add(Cell.nameOf(examples.get(names.size()))), "the label is there twice");
    }
    boolean byValue = !(examples instanceof StringColumn);
    return new Labels(examples, new Vocabulary(List.copyOf(names), byValue), target.skipsGaps());
  }
}
