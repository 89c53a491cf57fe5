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
  private static final Pattern OPENING =
      Pattern.compile(
          "(?is)((data )?sources?|(foot)?notes?|last updated?|data from \\w+): .*"
              + "|(copyright|\\(c\\)) .*\\d{4}.*|©.* .*|\\*+ .*");

  private final Source source;
  private final Layout layout;

  Notes(Source source, Layout layout) {
    this.source = source;
    this.layout = layout;
  }

  static boolean hasCommentSign(Row row) {
    return !row.quoted()
        && COMMENT_SIGN.matcher(row.cell(0)).matches()
        && Cells.isWord(row.cell(0));
  }

  static boolean isSentence(Row row) {
    return row.text().split(" +").length >= SENTENCE_WORDS;
  }

  boolean fits(Row row) {
    return !source.hasFullRows() || row.fits(layout.first());
  }

  boolean isComment(Row row) {
    if (!hasCommentSign(row)) {
      return false;
    }
    boolean noLabel = !fits(row) || layout.holds(0).isValues();
    if (source.separator() == ' ' && row.cell(0).length() == 1) {
      return noLabel || !layout.hasData(row);
    }
    return !layout.hasData(row) && (!fits(row) || (noLabel && row.cell(0).startsWith("# ")));
  }

  /** Whether a row without data can be the first of the notes below the table. */
  boolean begin(Row row, boolean belowGap) {
    String text = row.text();
    boolean overValues = layout.holds(0).isValues() && Cells.isWord(row.cell(0));
    int width = layout.first().extent();
    boolean sparse = row.filled().size() < width || (width == 1 && overValues);
    if (!LETTERS.matcher(text).find() || (fits(row) && !sparse)) {
      return false;
    }
    if (OPENING.matcher(text).matches()
        || (belowGap && OPENING.matcher(row.cell(0) + " ").matches())) {
      return belowGap || !fits(row) || (!row.quoted() && row.cell(0).contains(" "));
    }
    boolean prose = isSentence(row) || text.contains(": ");
    return belowGap
        ? (overValues && (prose || width > 1))
            || (prose && row.filled().size() == 1)
            || (prose && !fits(row) && hasValues())
        : !fits(row) && prose && overValues;
  }

  /** Whether a row without data can be a later line of those notes. */
  boolean goOn(Row row) {
    return !fits(row)
        || row.filled().size() < layout.first().extent()
        || (hasValues()
            && (layout.holds(0).isValues()
                || isSentence(row)
                || !Cells.isWord(row.cell(0))
                || Holds.of(row.cell(0)) == Holds.NOTHING));
  }

  private boolean hasValues() {
    return layout.columns().stream().anyMatch(Holds::isValues);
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
              .filter(j -> Holds.of(next.cell(j)) == Holds.NUMBERS && !row.cell(j).isEmpty())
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
