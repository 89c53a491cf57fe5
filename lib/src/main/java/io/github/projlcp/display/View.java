package io.github.projlcp.display;

import static java.util.stream.Collectors.joining;

import io.github.projlcp.support.Dependency;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;

/**
 * What is shown for one object: headings, sentences, tables and pictures, each as HTML and as plain
 * text. Immutable. All text is escaped and long tables are cut here, so no caller has to.
 *
 * <p>The HTML sets no colours, so it takes those of a light or a dark page.
 */
public final class View {
  /** A table with more rows or columns than these shows its first and last ones only. */
  static final int MAX_ROWS = 12;

  private static final int MAX_COLUMNS = 10;

  /** The index that stands for the rows or columns left out. */
  private static final int GAP = -1;

  private static final int SENTENCE_LENGTH = 2000;

  static final View EMPTY = new View(List.of());

  /** A stretch of a view that a notebook shows as one output. */
  public sealed interface Part permits Markup, Picture {
    /** {@return this part as an HTML fragment that needs no other file} */
    String html();

    /** {@return this part as plain text} */
    String text();
  }

  /** A table's content, asked only for the cells that are shown. */
  interface TableContent {
    @Nullable Object get(int row, int column);
  }

  /** A table's cell that is not cut as short as others. */
  record Sentence(String text) {}

  record Markup(String body, String text) implements Part {
    @Override
    public String html() {
      // The classes keep MathJax from reading two dollar signs in a table as a formula.
      return "<div class=\"tex2jax_ignore mathjax_ignore\">" + body + "</div>";
    }
  }

  private final List<Part> parts;

  private View(List<Part> parts) {
    this.parts = List.copyOf(parts);
  }

  /** {@return the runs of markup and the pictures between them, in order} */
  public List<Part> parts() {
    return parts;
  }

  /** {@return the whole view as an HTML fragment, with its pictures inside it} */
  public String html() {
    return parts.stream().map(Part::html).collect(joining("\n"));
  }

  /** Returns the whole view as plain text. */
  @Override
  public String toString() {
    return parts.stream().map(Part::text).collect(joining("\n"));
  }

  /** Starts a view with a line in bold. */
  static View titled(String title) {
    return EMPTY.line("<p><strong>", title, "</strong></p>");
  }

  /** Adds a paragraph. */
  View note(String sentence) {
    return line("<p>", sentence, "</p>");
  }

  /** Adds a list of sentences. */
  View bullets(List<String> sentences) {
    List<String> items =
        sentences.stream().map(item -> Text.shorten(item, SENTENCE_LENGTH)).toList();
    return add(
        new Markup(
            items.stream()
                .map(item -> "<li>" + Text.escape(item) + "</li>")
                .collect(joining("", "<ul>", "</ul>")),
            items.stream().map(item -> "  " + item).collect(joining("\n"))));
  }

  /** Adds a labelled value, which {@link Text#cell} spells. Facts in a row form one table. */
  View fact(String label, @Nullable Object value) {
    String name = Text.cell(label);
    String cell = value instanceof String s ? Text.shorten(s, SENTENCE_LENGTH) : Text.cell(value);
    String row = tag("th", "left", name) + tag("td", "left", cell);
    return add(
        new Markup(
            "<table class=\"facts\"><tr>" + row + "</tr><!--facts--></table>",
            "  " + name + ": " + cell));
  }

  /** Adds a table, without its middle if it is long or wide. */
  View table(List<String> header, int rows, TableContent cells) {
    return table(header, rows, MAX_ROWS, cells);
  }

  /** Adds a table of which up to {@code maxRows} rows are shown. */
  View table(List<String> header, int rows, int maxRows, TableContent cells) {
    int[] shownRows = shown(rows, maxRows);
    int[] shownColumns = shown(header.size(), MAX_COLUMNS);
    StringBuilder[] html = builders(shownRows.length + 1);
    StringBuilder[] text = builders(shownRows.length + 1);
    for (int j : shownColumns) {
      List<String> column = new ArrayList<>(List.of(j == GAP ? "…" : Text.cell(header.get(j))));
      boolean numeric = false;
      for (int i : shownRows) {
        Object value = i == GAP || j == GAP ? "…" : cells.get(i, j);
        numeric |= value instanceof Number;
        column.add(
            value instanceof Sentence whole
                ? Text.shorten(whole.text(), SENTENCE_LENGTH)
                : Text.cell(value));
      }
      int width = column.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < column.size(); i++) {
        String cell = column.get(i);
        String padding = " ".repeat(width - cell.length());
        html[i].append(tag(i == 0 ? "th" : "td", numeric ? "right" : "left", cell));
        text[i].append("  ").append(numeric ? padding + cell : cell + padding);
      }
    }
    String body =
        IntStream.range(1, html.length)
            .mapToObj(i -> "<tr>" + html[i] + "</tr>")
            .collect(joining());
    return add(
        new Markup(
            "<table><thead><tr>" + html[0] + "</tr></thead><tbody>" + body + "</tbody></table>",
            String.join("\n", text).replaceAll(" +(\n|$)", "$1")));
  }

  View plot(Plot plot) {
    return Dependency.XCHART.isPresent()
        ? add(plot.picture())
        : note("The plot needs " + Dependency.XCHART.artifact() + " on the class path.");
  }

  /** Adds any XChart chart. {@link Canvas#style} gives one the look of a {@link Plot}. */
  View chart(Chart<?, ?> chart) {
    return add(Picture.of(chart, "Chart: " + Text.cell(chart.getTitle())));
  }

  /** Adds all of another view. */
  View then(View other) {
    View result = this;
    for (Part part : other.parts) {
      result = result.add(part);
    }
    return result;
  }

  private View line(String open, String content, String close) {
    String text = Text.shorten(content, SENTENCE_LENGTH);
    return add(new Markup(open + Text.escape(text) + close, text));
  }

  private View add(Part part) {
    List<Part> all = new ArrayList<>(parts);
    int last = all.size() - 1;
    if (last >= 0 && all.get(last) instanceof Markup before && part instanceof Markup after) {
      String body = before.body() + after.body();
      body = body.replace("<!--facts--></table><table class=\"facts\">", "");
      all.set(last, new Markup(body, before.text() + "\n" + after.text()));
    } else {
      all.add(part);
    }
    return new View(all);
  }

  private static String tag(String name, String align, String text) {
    return "<%s style=\"text-align:%s\">%s</%s>".formatted(name, align, Text.escape(text), name);
  }

  private static int[] shown(int count, int max) {
    if (count <= max) {
      return IntStream.range(0, count).toArray();
    }
    int half = (max - 1) / 2;
    return IntStream.rangeClosed(0, 2 * half)
        .map(i -> i < half ? i : i == half ? GAP : count - 1 - (2 * half - i))
        .toArray();
  }

  private static StringBuilder[] builders(int count) {
    return Stream.generate(StringBuilder::new).limit(count).toArray(StringBuilder[]::new);
  }
}
