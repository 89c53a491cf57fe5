package io.github.projlcp.models.prices;

import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the headers of a download, which has several fields for each asset: "Open", "Close",
 * "Volume" and so on, alone or joined to a ticker as in "Close ASH" and "ASH.Close".
 */
final class Download {
  /** The fields that can stand for an asset, the best first. None of these words is a ticker. */
  private static final List<String> PRICES =
      List.of(
          "adj(?:usted)?[. _]*clos(?:e|ing)(?:[ _]?price)?|close[ _]?adj(?:usted)?|adjusted(?:[ _]?price)?",
          "clos(?:e|ing)(?:[ _]?price|/last)?",
          "(?:px_)?last(?:[ _]?price)?|settle",
          "price|prc");

  private static final Pattern ANY_PRICE = pattern(String.join("|", PRICES));
  private static final List<Pattern> RANKED = PRICES.stream().map(Download::pattern).toList();
  private static final Pattern VOLUME = pattern("(?:.*[. _(])?(?:volume)(?:[. _(].*)?|vol\\.?");
  private static final Pattern OTHER =
      pattern(
          "(?:adj(?:usted)?[. _]*|px_)?(?:open|high|low|volume|vol\\.?)(?:[ _]?price)?"
              + "|(?:prev(?:ious)?|unadjusted)[. _]*close|dividends?|stock splits|change(?: ?%)?");

  private static final Pattern JOINT = Pattern.compile("[ ._:,/-]+");
  private static final Pattern WRAPPING = Pattern.compile("^\\d+[a-z]?\\. |^[<(']+|[>)']+$|'");

  /** A column as a field of an asset. The asset is empty if the header is a field alone. */
  private record Field(String column, String asset, String field) {}

  private Download() {}

  /**
   * Returns the column of each asset, under the asset's name. A table that is no download keeps all
   * its columns. The one asset of a download without tickers is named as its column is.
   */
  static Map<String, String> columnsByAsset(List<String> columns, Task task) {
    Map<String, Field> best = new LinkedHashMap<>();
    Map<String, List<Field>> others = new LinkedHashMap<>();
    List<Field> first = fields(columns, true, task);
    List<Field> last = fields(columns, false, task);
    boolean fieldFirst = prices(first) >= prices(last);
    for (Field field : fieldFirst ? first : last) {
      others.computeIfAbsent(field.asset(), asset -> new ArrayList<>()).add(field);
      if (rank(field.field()) < PRICES.size()) {
        best.merge(field.asset(), field, (a, b) -> rank(b.field()) < rank(a.field()) ? b : a);
      }
    }
    boolean isDownload =
        best.keySet().stream().anyMatch(a -> others.getOrDefault(a, List.of()).size() > 1);
    if (!isDownload) {
      best.clear();
    }
    Field alone = best.get("");
    if (alone != null) {
      return Map.of(alone.column(), alone.column());
    }
    Map<String, String> names = new HashMap<>();
    best.forEach((asset, field) -> names.put(field.column(), asset));
    Map<String, String> chosen = new LinkedHashMap<>();
    for (String column : columns) {
      task.poll();
      if (names.containsKey(column)) {
        chosen.put(names.get(column), column);
      } else if (splits(column, fieldFirst).stream().noneMatch(f -> best.containsKey(f.asset()))) {
        chosen.putIfAbsent(column, column);
      }
    }
    return chosen;
  }

  /** How good a price a header names, from 0 for the adjusted close; too high if it names none. */
  static int rank(String header) {
    String bare = bare(header);
    int rank = 0;
    while (rank < RANKED.size() && !RANKED.get(rank).matcher(bare).matches()) {
      rank++;
    }
    return rank;
  }

  static boolean isPrice(String header) {
    return ANY_PRICE.matcher(bare(header)).matches();
  }

  /** Whether a header has the adjusted close in it, with or without a ticker. */
  static boolean isAdjusted(String header) {
    return RANKED.get(0).matcher(header).find();
  }

  static boolean isVolume(String header) {
    return VOLUME.matcher(bare(header)).matches();
  }

  private static long prices(List<Field> fields) {
    return fields.stream().filter(field -> isPrice(field.field())).count();
  }

  /** The columns that have a known field at one end, each split to give the longest such field. */
  private static List<Field> fields(List<String> columns, boolean fieldFirst, Task task) {
    List<Field> fields = new ArrayList<>();
    for (String column : columns) {
      task.poll();
      splits(column, fieldFirst).stream()
          .filter(split -> isPrice(split.field()) || OTHER.matcher(split.field()).matches())
          .reduce((a, b) -> b.field().length() > a.field().length() ? b : a)
          .ifPresent(fields::add);
    }
    return fields;
  }

  /** Every way to read a header as a field and an asset. */
  private static List<Field> splits(String column, boolean fieldFirst) {
    String header = bare(column);
    List<Field> splits = new ArrayList<>(List.of(new Field(column, "", header)));
    for (Matcher joint = JOINT.matcher(header); joint.find(); ) {
      String left = header.substring(0, joint.start());
      String right = header.substring(joint.end());
      splits.add(fieldFirst ? new Field(column, right, left) : new Field(column, left, right));
    }
    return splits;
  }

  /** Without the brackets of {@code <CLOSE>} or ('Close', 'ASH'), or the number of "4. close". */
  private static String bare(String header) {
    return WRAPPING.matcher(header.strip()).replaceAll("");
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
