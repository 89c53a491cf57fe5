package io.github.projlcp.models.terms;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A model's terms, with their features numbered in order, and how they were chosen. Immutable. */
public final class Terms {
  /** A fit's text shows this many notes. */
  private static final int SHOWN = 20;

  /** A sparse term of more features is too large to be worked on as dense columns. */
  private static final int LARGE = 201;

  /** How to read each kind of term from a saved fit, after the first value of its first line. */
  private static final Map<String, BiFunction<Line, FitReader, Term>> KINDS =
      Map.of(
          NumberTerm.KIND,
          NumberTerm::load,
          CategoryTerm.KIND,
          CategoryTerm::load,
          SparseTerm.KIND,
          SparseTerm::load);

  /** The names of the features. */
  public final Names names;

  /** The training table's columns that gave no feature, the target aside. */
  public final List<String> unused;

  /** Whether an unusable cell of new rows is an error. */
  public final boolean strict;

  private final List<Note> notes;
  private final List<Term> terms;

  /** A feature is number {@code index} of those of term number {@code term}. */
  private record Feature(int term, int index) {}

  private final List<Feature> features = new ArrayList<>();

  /** The number of each term's first feature, and at the end that of all features. */
  private final int[] firsts;

  Terms(List<Term> terms, List<String> unused, List<Note> notes, boolean strict) {
    this.strict = strict;
    List<String> all = new ArrayList<>();
    firsts = new int[terms.size() + 1];
    for (int t = 0; t < terms.size(); t++) {
      List<String> own = terms.get(t).features();
      all.addAll(own);
      firsts[t + 1] = all.size();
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
    var terms = columns.stream().<Term>map(column -> NumberTerm.strict(column, Quantity.PLAIN));
    return new Terms(terms.toList(), List.of(), List.of(), false);
  }

  /** The same terms, with one more sentence in their notes. */
  public Terms noting(String sentence) {
    var more = Stream.concat(notes.stream(), Stream.of(Note.remark(sentence)));
    return new Terms(terms, unused, more.toList(), strict);
  }

  public Terms madeStrict() {
    return new Terms(terms, unused, notes, true);
  }

  /** The number of features. */
  public int size() {
    return features.size();
  }

  public List<Term> list() {
    return terms;
  }

  /** The number of term t's first feature. For the term after the last, it is that of them all. */
  public int first(int t) {
    return firsts[t];
  }

  public boolean isLarge(int t) {
    return terms.get(t).form() != Term.Form.DENSE && firsts[t + 1] - firsts[t] > LARGE;
  }

  public boolean hasLarge() {
    return IntStream.range(0, terms.size()).anyMatch(this::isLarge);
  }

  /** About how many doubles a row of Z takes. A term of sparse rows checks its own memory. */
  public int rowLength() {
    return IntStream.range(0, terms.size())
        .map(t -> terms.get(t).form() == Term.Form.DENSE ? firsts[t + 1] - firsts[t] : 3)
        .sum();
  }

  public boolean isIndicator(int j) {
    return terms.get(features.get(j).term()).isIndicator(features.get(j).index());
  }

  /**
   * The features of the training rows, as a new matrix.
   *
   * @param editor gets each term's block and the number of its first feature, on any thread
   */
  public Tall block(Sample sample, BiFunction<Tall, Integer, Tall> editor) {
    Tall[] blocks = new Tall[terms.size()];
    Team.ofAllCores()
        .each(blocks.length, t -> blocks[t] = editor.apply(terms.get(t).block(sample), firsts[t]));
    return Tall.join(sample.size(), List.of(blocks));
  }

  public double standIn(int j) {
    return terms.get(features.get(j).term()).standIn(features.get(j).index());
  }

  /** The terms that have such a feature. */
  public List<Term> having(IntPredicate feature) {
    return IntStream.range(0, size())
        .filter(feature)
        .map(j -> features.get(j).term())
        .distinct()
        .mapToObj(terms::get)
        .toList();
  }

  /** What was done to the table. */
  public List<String> sentences() {
    return notes.stream().map(Note::sentence).toList();
  }

  /** The first notes, each on a line of its own, to end a fit's text with. */
  public String report() {
    return notes.stream().limit(SHOWN).map(n -> "\n  " + n.sentence()).collect(Collectors.joining())
        + (notes.size() > SHOWN ? "\n  notes() has " + (notes.size() - SHOWN) + " more." : "");
  }

  /** A row for each column, with what was decided and how to overrule it. Notes come first. */
  public Table decisions() {
    Map<String, Note> decided = new LinkedHashMap<>();
    notes.forEach(note -> note.columns().forEach(column -> decided.put(column, note)));
    Note plain = new Note("numbers, as they are", "categorical", List.of());
    terms.forEach(term -> term.columns().forEach(column -> decided.putIfAbsent(column, plain)));
    Note passed = new Note("not chosen as a feature", "", List.of());
    unused.forEach(column -> decided.putIfAbsent(column, passed));
    return Table.create(
        "columns",
        StringColumn.create("column", decided.keySet()),
        StringColumn.create("decided", decided.values().stream().map(Note::text)),
        StringColumn.create(
            "to overrule", decided.entrySet().stream().map(e -> e.getValue().call(e.getKey()))));
  }

  public void save(FitWriter out) {
    out.line("strict", strict);
    terms.forEach(term -> term.save(out));
    out.line("unused", unused.toArray());
    notes.forEach(note -> note.save(out));
  }

  public static Terms load(FitReader in) {
    boolean strict = in.line("strict").flag();
    List<Term> terms =
        in.some(
            "term",
            () -> {
              Line head = in.line("term");
              String kind = head.oneOf(KINDS.keySet().stream().sorted().toArray(String[]::new));
              return Objects.requireNonNull(KINDS.get(kind)).apply(head, in);
            });
    List<String> unused = in.line("unused").texts();
    return new Terms(terms, unused, in.all("note", () -> Note.load(in)), strict);
  }
}
