package io.github.projlcp.models.terms;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A column of numbers as one feature, and as a second one that marks its gaps if it had any.
 *
 * @param fill what stands in for a cell that holds no number; NaN if such a cell is an error
 * @param gaps how many training rows had such a cell
 */
record NumberTerm(String column, Quantity quantity, double fill, int gaps) implements Term {
  static final String KIND = "numbers";

  /** Takes the numbers as they are. */
  static NumberTerm strict(String column, Quantity quantity) {
    return new NumberTerm(column, quantity, Double.NaN, 0);
  }

  /** Fills gaps with the mean of these values, in which NaN is a gap. */
  static NumberTerm filling(String column, Quantity quantity, double[] values) {
    double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
    return new NumberTerm(
        column, quantity, Spread.of(present).mean(), values.length - present.length);
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  @Override
  public List<String> features() {
    return gaps > 0 ? List.of(column, column + " is missing") : List.of(column);
  }

  @Override
  public boolean isIndicator(int feature) {
    return feature == 1;
  }

  @Override
  public double standIn(int feature) {
    return feature == 0 ? fill : 1;
  }

  @Override
  public String treatment() {
    List<String> parts = new ArrayList<>();
    if (quantity.kind() == Quantity.Kind.DATES) {
      parts.add("dates, as days since 1970");
    }
    if (!quantity.unit().isEmpty()) {
      parts.add(
          quantity.unit().equals("%")
              ? "percentages, as fractions of 1"
              : "numbers, in " + quantity.unit());
    }
    if (gaps > 0) {
      parts.add(
          "%s filled with the mean, %s, and marked"
              .formatted(Wording.count(gaps, "gap"), (float) fill));
    }
    return String.join("; ", parts);
  }

  @Override
  public Tall block(Sample sample) {
    double[][] features = new double[gaps > 0 ? 2 : 1][sample.size()];
    read(sample, features);
    return new Tall(sample.size(), features);
  }

  /** Writes the values into the first array, and marks the gaps in the second if there is one. */
  void read(Sample sample, double[]... features) {
    SampleColumn source = sample.column(column);
    double[] values = features[0];
    quantity.read(source, values);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        if (isRefused(values[i])) {
          throw source.error(i, reason(source.cell(i), values[i]));
        }
        for (int feature = 0; feature < features.length; feature++) {
          features[feature][i] = standIn(feature);
        }
      }
    }
  }

  private boolean isRefused(double value) {
    return Double.isInfinite(value) || Double.isNaN(fill);
  }

  private String reason(Cell cell, double value) {
    if (Double.isInfinite(value)) {
      return "the value is infinite";
    }
    return quantity.whyNone(cell)
        + (isRefused(value)
            ? ". Correct it, or drop such rows with Tables.dropIncomplete; a model's prepare() fills the gaps in its features"
            : "");
  }

  @Override
  public void findUnusable(Sample sample, ObjIntConsumer<Unusable> found) {
    SampleColumn source = sample.column(column);
    double[] values = new double[sample.size()];
    quantity.read(source, values);
    String used =
        "the training rows' mean, " + (float) fill + (gaps > 0 ? ", marked as missing" : "");
    for (int i = 0; i < values.length; i++) {
      double value = values[i];
      if (!Double.isFinite(value)) {
        Cell cell = source.cell(i);
        found.accept(
            new Unusable(
                column,
                cell.name(),
                () -> reason(cell, value),
                isRefused(value) ? null : used,
                gaps > 0 && cell.gap()),
            i);
      }
    }
  }

  @Override
  public void save(FitWriter out) {
    out.line("term", KIND, column);
    out.indented(
        () -> {
          quantity.save(out);
          out.optional("fill", Double.isNaN(fill) ? null : fill);
          out.line("gaps", gaps);
        });
  }

  static NumberTerm load(Line head, FitReader in) {
    String column = head.text();
    Quantity quantity = Quantity.load(in);
    double fill = in.isAt("fill") ? in.line("fill").number() : Double.NaN;
    return new NumberTerm(column, quantity, fill, in.line("gaps").count());
  }
}
