package io.github.projlcp.tables.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where a table starts below its comments, title and notes. Data is never passed over. */
final class Title {
  private static final Pattern COMMENT = Pattern.compile("#( .*)?");

  private Title() {}

  /** Drops the comments at the top. NumPy writes its header as the last of them: "# a b c". */
  static void dropComments(List<Row> rows) {
    while (rows.size() > 1 && isComment(rows.get(0))) {
      Row comment = rows.get(0);
      Row next = rows.get(1);
      List<String> cells = new ArrayList<>(comment.cells());
      if (!cells.get(0).equals("#")) {
        cells.set(0, cells.get(0).substring(2));
      } else if (cells.size() > next.cells().size()) {
        cells.remove(0);
      }
      Row header = comment.with(cells);
      boolean fits = cells.size() == next.cells().size() && !isComment(next);
      if (fits && header.isAllWords() && !next.isAllWords()) {
        rows.set(0, header);
        return;
      }
      if (cells.size() > 1
          && comment.cells().size() == next.cells().size()
          && !comment.isAllWords()) {
        return; // It has the shape of a row of data.
      }
      rows.remove(0);
    }
  }

  /** A writer of tables puts a name such as "# of rooms" in quotes, and never a comment. */
  static boolean isComment(Row row) {
    return !row.quoted() && COMMENT.matcher(row.cell(0)).matches();
  }

  /** Returns the index of the table's first row. */
  static int rowsAbove(List<Row> rows) {
    int width =
        rows.subList(rows.size() / 2, rows.size()).stream()
            .mapToInt(row -> row.filled().size())
            .max()
            .orElseThrow();
    int data = 0;
    while (data < rows.size() && !isData(rows, data, width)) {
      data++;
    }
    List<Integer> headers =
        IntStream.range(0, data)
            .filter(i -> namesEveryColumn(rows.get(i), width) || lacksOneName(rows, i, width))
            .boxed()
            .toList();
    for (int i : headers) {
      if (!(isAboveGap(rows, i) && i + 1 < data && namesEveryColumn(rows.get(i + 1), width))
          && !isProse(rows, i, headers.get(headers.size() - 1), data)) {
        return i;
      }
    }
    int start = 0;
    while (start + 1 < rows.size() && isTitle(rows, start, width)) {
      start++;
    }
    return start;
  }

  private static boolean isData(List<Row> rows, int i, int width) {
    Row row = rows.get(i);
    List<String> filled = row.filled();
    boolean dateline = filled.size() == 1 && width > 1 && Dates.hasDateShape(filled.get(0));
    return !dateline
        && (Header.years(row) == 0 || isBelowNames(rows, i, width))
        && (!Cells.isWord(filled.get(0)) || (filled.size() == width && !row.isAllWords()));
  }

  /** Under a header, a row such as "Ash,2019,2020" is data. */
  private static boolean isBelowNames(List<Row> rows, int i, int width) {
    return i > 0
        && rows.get(i - 1).isAllWords()
        && rows.get(i).fits(rows.get(i - 1))
        && rows.get(i - 1).filled().size()
            >= ((isAboveGap(rows, i - 1) || Header.years(rows.get(i)) > 2) ? width - 1 : 2);
  }

  private static boolean namesEveryColumn(Row row, int width) {
    List<String> filled = row.filled();
    boolean unnamedIndex = row.cell(0).isEmpty() && filled.size() == width - 1;
    return (filled.size() >= width || unnamedIndex) && (row.isAllWords() || Header.years(row) > 0);
  }

  /** Whether a row that starts a paragraph names all columns of the next row but its first. */
  private static boolean lacksOneName(List<Row> rows, int i, int width) {
    return width > 2
        && i > 0
        && i + 1 < rows.size()
        && isAboveGap(rows, i - 1)
        && !isAboveGap(rows, i)
        && rows.get(i).isAllWords()
        && rows.get(i).cells().size() == width - 1
        && isData(rows, i + 1, width);
  }

  /** Separators make a row of a sentence, but the lines below do not line up with it. */
  private static boolean isProse(List<Row> rows, int i, int lastHeader, int data) {
    Row row = rows.get(i);
    return i < lastHeader
        && data < rows.size()
        && rows.get(data).extent() <= rows.get(lastHeader).cells().size() + 1
        && rows.subList(i, data + 1).stream().anyMatch(below -> !below.fits(row))
        && (Notes.isSentence(row)
            || IntStream.range(i, lastHeader).anyMatch(k -> isAboveGap(rows, k)));
  }

  /** One word right above "1,5" may name a column with decimal commas, so it is no title. */
  private static boolean isTitle(List<Row> rows, int i, int width) {
    Row row = rows.get(i);
    int filled = row.filled().size();
    return row.isAllWords()
        && (isAboveGap(rows, i)
            ? filled != width
            : filled == 1 && (width > 2 || (width == 2 && Notes.hasCommentSign(row))));
  }

  private static boolean isAboveGap(List<Row> rows, int i) {
    return i + 1 < rows.size() && rows.get(i + 1).isApartFrom(rows.get(i));
  }
}
