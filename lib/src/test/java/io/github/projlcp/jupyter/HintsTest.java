package io.github.projlcp.jupyter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import jdk.jshell.JShell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the samples, ^ is the cursor. */
class HintsTest {
  private static JShell shell;

  @BeforeAll
  static void start() {
    shell = JShell.builder().executionEngine("local").build();
    Notebook.imports().lines().forEach(shell::eval);
    List.of("Table t;", "SvmFit fit;", "Step step;", "class Plot { static void of(int mine) {} }")
        .forEach(shell::eval);
  }

  @AfterAll
  static void stop() {
    shell.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Svm.of(^|static Svm of(Table table, String label)",
        "Svm.of^|static Svm of(Table table, String label)",
        "Svm.o^f(t, \"y\").fit()|static Svm of(Table table, String label)",
        "Svm.of(t.first(2), \"a (b^|static Svm of(Table table, String label)",
        "Svm.of(t, \"y\")^|static Svm of(Table table, String label)",
        "import java.io.*; int f() { return 1; } Svm.of(^|static Svm of(Table table, String label)",
        "var svm = Svm.of(t, \"y\"); svm.features(^|Svm features(String... columns)",
        "fit.solution(^)|Solution solution()",
        "step.gap(^|double gap()",
        "Sv^m.of(|class Svm",
        "Step.Kind.INTERIOR^|Kind INTERIOR"
      })
  void theNameAtTheCursorOrTheCallAroundItIsExplained(String sample, String signature) {
    Entry entry = at(sample).get(0);
    assertEquals(signature, entry.signature());
    assertFalse(entry.comment().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"^", " ^ ", ")^", "nothing.here(^", "%jars a^", "\"(^"})
  void elsewhereThereIsNoAnswer(String sample) {
    assertEquals(List.of(), at(sample));
  }

  @Test
  void aUsersClassIsNotTakenForOursOfTheSameName() {
    assertEquals(List.of(new Entry("void Plot.of(int mine)", "")), at("Plot.of(^"));
  }

  @Test
  void completionsHaveTheParametersOfAllOverloads() {
    var labels =
        new Hints(shell).labels("fit.", List.of("accuracy(", "equals(", "names()", "weight("));
    assertEquals(
        "{accuracy()=accuracy(), accuracy(table)=accuracy(, equals(=equals(, names()=names(), weight(name)=weight(}",
        labels.toString());
  }

  private static List<Entry> at(String sample) {
    return new Hints(shell).at(sample.replace("^", ""), sample.indexOf('^')).entries();
  }
}
