package io.github.projlcp.models.terms;

import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.support.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of categories as one indicator for each. Rare values share one, and so does a value that
 * the training rows did not have. If no value was rare, such a value is the training rows' average:
 * each indicator is its category's share of them.
 *
 * @param kept the values with an indicator of their own
 * @param counts how many training rows had each of them
 * @param rare how many other values there were
 * @param total the sum of the counts
 */
record CategoryTerm(String column, Vocabulary kept, List<Integer> counts, int rare, double total)
    implements Term {
  static final String KIND = "categories";

  private CategoryTerm(String column, Vocabulary kept, List<Integer> counts, int rare) {
    this(column, kept, counts, rare, counts.stream().mapToDouble(count -> count).sum());
  }

  /** Keeps the values that at least so many rows have. */
  static CategoryTerm of(String column, Tally tally, int fewestRows) {
    List<Map.Entry<String, Integer>> kept =
        tally.counts.entrySet().stream()
            .filter(level -> level.getValue() >= fewestRows)
            .sorted(Map.Entry.comparingByKey())
            .toList();
    return new CategoryTerm(
        column,
        new Vocabulary(kept.stream().map(Map.Entry::getKey).toList(), tally.byValue),
        kept.stream().map(Map.Entry::getValue).toList(),
        tally.size() - kept.size());
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  @Override
  public List<String> features() {
    Stream<String> own =
        kept.names.stream()
            .map(value -> column + (value.isEmpty() ? " is missing" : " = " + value));
    return Stream.concat(own, rare > 0 ? Stream.of(column + " = (other)") : Stream.empty())
        .toList();
  }

  @Override
  public boolean isIndicator(int feature) {
    return true;
  }

  @Override
  public double standIn(int feature) {
    if (rare > 0) {
      return feature == counts.size() ? 1 : 0;
    }
    return counts.get(feature) / total;
  }

  @Override
  public String treatment() {
    return "categories, with a feature for each of "
        + Wording.count(counts.size(), "value")
        + (kept.names.contains("") ? " (a gap is one)" : "")
        + (rare > 0 ? " and one for " + Wording.count(rare, "rare value") : "");
  }

  @Override
  public Form form() {
    return Form.CATEGORY;
  }

  /** Each row's feature. A value that has none of its own gets the number after the last. */
  private int[] levels(Sample sample) {
    SampleColumn source = sample.column(column);
    int[] found = Arrays.stream(kept.find(source)).map(at -> at < 0 ? counts.size() : at).toArray();
    return kept.cells(source).groups().spread(found);
  }

  @Override
  public Tall block(Sample sample) {
    return SparseForms.indicators(levels(sample), counts.size() + (rare > 0 ? 1 : 0));
  }

  @Override
  public void addScores(Sample sample, double[] weights, double[] sums) {
    double[] effects = Arrays.copyOf(weights, counts.size() + 1);
    for (int feature = 0; rare == 0 && feature < weights.length; feature++) {
      effects[weights.length] += weights[feature] * standIn(feature);
    }
    int[] levels = levels(sample);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += effects[levels[i]];
    }
  }

  @Override
  public void findUnusable(Sample sample, ObjIntConsumer<Unusable> found) {
    SampleColumn source = sample.column(column);
    SampleColumn.Cells cells = kept.cells(source);
    int[] features = kept.find(source);
    @Nullable Unusable[] faults = new Unusable[features.length];
    Arrays.setAll(faults, c -> fault(cells.distinct().get(c), features[c]));
    int[] groups = cells.groups().groupOf;
    for (int i = 0; i < groups.length; i++) {
      Unusable fault = faults[groups[i]];
      if (fault != null) {
        found.accept(fault, i);
      }
    }
  }

  private @Nullable Unusable fault(Cell cell, int feature) {
    if (feature < 0) {
      String used = rare > 0 ? "the effect of the rare values" : "the average effect of the values";
      return new Unusable(column, cell.name(), () -> whyUnknown(cell), used, false);
    }
    List<String> erased = kept.erasedFrom(cell);
    if (erased.isEmpty()) {
      return null;
    }
    String reason =
        "the cell is empty, but its reader may have erased %s. Tables.read keeps that"
            .formatted(Wording.quote(erased.get(0)));
    return new Unusable(
        column, "", () -> reason, "the effect of " + features().get(feature), false);
  }

  private String whyUnknown(Cell cell) {
    String seen = rare > 0 ? "rare or never seen in training" : "never seen in training";
    return cell.name().isEmpty()
        ? "the value is missing, which was " + seen + "."
        : "%s was %s.%s"
            .formatted(
                Wording.quote(cell.name()), seen, Wording.suggestion(cell.name(), kept.names));
  }

  @Override
  public void save(FitWriter out) {
    out.line("term", KIND, column);
    out.indented(
        () -> {
          kept.saveMatching(out);
          for (int level = 0; level < counts.size(); level++) {
            out.line("level", kept.names.get(level), counts.get(level));
          }
          out.line("rare-values", rare);
        });
  }

  static CategoryTerm load(Line head, FitReader in) {
    String column = head.text();
    boolean byValue = Vocabulary.loadMatching(in);
    Map<String, Integer> levels = new LinkedHashMap<>();
    while (in.isAt("level")) {
      Line line = in.line("level");
      String name = line.text();
      int count = line.count();
      line.require(count > 0, "a level has no rows");
      line.require(
          levels.put(name, count) == null, "the level %s is there twice", Wording.quote(name));
    }
    return new CategoryTerm(
        column,
        new Vocabulary(List.copyOf(levels.keySet()), byValue),
        List.copyOf(levels.values()),
        in.line("rare-values").count());
  }
}
