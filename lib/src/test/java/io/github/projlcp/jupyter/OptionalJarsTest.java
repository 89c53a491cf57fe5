package io.github.projlcp.jupyter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.display.Views;
import io.github.projlcp.models.Svm;
import io.github.projlcp.theory.Planted;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OptionalJarsTest {
  private static final List<String> JARS = List.of("tablesaw-core", "xchart", "ejml-simple");

  static Stream<List<String>> subsets() {
    return IntStream.range(0, 1 << JARS.size())
        .mapToObj(
            bits -> JARS.stream().filter(jar -> (bits >> JARS.indexOf(jar) & 1) == 1).toList());
  }

  @ParameterizedTest
  @MethodSource("subsets")
  void whatIsThereIsShownAndWhatIsMissingIsNamed(List<String> missing) throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (missing.stream().noneMatch(Path.of(entry).getFileName().toString()::startsWith)) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object cells = loader.loadClass(Cells.class.getName()).getConstructor().newInstance();
      String shown = ((Supplier<?>) cells).get().toString();
      for (String jar : JARS) {
        assertEquals(missing.contains(jar), shown.contains(":" + jar + ", for "), shown);
      }
      assertEquals(missing.contains("xchart"), shown.contains("The plot needs"), shown);
      assertEquals(missing.contains("tablesaw-core"), !shown.contains("import tech."), shown);
      for (String part : List.of("Solved", "2 values", "1 × 3 matrix", "planted", "class Svm")) {
        assertTrue(shown.contains(part), shown);
      }
    }
  }

  /** What a notebook does, in the class loader that lacks the jars. */
  public static final class Cells implements Supplier<String> {
    @Override
    public String get() {
      Notebook.register(new Renderer(), new DisplayStream());
      var solution = Lcp.dense(new double[][] {{2, 1}, {1, 2}}, new double[] {-5, -6}).solve();
      return Stream.of(
                  solution,
                  solution.trace(),
                  solution.x(),
                  new DMatrixRMaj(1, 3),
                  Planted.nonsymmetric(9, 2, 1))
              .map(Views::of)
              .toList()
          + Notebook.missing()
          + Notebook.imports()
          + Notebook.help(Svm.class);
    }
  }
}
