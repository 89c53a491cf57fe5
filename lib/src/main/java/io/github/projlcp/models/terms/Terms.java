package io.github.projlcp.models.terms;

import io.github.projlcp.models.common.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model's terms, with their features numbered in order, and how they were chosen. Immutable. */
public final class Terms {
  /** A fit's text shows this many notes. */
  private static final int SHOWN = 20;

  /** The names of the features. */
  public final Names names;

  /** The training table's columns that gave no feature, the target aside. */
  public final List<String> unused;

  /** What was done to the table, in sentences. */
  public final List<String> notes;

  private final List<Term> terms;

  /** A feature is number {@code index} of those of term number {@code term}. */
  private record Feature(int term, int index) {}

  private final List<Feature> features = new ArrayList<>();

  Terms(List<Term> terms, List<String> unused, List<String> notes) {
    List<String> all = new ArrayList<>();
    for (int t = 0; t < terms.size(); t++) {
      List<String> own = terms.get(t).features();
      all.addAll(own);
      for (int index = 0; index < own.size(); index++) {
        features.add(new Feature(t, index));
      }
    }
    this.terms = List.copyOf(terms);
    this.names = new Names("feature", Names.distinct(all));
    this.unused = List.copyOf(unused);
    this.notes = List.copyOf(notes);
  }

  /** Columns of numbers, as they are. */
  public static Terms of(List<String> columns) {
    return new Terms(columns.stream().<Term>map(NumberTerm::strict).toList(), List.of(), List.of());
  }

  /** The same terms, with one more note. */
  public Terms noting(String note) {
    return new Terms(terms, unused, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** The number of features. */
  public int size() {
    return features.size();
  }

  /** The number of the term that feature j belongs to. */
  public int termOf(int j) {
    return features.get(j).term();
  }

  public boolean isIndicator(int j) {
    return terms.get(features.get(j).term()).isIndicator(features.get(j).index());
  }

  /** Threads may share the result. It looks for a column only when a feature needs it. */
  public Term.Writer read(Sample sample) {
    Map<Integer, Term.Writer> writers = new ConcurrentHashMap<>();
    return (j, out) ->
        writers
            .computeIfAbsent(features.get(j).term(), t -> terms.get(t).read(sample))
            .write(features.get(j).index(), out);
  }

  /** The first notes, each on a line of its own, to end a fit's text with. */
  public String report() {
    return notes.stream().limit(SHOWN).map(note -> "\n  " + note).collect(Collectors.joining())
        + (notes.size() > SHOWN ? "\n  notes() has " + (notes.size() - SHOWN) + " more." : "");
  }
}
