package io.github.projlcp.tables.reading;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells comments, footnotes and the header of another table from a table's own rows. One odd trait
 * is never enough: a short row, or a name without values, is data that has a fault.
 */
final class Notes {
  /** Few names have as many words. */
  private static final int SENTENCE_WORDS = 5;

  private static final Pattern COMMENT_SIGN = Pattern.compile("(?s)(#|%|//)(\\D.*)?");
  private static final Pattern LETTERS = Pattern.compile("\\p{L}{3}");
  private static final String KEYWORD =
      "((data )?sources?|(foot)?notes?|last updated?|data from \\w+|special values?|legend)";
  private static final Pattern HEADING = Pattern.compile("(?i)" + KEYWORD + ":?");
  private static final Pattern OPENING =
      Pattern.compile(
          "(?is)" + KEYWORD + ": .*|(copyright|\\(c\\)) .*\\d{4}.*|©.* .*|(\\*+|\\(\\d\\)) .*");

  /** Two words or more, but not "# of rooms". */
  private static final Pattern REMARK = Pattern.compile("(?si)# (?!of )\\p{L}\\S* .*");

  /** Unlike a name, it has a word in lower case among its three or more. */
  private static final Pattern PHRASE = Pattern.compile("(?s)\\S+ \\p{Ll}\\S* .*");

  private final RowSource source;
  private final Layout layout;

  Notes(RowSource source, Layout layout) {
    this.source = source;
    this.layout = layout;
  }

  static boolean hasCommentSign(Row row) {
    return !row.quoted()
        && COMMENT_SIGN.matcher(row.cell(0)).matches()
        && Cells.isWord(row.cell(0));
  }

  /** Whether a row opens as notes do: "Source: …", "Copyright 2024 …". */
  static boolean opens(Row row) {
    return OPENING.matcher(row.text()).matches();
  }

  static boolean isSentence(Row row) {
    return row.text().split(" +").length >= SENTENCE_WORDS;
  }

  boolean fits(Row row) {
    return !source.hasFullRows() || row.fits(layout.first());
  }

  /** A comma may cut a number out of a line of prose, which then lacks the table's shape. */
  boolean hasData(Row row) {
    String first = row.cell(0);
    return layout.hasData(row)
        && !isSplitOpening(row)
        && (fits(row)
            || !(OPENING.matcher(first).matches()
                || REMARK.matcher(first).matches()
                || isSentence(row.with(List.of(first)))));
  }

  /** Spaces cut a note into cells, which may by chance be as many as the table has. */
  private boolean isSplitOpening(Row row) {
    return source.separator == ' ' && opens(row);
  }

  boolean isComment(Row row) {
    if (!hasCommentSign(row)) {
      return false;
    }
    String first = row.cell(0);
    if (source.separator == ' ' && first.length() == 1) {
      return !fits(row) || layout.holds(0).isValues() || !hasData(row);
    }
    boolean noLabel =
        layout.holds(0).isValues()
            ? first.startsWith("# ")
            : hasValues() && REMARK.matcher(first).matches();
    return !hasData(row) && (!fits(row) || noLabel);
  }

  /** Whether a row without data can be the first of the notes below the table. */
  boolean begin(Row row, boolean belowGap) {
    String text = row.text();
    String first = row.cell(0);
    boolean overValues = layout.holds(0).isValues() && Cells.isWord(first);
    int width = layout.first().extent();
    boolean full = fits(row) && row.filled().size() >= width && !(width == 1 && overValues);
    if ((full && !(belowGap && isSplitOpening(row))) || !LETTERS.matcher(text).find()) {
      return false;
    }
    if (opens(row)) {
      // Tables.write puts a name with a space in quotes, so its rows are never notes.
      return belowGap || !fits(row) || (!row.quoted() && first.contains(" "));
    }
    boolean prose = isSentence(row) || text.contains(": ");
    if (!belowGap) {
      return !fits(row) && prose && overValues;
    }
    if (!fits(row) && hasValues()) {
      return prose
          || overValues
          || HEADING.matcher(first).matches()
          || PHRASE.matcher(text).matches();
    }
    return (overValues && width > 1)
        || (prose && row.filled().size() == 1)
        || (first.endsWith(":") && HEADING.matcher(first).matches());
  }

  /** Whether a row without data can be a later line of those notes. */
  boolean goOn(Row row) {
    boolean labelled = !layout.holds(0).isValues() && CellKind.of(row.cell(0)) == CellKind.TEXT;
    return !fits(row)
        || row.filled().size() < layout.first().extent()
        || (hasValues() && (!labelled || isSentence(row)));
  }

  private boolean hasValues() {
    return layout.columns().stream().anyMatch(CellKind::isValues);
  }

  /** Whether rows without data, which follow a blank line or a note, head the next row. */
  boolean headTable(List<Row> rows, Row next) {
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if ((source.hasFullRows() && !next.fits(row))
          || !(row.isAllWords() || Header.years(row) > 0)) {
        continue;
      }
      long names =
          IntStream.range(0, row.extent())
              .filter(j -> CellKind.of(next.cell(j)) == CellKind.NUMBERS && !row.cell(j).isEmpty())
              .mapToObj(row::cell)
              .distinct()
              .count();
      boolean alike = row.cell(0).equals(layout.first().cell(0)) || !fits(row);
      boolean titled = i > 0 && rows.get(i - 1).extent() == 1;
      if (row.extent() > 1
          && names > (alike || titled ? 0 : 1)
          && (alike || titled || row.isAllWords())) {
        return true;
      }
    }
    return false;
  }
}
