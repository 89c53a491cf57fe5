package io.github.projlcp.jupyter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's Java samples in order, as cells, in a folder that holds the notebooks' data. */
class ManualTest {
  private static final Path TOP = SharedData.checkout();
  private static final Pattern SAMPLE = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+)(#[^)]*)?\\)");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(TOP);
        Stream<Path> docs = Files.list(TOP.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .map(TOP::relativize)
          .sorted()
          .toList();
    }
  }

  static List<Path> pagesWithSamples() throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path page : pages()) {
      if (Files.readString(TOP.resolve(page)).contains("```java")) {
        found.add(page);
      }
    }
    return found;
  }

  @ParameterizedTest
  @MethodSource("pagesWithSamples")
  void theSamplesRun(Path page) throws Exception {
    assertEquals("", faults(Files.readString(TOP.resolve(page))), page.toString());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theLinksLeadToFiles(Path page) throws IOException {
    Path file = TOP.resolve(page);
    List<String> broken =
        LINK.matcher(Files.readString(file))
            .results()
            .map(link -> link.group(1))
            .filter(link -> !Files.exists(file.resolveSibling(link)))
            .toList();
    assertEquals(List.of(), broken, page.toString());
  }

  @Test
  void everyKindOfBrokenSampleIsCaught() throws Exception {
    String page =
        Stream.of(
                "int fine = 1;", "Lcp.nothing();", "assert fine == 2;", "void f() { g(); }", "f(1,")
            .map(sample -> "```java\n" + sample + "\n```\n")
            .reduce("", String::concat);
    String faults = faults(page);
    for (String sample : List.of("Lcp.nothing()", "fine == 2", "g();", "f(1,")) {
      assertTrue(faults.contains(sample), faults);
    }
    assertFalse(faults.contains("int fine"), faults);
  }

  /** Returns what went wrong. The samples get a JVM of their own, for its working folder. */
  private String faults(String page) throws IOException, InterruptedException {
    List<String> samples = SAMPLE.matcher(page).results().map(match -> match.group(1)).toList();
    assertFalse(samples.isEmpty(), "no sample was recognized");
    Path data = Files.createDirectory(folder.resolve("data"));
    try (Stream<Path> files = Files.list(TOP.resolve("notebooks/data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
    Files.writeString(folder.resolve("samples.txt"), String.join("\f", samples));
    Path faults = folder.resolve("faults.txt");
    Path log = folder.resolve("log.txt");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-ea:REPL...",
                "-Djava.awt.headless=true",
                "--add-modules=jdk.incubator.vector",
                "--class-path=" + System.getProperty("java.class.path"),
                Cells.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    return status == 0 ? Files.readString(faults) : "the JVM failed:\n" + Files.readString(log);
  }

  /** Evaluates samples.txt after the notebook imports, and writes faults.txt. */
  static final class Cells {
    private Cells() {}

    public static void main(String[] args) throws IOException {
      List<String> faults = new ArrayList<>();
      try (JShell shell = JShell.builder().executionEngine("local").build()) {
        evaluate(shell, Notebook.imports(), faults);
        for (String sample : Files.readString(Path.of("samples.txt")).split("\f", -1)) {
          evaluate(shell, sample, faults);
        }
      }
      Files.writeString(Path.of("faults.txt"), String.join("\n", faults));
      System.exit(0);
    }

    private static void evaluate(JShell shell, String code, List<String> faults) {
      CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(code);
      while (next.completeness().isComplete()) {
        SnippetEvent event = shell.eval(next.source()).get(0);
        if (event.exception() instanceof EvalException e) {
          faults.add(next.source() + "\n  " + e.getExceptionClassName() + ": " + e.getMessage());
        } else if (event.status() != Snippet.Status.VALID || event.exception() != null) {
          faults.add(next.source() + "\n  " + event.status());
          shell.diagnostics(event.snippet()).forEach(d -> faults.add(d.getMessage(Locale.ROOT)));
        }
        next = shell.sourceCodeAnalysis().analyzeCompletion(next.remaining());
      }
      if (next.completeness() != Completeness.EMPTY) {
        faults.add(next.remaining() + "\n  is not complete");
      }
    }
  }
}
