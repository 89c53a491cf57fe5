package io.github.projlcp.bench;

import static io.github.projlcp.bench.Job.report;
import static io.github.projlcp.bench.Job.since;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.bench.Job.Run;
import io.github.projlcp.models.Svm;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import tech.tablesaw.api.Table;

/** The work that starts from a CSV file of features and a label. */
final class FromFile {
  private static final String LABEL = "label";

  private FromFile() {}

  static Supplier<Run> solver(String name, Path file) {
    return switch (name) {
      case "read" -> read(file);
      case "bare-solve" -> bareSolve(Svm.of(Tables.read(file), LABEL).problem(1));
      case "fit" -> {
        Table table = Tables.read(file);
        yield fit(() -> Svm.of(table, LABEL));
      }
      case "prepared-fit" -> {
        Table table = Tables.read(file);
        yield fit(() -> Svm.of(table, LABEL).prepare());
      }
      case "read-and-fit" -> fit(() -> Svm.of(Tables.read(file), LABEL));
      default -> throw new IllegalArgumentException("no such work: " + name);
    };
  }

  /** The answer is the sum of each feature. */
  private static Supplier<Run> read(Path file) {
    return () -> {
      long began = System.nanoTime();
      Table table = Tables.read(file);
      return new Run(
          since(began),
          () -> {
            report("note", peakMemory());
            return Tables.numericColumns(table).stream()
                .mapToDouble(name -> Arrays.stream(Tables.vector(table, name)).sum())
                .toArray();
          });
    };
  }

  /** The answer is the weights, and then the intercept. */
  private static Supplier<Run> fit(Supplier<Svm> model) {
    return () -> {
      long began = System.nanoTime();
      SvmFit fit = model.get().fit();
      return new Run(
          since(began),
          () ->
              DoubleStream.concat(Arrays.stream(fit.weights()), DoubleStream.of(fit.intercept()))
                  .toArray());
    };
  }

  /** Builds the fit's own LCP from arrays that are ready, and solves it. */
  private static Supplier<Run> bareSolve(Lcp model) {
    DMatrixRMaj f = model.f();
    double[] d = model.d();
    double[] q = model.q();
    DMatrixRMaj a = model.equalities().a();
    double[] b = model.equalities().b();
    return () -> {
      long began = System.nanoTime();
      Solution solution = Lcp.diagonalPlusLowRank(d, f, q).withEqualities(a, b).solve();
      return new Run(
          since(began),
          () -> {
            report("note", solution.status() + ", " + solution.iterations() + " iterations");
            return new double[0];
          });
    };
  }

  /** The most memory that this process has held, where Linux tells it. */
  private static String peakMemory() {
    Path status = Path.of("/proc/self/status");
    try (Stream<String> lines = Files.exists(status) ? Files.lines(status) : Stream.empty()) {
      return lines
          .filter(line -> line.startsWith("VmHWM"))
          .map(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000)
          .map(megabytes -> "the process peaks at " + megabytes + " MB")
          .findFirst()
          .orElse("");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
