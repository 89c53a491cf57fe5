package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.error;
import static io.github.projlcp.support.Checks.require;
import static io.github.projlcp.support.Wording.quote;

import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.SparseColumn;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Decides what becomes of each column of a {@link Design}: by what the user declared, or else from
 * that column's training rows alone. Each decision is noted, with the call that overrules it.
 */
final class Preparation {
  /**
   * Numbers and words with no more different values than this, as in 1, 2, "3+", are categories.
   */
  private static final int FEW_VALUES = 20;

  private static final String CATEGORICAL = "categorical";
  private static final String NUMERIC = "numeric";
  private static final String WITHOUT = "without";

  private final Design design;
  private final Sample sample;

  /** The columns that are meant for numbers, though stray words may have made them text. */
  private final Set<String> numeric;

  private final List<Term> terms = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();

  /** The reason is what the table's other rows have, such as "no label". */
  Preparation(Design design, Sample sample, String reason) {
    this.design = design;
    this.sample = sample;
    Table table = Sample.requireRows(design.table());
    numeric = new HashSet<>(Tables.numericColumns(table));
    if (sample.size() < table.rowCount()) {
      String count = Wording.count(table.rowCount() - sample.size(), "row");
      String weightless = design.target().weights() == null ? "" : ", or a weight of 0";
      notes.add(Note.remark("Left out %s with %s%s.".formatted(count, reason, weightless)));
    }
    List<Term> chosen = design.chosen().stream().map(learner -> learner.apply(sample)).toList();
    List<String> columns =
        design.candidates().stream()
            .filter(name -> chosen.stream().noneMatch(term -> term.columns().equals(List.of(name))))
            .toList();
    try (Task task = Task.begin("Looking at the columns")) {
      for (int j = 0; j < columns.size(); j++) {
        task.advance(j, columns.size());
        decide(sample.column(columns.get(j)));
      }
    }
    chosen.forEach(term -> use(term, "", ""));
  }

  private void decide(SampleColumn source) {
    Design.Meaning declared = design.declared().get(source.name());
    if (source.column instanceof SparseColumn) {
      require(
          declared != Design.Meaning.CATEGORIES,
          "%s holds sparse rows, not categories",
          quote(source.name()));
      use(SparseTerm.of(source), WITHOUT, "");
    } else if (declared == Design.Meaning.CATEGORIES) {
      categories(source, new Tally(source), true);
    } else if (declared == Design.Meaning.NUMBERS) {
      numbers(source, true);
    } else if (design.named()) {
      classify(source, true);
    } else if (design.prepared() && Identifiers.isIndex(source)) {
      leaveOut(source, "left out as the file's index of its rows", NUMERIC);
    } else if (numeric.contains(source.name()) || (design.prepared() && !isDates(source))) {
      classify(source, false);
    } else if (design.prepared()) {
      leaveOut(source, "left out as dates", NUMERIC);
    } else {
      leaveOut(
          source,
          "left out, since it does not hold numbers; prepare() encodes text",
          isDates(source) ? NUMERIC : CATEGORICAL);
    }
  }

  private static boolean isDates(SampleColumn source) {
    return Quantity.asRead(source).kind() == Quantity.Kind.DATES;
  }

  /** A column that is wanted is used, however useless it looks. */
  private void classify(SampleColumn source, boolean wanted) {
    if (source.isNumeric() || isDates(source) || holdsNumbers(source)) {
      numbers(source, wanted);
    } else {
      categories(source, new Tally(source), wanted || !design.prepared());
    }
  }

  /** Whether a column of another type holds quantities, perhaps with units or some stray words. */
  private boolean holdsNumbers(SampleColumn source) {
    List<Cell> cells = source.asWritten().distinct();
    if (Identifiers.arePadded(cells)) {
      return false;
    }
    boolean meant = numeric.contains(source.name());
    boolean many = cells.size() > FEW_VALUES || Identifiers.areText(new Tally(source));
    if (many && new Measurements(source).haveUnits()) {
      return true;
    }
    if (!design.prepared()) {
      return meant || !hasWords(source); // A stray word is then an error, which says where it is.
    }
    return meant && (many ? hasNumbers(source) : !hasWords(source));
  }

  private boolean hasNumbers(SampleColumn source) {
    return Arrays.stream(values(source, Quantity.asRead(source))).anyMatch(v -> !Double.isNaN(v));
  }

  private boolean hasWords(SampleColumn source) {
    return words(source, values(source, Quantity.asRead(source))).findAny().isPresent();
  }

  /** The positions of the cells that hold neither a number nor a gap. */
  private static IntStream words(SampleColumn source, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> Double.isNaN(values[i]) && !source.cell(i).gap());
  }

  private double[] values(SampleColumn source, Quantity quantity) {
    double[] values = new double[sample.size()];
    quantity.read(source, values);
    return values;
  }

  private void numbers(SampleColumn source, boolean wanted) {
    String name = source.name();
    Quantity quantity = new Measurements(source).quantity();
    if (!design.prepared()) {
      use(NumberTerm.strict(name, quantity), CATEGORICAL, "");
      if (!wanted
          && source.isNumeric()
          && Identifiers.areNumbers(name, sample.size(), source::number)) {
        note(name, "used, but it looks like an identifier; prepare() would leave it out", WITHOUT);
      }
      return;
    }
    double[] values = values(source, quantity);
    NumberTerm term = NumberTerm.filling(name, quantity, values);
    // A cell that no filling mends is an error, even in a column that would be left out.
    term.read(sample, new double[sample.size()]);
    boolean mayBeCodes = !wanted && quantity.unit().isEmpty();
    if (!wanted && term.gaps() == values.length) {
      leaveOut(source, "left out as empty", NUMERIC);
    } else if (!wanted && term.gaps() == 0 && Spread.of(values).deviation() == 0) {
      leaveOut(source, "left out as constant", NUMERIC);
    } else if (mayBeCodes && Identifiers.areNumbers(name, values.length, i -> values[i])) {
      leaveOut(source, "left out as an identifier", NUMERIC);
    } else if (mayBeCodes && Identifiers.areCodes(name, values)) {
      categories(source, new Tally(source), false);
    } else {
      String word =
          words(source, values)
              .limit(1)
              .mapToObj(
                  i ->
                      "what is no number counts as a gap, such as %s (%s)"
                          .formatted(quote(source.cell(i).name()), source.place(i)))
              .collect(Collectors.joining());
      use(term, CATEGORICAL, word);
    }
  }

  private void categories(SampleColumn source, Tally tally, boolean wanted) {
    boolean identifier = Identifiers.areText(tally);
    if (!wanted && tally.size() == 1) {
      String kind = tally.counts.containsKey("") ? "empty" : "constant";
      leaveOut(source, "left out as " + kind, CATEGORICAL);
    } else if (!wanted && identifier) {
      leaveOut(source, "left out as an identifier or free text", CATEGORICAL);
    } else {
      int fewestRows = design.prepared() && !identifier ? 2 : 1;
      boolean numbers = numeric.contains(source.name()) || new Measurements(source).haveUnits();
      use(
          CategoryTerm.of(source.name(), tally, fewestRows),
          numbers ? NUMERIC : WITHOUT,
          Vocabulary.alike(tally.counts.keySet()));
    }
  }

  private void use(Term term, String overrule, String remark) {
    terms.add(term);
    String text =
        Stream.of(term.treatment(), remark)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("; "));
    if (!text.isEmpty()) {
      notes.add(new Note(text, overrule, term.columns()));
    }
  }

  private void leaveOut(SampleColumn source, String text, String overrule) {
    note(source.name(), text, overrule);
    sample.forget(source);
  }

  private void note(String column, String text, String overrule) {
    notes.add(new Note(text, overrule, List.of(column)));
  }

  Terms terms() {
    if (terms.stream().allMatch(term -> term.features().isEmpty())) {
      throw error(
          "%s has no columns of numbers, or none were chosen. %s%s",
          design.table().name(),
          design.candidates().isEmpty()
              ? "A model needs at least one column beside its target."
              : design.prepared()
                  ? "Name those to use with features(...)."
                  : "Call prepare() to use its text.",
          notes.stream().limit(8).map(n -> "\n  " + n.sentence()).collect(Collectors.joining()));
    }
    List<String> plain =
        terms.stream()
            .filter(t -> t.treatment().isEmpty())
            .flatMap(t -> t.columns().stream())
            .toList();
    if (design.prepared() && !plain.isEmpty()) {
      notes.add(new Note("numbers, with no gap to fill", CATEGORICAL, plain));
    }
    Set<String> used =
        terms.stream().flatMap(t -> t.columns().stream()).collect(Collectors.toSet());
    List<String> unused =
        design.table().columnNames().stream()
            .filter(c -> !c.equals(design.target().name()) && !used.contains(c))
            .toList();
    return new Terms(terms, unused, notes, false);
  }
}
