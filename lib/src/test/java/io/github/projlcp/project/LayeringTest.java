package io.github.projlcp.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.projlcp.Lcp;
import io.github.projlcp.display.Views;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class LayeringTest {
  private static final String ROOT = "io.github.projlcp";
  private static final JavaClasses LIBRARY = new ClassFileImporter().importUrl(home(Lcp.class));

  /** From the top down. A package may use those after it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".jupyter",
              ".display",
              ".models",
              ".models.linear",
              ".models.terms",
              ".models.portfolio",
              ".models.risk",
              ".models.prices",
              ".models.common",
              ".models.saved",
              ".tables",
              ".tables.reading",
              ".theory",
              "",
              ".solver",
              ".solver.methods",
              ".solver.proof",
              ".linalg",
              ".linalg.kernels",
              ".support")
          .map(name -> ROOT + name)
          .toList();

  private static final List<String> EVERYWHERE = List.of("java..", "org.jspecify..", "org.ejml..");

  private static final Map<String, List<String>> LIBRARIES =
      Map.of(
          ROOT + ".jupyter",
              List.of(
                  "io.github.spencerpark..",
                  "com.google.gson",
                  "org.zeromq",
                  "jdk.jshell..",
                  "com.sun.source..",
                  "javax.."),
          ROOT + ".display", List.of("org.knowm..", "tech.tablesaw..", "javax.imageio.."),
          ROOT + ".models.linear", List.of("org.apache.commons.math3.."),
          ROOT + ".models.terms", List.of("it.unimi.dsi.fastutil.."),
          ROOT + ".tables",
              List.of(
                  "tech.tablesaw..",
                  "com.univocity..",
                  "org.apache.poi..",
                  "it.unimi.dsi.fastutil.."),
          ROOT + ".tables.reading",
              List.of(
                  "tech.tablesaw..",
                  "com.univocity..",
                  "org.apache.poi..",
                  "it.unimi.dsi.fastutil.."),
          ROOT + ".linalg.kernels", List.of("jdk.incubator.vector", "com.sun.management"));

  @ParameterizedTest
  @FieldSource("LAYERS")
  void aPackageUsesOnlyTheLayersBelowItAndItsOwnLibraries(String layer) {
    List<String> allowed = new ArrayList<>(LAYERS.subList(LAYERS.indexOf(layer), LAYERS.size()));
    allowed.addAll(EVERYWHERE);
    allowed.addAll(LIBRARIES.getOrDefault(layer, List.of()));
    if (layer.startsWith(ROOT + ".models")) {
      allowed.add("tech.tablesaw..");
    }
    classes()
        .that()
        .resideInAPackage(layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed.toArray(String[]::new))
        .check(LIBRARY);
  }

  @Test
  void theEngineIsReachedOnlyThroughTheRootPackage() {
    classes()
        .that()
        .resideInAPackage(ROOT + ".solver..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage(ROOT, ROOT + ".solver..")
        .check(LIBRARY);
  }

  @Test
  void onlyTheDriverStartsAMethod() {
    for (String method :
        List.of(
            "DenseNewton",
            "ReducedNewton",
            "ProximalNewton",
            "LawsonHanson",
            "PredictorCorrector",
            "PotentialReduction")) {
      classes()
          .that()
          .haveSimpleName(method)
          .should()
          .onlyHaveDependentClassesThat()
          .haveNameMatching(".*[.](Driver|" + method + "([$].*)?)")
          .check(LIBRARY);
    }
  }

  @Test
  void theModelsInsidesAreReachedOnlyThroughTheirPublicTypes() {
    classes()
        .that()
        .resideInAPackage(ROOT + ".models.*..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage(ROOT + ".models..")
        .check(LIBRARY);
  }

  @Test
  void everyPackageIsALayerAndIsCheckedForNull() {
    for (JavaClass type : LIBRARY) {
      assertTrue(LAYERS.contains(type.getPackageName()), type.getName());
      assertTrue(type.getPackage().isAnnotatedWith(NullMarked.class), type.getPackageName());
    }
  }

  @Test
  void noPublicTypeShowsAsABareObjectName() throws NoSuchMethodException {
    List<String> bare = new ArrayList<>();
    for (JavaClass each : LIBRARY) {
      Class<?> type = each.reflect();
      boolean heldByUsers =
          Modifier.isPublic(type.getModifiers())
              && !Modifier.isAbstract(type.getModifiers())
              && !type.getPackageName().matches(".*[.](linalg|support|solver|reading|models[.]).*")
              && Stream.of(type.getMethods())
                  .filter(m -> m.getDeclaringClass() != Object.class)
                  .anyMatch(m -> !Modifier.isStatic(m.getModifiers()));
      if (heldByUsers
          && type.getMethod("toString").getDeclaringClass() == Object.class
          && !Views.types().contains(type)) {
        bare.add(type.getName());
      }
    }
    assertEquals(List.of(), bare);
  }

  @Test
  void solvingNeedsEjmlAlone() throws Exception {
    URL[] path = {home(Lcp.class), home(DMatrixRMaj.class), home(CommonOps_DDRM.class)};
    try (var loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Class<?> lcp = loader.loadClass(Lcp.class.getName());
      Object problem =
          lcp.getMethod("projective", double[][].class, double[][].class, double[].class)
              .invoke(
                  null, new double[][] {{1}, {0}}, new double[][] {{2, 1}}, new double[] {-4, 1});
      Object solution = lcp.getMethod("solve").invoke(problem);
      double[] x = (double[]) solution.getClass().getMethod("x").invoke(solution);
      assertEquals(2, x[0], 1e-14);
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
