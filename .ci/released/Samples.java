import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;

/** Runs the Java samples of the pages given as arguments, each page in a shell of its own. */
final class Samples {
  private static final Pattern SAMPLE = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");

  /** What a released notebook could take for granted. A new class that clashes here is a break. */
  private static final String IMPORTS =
      """
      import java.nio.file.*; import java.time.Duration; import java.util.*;
      import java.util.function.*; import java.util.stream.*;
      import org.ejml.data.DMatrixRMaj; import org.ejml.dense.row.*;
      import org.ejml.simple.SimpleMatrix; import tech.tablesaw.api.*;
      import io.github.projlcp.*; import io.github.projlcp.display.*;
      import io.github.projlcp.models.*; import io.github.projlcp.tables.*;
      import io.github.projlcp.theory.*;
      """;

  private Samples() {}

  public static void main(String[] pages) throws IOException {
    System.setOut(new PrintStream(OutputStream.nullOutputStream())); // The samples print.
    System.setProperty("java.class.path", jarsToCompileWith());
    int count = 0;
    int failed = 0;
    for (String name : pages) {
      Path page = Path.of(name);
      List<String> samples =
          SAMPLE.matcher(Files.readString(page)).results().map(match -> match.group(1)).toList();
      if (samples.isEmpty()) {
        continue;
      }
      try (JShell shell = JShell.builder().executionEngine("local").build()) {
        String prelude = IMPORTS;
        for (String sample : samples) {
          String fault = firstFault(shell, prelude + sample);
          prelude = "";
          count++;
          if (!fault.isEmpty()) {
            failed++;
            System.err.println(page.getFileName() + ": " + fault);
          }
        }
      }
    }
    System.err.println(failed + " of " + count + " samples failed.");
    System.exit(failed == 0 && count > 0 ? 0 : 1);
  }

  /**
   * JShell opens every jar anew for each statement, so it is given only those that samples name.
   */
  private static String jarsToCompileWith() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(jar -> new File(jar).getName().matches("(projlcp|ejml|tablesaw-core|xchart)-.*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** The first statement that does not compile or that throws, with the reason; or else "". */
  private static String firstFault(JShell shell, String code) {
    for (String rest = code; ; ) {
      var statement = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      if (!statement.completeness().isComplete()) {
        boolean onlyComments = rest.replaceAll("//.*", "").isBlank();
        return onlyComments ? "" : rest + "\n  is not complete";
      }
      SnippetEvent event = shell.eval(statement.source()).get(0);
      if (event.status() != Snippet.Status.VALID || event.exception() != null) {
        return statement.source().strip() + "\n  " + reason(shell, event);
      }
      rest = statement.remaining();
    }
  }

  private static String reason(JShell shell, SnippetEvent event) {
    if (event.exception() instanceof EvalException thrown) {
      return thrown.getExceptionClassName() + ": " + thrown.getMessage();
    }
    return shell
        .diagnostics(event.snippet())
        .map(diagnostic -> diagnostic.getMessage(Locale.ROOT))
        .findFirst()
        .orElse(event.status().toString());
  }
}
