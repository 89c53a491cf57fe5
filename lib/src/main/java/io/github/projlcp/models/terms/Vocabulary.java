package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The values that a column of categories or labels is known to have, and which of them a new cell
 * is, whatever type its column has. A missing value is called "".
 */
public final class Vocabulary {
  /** Programs write 2.0 for 2 once its column has a gap. */
  private static final Pattern WHOLE = Pattern.compile("(-?\\d+)\\.0");

  final List<String> names;

  /** Whether the training rows held values, such as 2 or true, rather than texts. */
  final boolean byValue;

  private final Map<String, Integer> positions = new HashMap<>();

  Vocabulary(List<String> names, boolean byValue) {
    this.names = List.copyOf(names);
    this.byValue = byValue;
    names.forEach(name -> positions.put(name, positions.size()));
  }

  /** The name that a cell of the training rows is known by. */
  static String name(Cell cell, SampleColumn source) {
    if (source.isText()) {
      return cell.gap() && source.spellings.hasStatedMarks() ? "" : cell.name();
    }
    return cell.gap() ? "" : whole(cell.name());
  }

  private static String whole(String name) {
    return name.endsWith(".0") && WHOLE.matcher(name).matches()
        ? name.substring(0, name.length() - 2)
        : name;
  }

  /** The different cells of a column, as finely as these names tell them apart. */
  SampleColumn.Cells cells(SampleColumn source) {
    return byValue ? source.byValue() : source.asWritten();
  }

  /**
   * Returns the position of each of the {@link #cells} among the names, or −1. It refuses a cell
   * that could have been either of two before its reader lost its text.
   */
  int[] find(SampleColumn source) {
    SampleColumn.Cells cells = cells(source);
    Map<String, List<String>> sources = new HashMap<>();
    int[] found = new int[cells.distinct().size()];
    for (int c = 0; c < found.length; c++) {
      Cell cell = cells.distinct().get(c);
      List<String> matches =
          cell.text() == null && !byValue
              ? byReading(sources).getOrDefault(cell.name(), List.of())
              : spellings(cell).filter(positions::containsKey).limit(1).toList();
      if (matches.size() > 1 && !cell.gap()) {
        throw source.error(
            cells.groups().firsts.get(c),
            "%s could have been any of %s, which the fit tells apart. Read the file with Tables.read, or make the column one of text"
                .formatted(
                    cell.name(), Wording.list(matches.stream().map(Wording::quote).toList(), 4)));
      }
      found[c] = matches.isEmpty() ? -1 : positions.getOrDefault(matches.get(0), -1);
    }
    return found;
  }

  private Stream<String> spellings(Cell cell) {
    String name = cell.name();
    return Stream.concat(
        byValue ? Readings.of(name) : Stream.of(name, whole(name), name + ".0"),
        cell.gap() ? Stream.of("") : Stream.empty());
  }

  /** Fills the map, if it is empty, with the names that a reader could turn into each value. */
  private Map<String, List<String>> byReading(Map<String, List<String>> sources) {
    if (sources.isEmpty()) {
      for (String name : names) {
        Readings.of(name)
            .forEach(value -> sources.computeIfAbsent(value, v -> new ArrayList<>()).add(name));
      }
    }
    return sources;
  }

  /** The names such as NA that an empty cell could have been, if its reader kept no text. */
  List<String> erasedFrom(Cell cell) {
    return cell.text() != null || !cell.gap() || byValue
        ? List.of()
        : names.stream()
            .filter(name -> !name.isEmpty() && Readings.of(name).anyMatch(String::isEmpty))
            .toList();
  }

  /** A sentence on the names that differ in their case alone; empty if none do. */
  static String alike(Collection<String> names) {
    Map<String, String> seen = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String name : names) {
      String first = seen.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
      if (first != null) {
        pairs.add(quote(first) + " and " + quote(name));
      }
    }
    return pairs.isEmpty()
        ? ""
        : Wording.list(pairs, 4)
            + " differ only in case, and are kept apart; if they mean the same, spell them alike";
  }

  /** The caller writes the names, each beside what else it knows of it. */
  void saveMatching(FitWriter out) {
    out.line("matched-by", byValue ? "value" : "text");
  }

  static boolean loadMatching(FitReader in) {
    return in.line("matched-by").oneOf("text", "value").equals("value");
  }
}
