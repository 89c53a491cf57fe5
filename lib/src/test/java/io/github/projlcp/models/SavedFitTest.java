package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.display.Views;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

class SavedFitTest {
  private static final String[] AWKWARD = {
    "a \"b\"", "c\\d", "two\nlines", "\u2028#\ud800", "é€😀", ""
  };

  @TempDir Path folder;

  private static Table table(int rows) {
    Random random = new Random(1);
    Table table =
        Table.create(
            "shop",
            DoubleColumn.create("x", random.doubles(rows, -3, 3)),
            StringColumn.create("end", random.ints(rows, 0, 6).mapToObj(i -> AWKWARD[i])),
            StringColumn.create("mass", random.ints(rows, 0, 900).mapToObj(i -> i + " kg")),
            IntColumn.create("zone", random.ints(rows, 0, 3)),
            StringColumn.create("kind", random.ints(rows, 0, 3).mapToObj(i -> "k" + i)),
            DoubleColumn.create("y", random.doubles(rows, 1, 9)));
    table.column("x").setMissing(3);
    return table;
  }

  private final Table table = table(120);

  private Path file() {
    return folder.resolve("model.fit");
  }

  private static void assertSameCells(Table expected, Table actual) {
    assertEquals(expected.columnNames(), actual.columnNames());
    for (Column<?> column : expected.columns()) {
      assertEquals(column.type(), actual.column(column.name()).type());
      assertEquals(column.asList(), actual.column(column.name()).asList());
    }
  }

  private <T extends LinearFit> T reloaded(T fit, Function<Path, T> load) throws IOException {
    fit.save(file());
    T loaded = load.apply(file());
    Table later = table(200);
    later.stringColumn("end").set(199, "new");
    assertSameCells(fit.withPredictions(later), loaded.withPredictions(later));
    assertSameCells(fit.unusableCells(later), loaded.unusableCells(later));
    assertSameCells(fit.toTable(), loaded.toTable());
    assertSameCells(fit.coefficients(), loaded.coefficients());
    assertSameCells(fit.columns(), loaded.columns());
    assertEquals(fit.toString(), loaded.toString());
    assertTrue(Views.of(loaded).toString().contains("120 rows"));
    assertTrue(loaded.isLoaded() && !fit.isLoaded());
    assertTrue(
        assertThrows(IllegalStateException.class, loaded::solution)
            .getMessage()
            .contains("loaded"));
    loaded.save(folder.resolve("again").toString());
    assertEquals(Files.readString(file()), Files.readString(folder.resolve("again")));
    return loaded;
  }

  @Test
  void everyKindOfFitComesBackTheSame() throws IOException {
    SvmFit many =
        Svm.of(table, "kind").prepare().categorical("zone").standardize().hinge().fit(0.3);
    SvmFit loaded = reloaded(many, SvmFit::load);
    assertArrayEquals(many.forLabel("k1").scores(table), loaded.forLabel("k1").scores(table));
    assertEquals(many.supportVectors(), loaded.supportVectors());
    assertEquals(many.accuracy(table), loaded.accuracy(table));
    assertEquals(List.of("not k2", "k2"), reloaded(many.forLabel("k2"), SvmFit::load).labels());
    QuantileFit high = QuantileRegression.of(table, "y").prepare().rowWeights("zone").fit(0.7);
    high.save(file());
    assertEquals(high.loss(table), QuantileFit.load(file()).loss(table));
    QuantileFit median = QuantileRegression.of(table, "y").prepare().fit();
    assertEquals(median.missingErrors(), reloaded(median, QuantileFit::load).missingErrors());
    RidgeFit ridge = reloaded(NonnegativeRidge.of(table, "y").prepare().fit(2), RidgeFit::load);
    assertThrows(IllegalStateException.class, ridge::fitted);
  }

  @Test
  void aPathComesBackAndSoDoesStrictness() {
    QuantilePath band = QuantileRegression.of(table, "y").prepare().path(0.9, 0.1, 0.5);
    band.save(file().toString());
    QuantilePath loaded = QuantilePath.load(file().toString());
    assertSameCells(band.withPredictions(table), loaded.withPredictions(table));
    assertTrue(Views.of(loaded).toString().contains("quantile 0.9"));
    assertEquals("it was not saved", loaded.fits().get(0).missingErrors().get("x"));
    band.strict().save(file());
    assertRefused("strict()", () -> QuantilePath.load(file()).predict(table));
  }

  @Test
  void labelsKeepTheirTypeAndOrder() {
    for (Column<?> labels :
        List.<Column<?>>of(
            IntColumn.create("y", 10, 9),
            DoubleColumn.create("y", -0.5, 1e21),
            FloatColumn.create("y", 0.1f, 0.2f),
            BooleanColumn.create("y", true, false),
            StringColumn.create("y", "NA", " padded "),
            DateColumn.create("y", LocalDate.of(2024, 2, 1), LocalDate.of(2023, 1, 2)),
            DateTimeColumn.create(
                "y", LocalDateTime.of(2024, 2, 1, 9, 0), LocalDateTime.of(2024, 2, 1, 8, 0)))) {
      Table two = Table.create(DoubleColumn.create("x", 1.0, -1), labels);
      Svm svm = Svm.of(two, "y");
      svm.positive(svm.fit().labels().get(0)).fit().save(file());
      SvmFit loaded = SvmFit.load(file());
      assertEquals(labels.asList(), loaded.predict(two).asList());
      assertEquals(svm.fit().labels().get(0), loaded.labels().get(1));
      assertEquals(1, loaded.accuracy(two));
    }
  }

  @Test
  void theFileHoldsNoTrainingRow() throws IOException {
    Table large = table(3000);
    Svm.of(large, "kind").prepare().fit().save(file());
    String text = Files.readString(file());
    assertTrue(text.length() < 4000, text);
    assertFalse(
        large.doubleColumn("y").asList().stream().anyMatch(y -> text.contains(y.toString())));
  }

  private String saved() throws IOException {
    Svm.of(table, "kind").prepare().fit().save(file());
    return Files.readString(file());
  }

  private void assertLoadRefused(String expected, String text) throws IOException {
    Files.writeString(file(), text);
    assertRefused(expected, () -> SvmFit.load(file()));
  }

  @Test
  void aFileThatIsCutOffAnywhereSaysSo() throws IOException {
    String text = saved().replaceAll("[^\\p{ASCII}]", "?").stripTrailing();
    for (int length = 0;
        length < text.length();
        length += length < 60 || length > text.length() - 60 ? 1 : 37) {
      assertLoadRefused("cut off", text.substring(0, length));
    }
  }

  @Test
  void noLineCanBeLostRepeatedOrChangedUnnoticed() throws IOException {
    List<String> lines = saved().lines().toList();
    for (int i = 2; i < lines.size() - 1; i++) {
      String line = lines.get(i);
      for (List<String> edit :
          List.of(
              List.<String>of(), List.of(line, line), List.of(line + "7"), List.of(line + " x"))) {
        List<String> edited = new ArrayList<>(lines);
        edited.remove(i);
        edited.addAll(i, edit);
        assertLoadRefused("edited or damaged", String.join("\n", edited));
      }
    }
  }

  @Test
  void otherFaultsAreNamed() throws IOException {
    String text = saved();
    assertRefused("it is a saved SvmFit, and no RidgeFit", () -> RidgeFit.load(file()));
    assertLoadRefused("format version 2, from a later version", text.replace("fit 1", "fit 2"));
    assertLoadRefused("is not a saved fit", "x,y\n1,2\n");
    assertLoadRefused(
        "line 3: expected a number, but found \"1,0\"", text.replace("c 1.0", "c 1,0"));
    assertThrows(UncheckedIOException.class, () -> SvmFit.load(folder.resolve("absent")));
  }

  @Test
  void anEditorsHabitsAndADeclaredEditAreAccepted() throws IOException {
    String text = saved();
    Files.writeString(file(), "\uFEFF" + text.replace("\n", " \r\n\r\n") + "# a remark\r\n");
    assertEquals(1, SvmFit.load(file()).c());
    Files.writeString(
        file(), text.replace("c 1.0", "c 2.5").replaceFirst("(?m)^end .*", "end \"unchecked\""));
    assertEquals(2.5, SvmFit.load(file()).c());
  }

  @Test
  void aFailedSaveLeavesNothingBehind() throws IOException {
    RidgeFit fit = NonnegativeRidge.of(table, "y").prepare().fit(1);
    assertThrows(UncheckedIOException.class, () -> fit.save(folder.resolve("absent/model.fit")));
    assertThrows(UncheckedIOException.class, () -> fit.save(folder));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(0, files.count());
    }
  }

  /** These files pin the format. Their numbers are round, so the predictions are worked by hand. */
  @Test
  void filesOfFormatOneKeepLoading() {
    Function<String, Path> stored = name -> Path.of(resource(name));
    Table rows = csv("mass,town", "10 kg,Ely", ",Rye", "2,Wem");
    assertArrayEquals(
        new double[] {1 + 20 + 8, 1 + 10 + 100, 1 + 4 + 6},
        QuantileFit.load(stored.apply("quantile")).predict(rows).asDoubleArray());
    assertArrayEquals(
        new double[] {1 + 20 + 8, 1 + 10 + 100, 1 + 4 + 6},
        RidgeFit.load(stored.apply("ridge")).predict(rows).asDoubleArray());
    assertEquals(
        List.of(30.0, 15.0, 6.0),
        QuantilePath.load(stored.apply("path"))
            .predict(rows)
            .doubleColumn("quantile 0.9")
            .asList());
    assertEquals(List.of(7, 3, 3), SvmFit.load(stored.apply("svm")).predict(rows).asList());
  }

  private static URI resource(String name) {
    return URI.create(SavedFitTest.class.getResource("format1/" + name + ".fit").toString());
  }
}
