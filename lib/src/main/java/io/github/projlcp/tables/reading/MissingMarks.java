package io.github.projlcp.tables.reading;

import java.util.Arrays;
import java.util.List;

/** The cells that stand for a missing value: the usual ones, or those that the user has stated. */
public final class MissingMarks {
  static final MissingMarks USUAL = new MissingMarks(List.of());

  private final List<String> stated;

  /** The values of the marks that are numbers, so that -999 also stands for -999.0. */
  private final double[] numbers;

  public MissingMarks(List<String> stated) {
    this.stated = stated;
    numbers =
        stated.stream().mapToDouble(MissingMarks::value).filter(x -> !Double.isNaN(x)).toArray();
  }

  /** A cell such as 1.000 has no one value, and matches only letter by letter. */
  private static double value(String cell) {
    Numbers.Mark mark = Numbers.mark(cell);
    boolean open = mark == Numbers.Mark.AMBIGUOUS || mark == Numbers.Mark.NONE;
    return open ? Double.NaN : Numbers.parse(cell, mark == Numbers.Mark.COMMA);
  }

  boolean areStated() {
    return this != USUAL;
  }

  /** Whether a cell is missing if it stands among values. */
  boolean include(String cell) {
    if (!areStated()) {
      return Cells.isMissingAmongValues(cell);
    }
    return cell.isEmpty() || stated.contains(cell) || (numbers.length > 0 && include(value(cell)));
  }

  private boolean include(double value) {
    return Arrays.stream(numbers).anyMatch(mark -> mark == value);
  }

  /** Whether a mark is among so many values. */
  boolean areAmong(double[] values, int count) {
    return numbers.length > 0 && Arrays.stream(values, 0, count).anyMatch(this::include);
  }

  @Override
  public String toString() {
    return String.join(", ", stated.stream().map(mark -> '"' + mark + '"').toList());
  }
}
