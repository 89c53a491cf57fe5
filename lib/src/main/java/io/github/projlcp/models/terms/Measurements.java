package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Numbers.Mark;
import io.github.projlcp.tables.reading.Shorthand;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The units that a column's training cells are written in, and the {@link Quantity} they make. */
final class Measurements {
  /** Numbers followed by more different words than this are text, such as addresses. */
  private static final int MOST_UNITS = 5;

  private final SampleColumn source;
  private final Quantity asRead;

  /** The first position with each unit, and with each kind of decimal mark. */
  private final Map<String, Integer> units = new LinkedHashMap<>();

  private final Map<Mark, Integer> marks = new EnumMap<>(Mark.class);
  private int with;
  private int without;

  Measurements(SampleColumn source) {
    this.source = source;
    asRead = Quantity.asRead(source);
    if (asRead.kind() != Quantity.Kind.NUMBERS || source.spellings.isPlain()) {
      return;
    }
    SampleColumn.Cells cells = source.asWritten();
    for (int c = 0; c < cells.distinct().size() && units.size() <= MOST_UNITS; c++) {
      Cell cell = cells.distinct().get(c);
      if (!cell.gap()) {
        add(cell.name(), cells.groups().firsts.get(c), cells.groups().counts[c]);
      }
    }
  }

  private void add(String text, int first, int count) {
    Unit parts = asRead.scaled() && Shorthand.isScaled(text) ? new Unit("", "") : Unit.of(text);
    Mark mark = Numbers.mark(parts.number());
    if (parts.symbol().isEmpty() || mark == Mark.NONE) {
      without += count;
    } else {
      with += count;
      units.putIfAbsent(Unit.key(parts.symbol()), first);
    }
    if (mark != Mark.AMBIGUOUS || parts.number().contains(",")) {
      marks.putIfAbsent(mark, first);
    }
  }

  /** Whether most cells are a number with a unit. Otherwise such a cell is a stray word. */
  boolean haveUnits() {
    return with > without && units.size() <= MOST_UNITS;
  }

  /** Refuses a column that has several units, or whose decimal mark is open. */
  Quantity quantity() {
    List<Integer> firsts = haveUnits() ? List.copyOf(units.values()) : List.of();
    if (firsts.size() > 1) {
      String name = FitWriter.quoted(source.name());
      throw source.error(
          firsts.get(1),
          "%s has another unit than %s before it. Convert them to one unit, or call categorical(%s) or without(%s)"
              .formatted(text(firsts.get(1)), text(firsts.get(0)), name, name));
    }
    String unit = firsts.isEmpty() ? "" : Unit.of(source.cell(firsts.get(0)).name()).symbol();
    return asRead.in(unit, decimalComma());
  }

  private @Nullable Boolean decimalComma() {
    if (asRead.decimalComma() != null) {
      return asRead.decimalComma();
    }
    if (marks.containsKey(Mark.POINT) != marks.containsKey(Mark.COMMA)) {
      return marks.containsKey(Mark.COMMA);
    }
    Integer open = marks.get(Mark.AMBIGUOUS);
    if (open != null && !source.isNumeric()) {
      throw source.error(
          open,
          text(open)
              + " could have a decimal mark or a thousands separator. Read the file with ReadOptions.decimalMark('.') or decimalMark(',')");
    }
    return open == null ? null : Boolean.FALSE;
  }

  private String text(int i) {
    return quote(source.cell(i).name());
  }
}
