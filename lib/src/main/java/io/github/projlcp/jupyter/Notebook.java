package io.github.projlcp.jupyter;

import static java.util.stream.Collectors.joining;

import io.github.projlcp.Lcp;
import io.github.projlcp.Options;
import io.github.projlcp.display.Picture;
import io.github.projlcp.display.View;
import io.github.projlcp.display.Views;
import io.github.projlcp.linalg.kernels.KernelChoice;
import io.github.projlcp.support.Dependency;
import io.github.projlcp.support.Task;
import io.github.projlcp.tables.reading.TablesawStart;
import io.github.projlcp.theory.Planted;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.DisplayDataRenderable;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/** Sets up an IJava kernel for the library, and gives its cells {@code help}. */
public final class Notebook {
  private static final List<String> IMPORTS =
      List.of(
          "java.nio.file.*",
          "java.time.Duration",
          "java.util.*",
          "java.util.function.*",
          "java.util.stream.*",
          "org.ejml.data.DMatrixRMaj",
          "org.ejml.dense.row.*",
          "io.github.projlcp.*",
          "io.github.projlcp.display.*",
          "io.github.projlcp.models.*",
          "io.github.projlcp.tables.*",
          "io.github.projlcp.theory.*",
          "static io.github.projlcp.jupyter.Notebook.help");

  private static final Map<Dependency, String> OPTIONAL_IMPORTS =
      Map.of(
          Dependency.SIMPLE_MATRIX, "org.ejml.simple.SimpleMatrix",
          Dependency.TABLESAW, "tech.tablesaw.api.*");

  private static final Set<BaseKernel> INSTALLED = Collections.newSetFromMap(new WeakHashMap<>());

  /** Enough for the inner loops to reach the optimizing compiler. */
  private static final int WARM_UP_SOLVES = 200;

  private Notebook() {}

  /**
   * Imports the library, registers its views and turns on the progress line. In a cell: {@code
   * Notebook.install(getKernelInstance())}. It sets up what the class path allows, and names the
   * optional jars that are missing. A second call does nothing.
   *
   * @throws IllegalStateException if EJML is missing, without which nothing can be solved
   * @throws Exception whatever the kernel throws as it evaluates the imports
   */
  public static synchronized void install(BaseKernel kernel) throws Exception {
    if (INSTALLED.contains(kernel)) {
      return;
    }
    if (!Dependency.EJML.isPresent()) {
      throw new IllegalStateException(missing());
    }
    if (Dependency.TABLESAW.isPresent()) {
      TablesawStart.begin();
      kernel.eval(imports());
      TablesawStart.await();
    } else {
      kernel.eval(imports());
    }
    register(kernel.getRenderer(), kernel.getIO().display);
    Thread warmUp = new Thread(Notebook::warmUp, "projlcp-warm-up");
    Task.watchWith(
        () ->
            Thread.currentThread().equals(warmUp)
                ? null
                : new ProgressLine(kernel.getIO().display));
    warmUp.setDaemon(true);
    warmUp.start();
    INSTALLED.add(kernel);
    if (!missing().isEmpty()) {
      kernel.display(new DisplayData(missing()));
    }
  }

  /** Lists the classes at which a task begins. End a cell with {@code help()}. */
  public static DisplayDataRenderable help() {
    return HelpIndex.overview();
  }

  /**
   * Lists the methods of a class, or of a value's class, with their parameters and documentation.
   * End a cell with {@code help(Svm.class)} or {@code help(fit)}. A name will do too, as in {@code
   * help("Svm")} or {@code help("Svm.fit")}.
   */
  public static DisplayDataRenderable help(Object classOrValue) {
    Objects.requireNonNull(classOrValue, "help needs a class or a value, as in help(Svm.class)");
    if (classOrValue instanceof String name) {
      return HelpIndex.on(name);
    }
    return Help.on(classOrValue instanceof Class<?> type ? type : classOrValue.getClass());
  }

  /** Names the jars that the class path lacks, or is empty. */
  static String missing() {
    String lines =
        Stream.of(Dependency.values())
            .filter(jar -> !jar.isPresent())
            .map(jar -> "  " + jar.artifact() + ", for " + jar.use() + "\n")
            .collect(joining());
    return lines.isEmpty()
        ? ""
        : "These are not on the class path:\n"
            + lines
            + "To use one, restart the kernel and add it before Notebook.install.";
  }

  /**
   * Vector code crawls until it is compiled, so have that happen while the user is still reading.
   */
  private static void warmUp() {
    Lcp problem = Planted.nonsymmetric(4096, 8, 1).problem();
    for (int round = 0; round < WARM_UP_SOLVES; round++) {
      problem.solve(Options.defaults().threads(1));
      if (round % 8 == 0) {
        KernelChoice.rehearse();
      }
    }
  }

  static String imports() {
    Stream<String> optional =
        OPTIONAL_IMPORTS.keySet().stream().filter(Dependency::isPresent).map(OPTIONAL_IMPORTS::get);
    return Stream.concat(IMPORTS.stream(), optional)
        .map(name -> "import " + name + ";\n")
        .collect(joining());
  }

  /**
   * Sends each picture as an output of its own, because JupyterLab strips pictures out of the HTML
   * of a notebook that the user has not run yet.
   */
  static void register(Renderer renderer, DisplayStream stream) {
    for (Class<?> type : Views.types()) {
      renderer
          .createRegistration(type)
          .preferring("text/html", "image/png")
          .register(
              (value, context) -> {
                List<View.Part> parts = Views.of(value).parts();
                int last = parts.size() - 1;
                parts.subList(0, last).forEach(part -> stream.display(output(part)));
                context.getOutputContainer().assign(output(parts.get(last)));
              });
    }
  }

  private static DisplayData output(View.Part part) {
    DisplayData output = new DisplayData(part.text());
    if (part instanceof Picture picture) {
      // The kernel's own image renderer can lose the last bytes of a PNG.
      output.putData("image/png", Base64.getEncoder().encodeToString(picture.png()));
      output.putMetaData("image/png", Map.of("width", picture.width()));
    } else {
      output.putHTML(part.html());
    }
    return output;
  }
}
