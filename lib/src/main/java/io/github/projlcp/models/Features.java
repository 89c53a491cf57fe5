package io.github.projlcp.models;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The way from a table to a model's features, as learnt from the training rows. Immutable. */
final class Features {
  /** A fit's text shows this many notes. */
  private static final int SHOWN = 20;

  final Names names;

  /** The training table's columns that gave no feature, the target aside. */
  final List<String> unused;

  /** What was done to the table, in sentences. */
  final List<String> notes;

  /** Feature j is number {@code part} of its encoder's. */
  private record Source(Encoder encoder, int part) {}

  private final List<Source> sources = new ArrayList<>();

  Features(List<Encoder> encoders, List<String> unused, List<String> notes) {
    List<String> all = new ArrayList<>();
    for (Encoder encoder : encoders) {
      List<String> own = encoder.features();
      all.addAll(own);
      IntStream.range(0, own.size()).forEach(part -> sources.add(new Source(encoder, part)));
    }
    this.names = new Names("feature", Names.distinct(all));
    this.unused = List.copyOf(unused);
    this.notes = List.copyOf(notes);
  }

  /** Columns of numbers, as they are. */
  static Features of(List<String> columns) {
    return new Features(
        columns.stream().<Encoder>map(NumberEncoder::strict).toList(), List.of(), List.of());
  }

  /** The same features, with one more note. */
  Features noting(String note) {
    List<Encoder> encoders =
        sources.stream().filter(s -> s.part() == 0).map(Source::encoder).toList();
    return new Features(encoders, unused, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  int size() {
    return sources.size();
  }

  boolean isIndicator(int j) {
    return sources.get(j).encoder().isIndicator(sources.get(j).part());
  }

  /** Returns what writes feature j of these rows into an array. Threads may share it. */
  Encoder.Writer read(Table table, int[] rows) {
    Function<String, Column<?>> finder = Design.finder(table);
    Map<String, Encoder.Writer> writers = new ConcurrentHashMap<>();
    return (j, out) -> {
      Encoder encoder = sources.get(j).encoder();
      writers
          .computeIfAbsent(encoder.column(), name -> encoder.read(table, finder.apply(name), rows))
          .write(sources.get(j).part(), out);
    };
  }

  /** Sums each row's weighted features. A column whose weights are all 0 may be absent. */
  double[] combine(Table table, int[] rows, double[] weights, double offset) {
    Encoder.Writer writer = read(table, rows);
    double[] sums = Vectors.filled(rows.length, offset);
    double[] feature = new double[rows.length];
    try (Task task = Task.begin("Applying the weights")) {
      for (int j = 0; j < weights.length; j++) {
        task.advance(j, weights.length);
        if (weights[j] != 0) {
          writer.write(j, feature);
          Vectors.addMultiple(weights[j], feature, 0, rows.length, sums);
        }
      }
    }
    return sums;
  }

  /** The first notes, each on a line of its own, to end a fit's text with. */
  String report() {
    return notes.stream().limit(SHOWN).map(note -> "\n  " + note).collect(Collectors.joining())
        + (notes.size() > SHOWN ? "\n  notes() has " + (notes.size() - SHOWN) + " more." : "");
  }
}
