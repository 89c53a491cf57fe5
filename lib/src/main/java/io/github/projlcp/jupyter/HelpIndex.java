package io.github.projlcp.jupyter;

import io.github.projlcp.Lcp;
import io.github.projlcp.display.Views;
import io.github.projlcp.support.Wording;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds help by name. */
final class HelpIndex {
  private static final List<String> PACKAGES =
      List.of(".", ".models.", ".tables.", ".theory.", ".display.", ".jupyter.");

  /** The classes at which a task begins, in the order of the manual. */
  private static final List<String> FIRST_STEPS =
      List.of(
          "Tables",
          "Svm",
          "QuantileRegression",
          "NonnegativeRidge",
          "RiskModel",
          "Portfolio",
          "Plot",
          "ModelPlots",
          "Lcp",
          "Options",
          "Planted",
          "Lemmas");

  private HelpIndex() {}

  /** The library's public type of this name, such as "Svm" or "Lcp.Form". */
  static Optional<Class<?>> type(String name) {
    return PACKAGES.stream()
        .map(part -> Lcp.class.getPackageName() + part + name.replace('.', '$'))
        .<Class<?>>map(full -> Class.forName(Lcp.class.getModule(), full))
        .filter(type -> type != null && Modifier.isPublic(type.getModifiers()))
        .findFirst();
  }

  /** Where to begin, with the first sentence about each class. */
  static Help overview() {
    Entry usage =
        new Entry(
            "help(\"Svm\"), help(\"Svm.fit\"), help(value)",
            "These explain a class, a method and a value. A task begins at one of the classes below.");
    Stream<Entry> classes =
        FIRST_STEPS.stream()
            .map(name -> Help.on(type(name).orElseThrow()).entries().get(0))
            .map(head -> new Entry(head.signature(), head.comment().split("(?<=\\.)\\s", 2)[0]));
    return new Help(Stream.concat(Stream.of(usage), classes).toList());
  }

  /** The page on a class, or the entries of its method. Any other text gets that of a String. */
  static Help on(String text) {
    String name = text.strip().replaceFirst("\\(.*|\\.class$", "");
    return type(name).map(Help::on).or(() -> method(name)).orElseGet(() -> unknown(name));
  }

  private static Optional<Help> method(String name) {
    int dot = name.lastIndexOf('.');
    String call = name.substring(dot + 1) + "(";
    return type(name.substring(0, Math.max(0, dot)))
        .map(
            type -> Help.on(type).entries().stream().filter(e -> e.key().startsWith(call)).toList())
        .filter(entries -> !entries.isEmpty())
        .map(Help::new);
  }

  private static Help unknown(String name) {
    Stream<String> results = Views.types().stream().map(Class::getSimpleName).sorted();
    List<String> known =
        Stream.concat(FIRST_STEPS.stream(), results.filter(n -> type(n).isPresent())).toList();
    Entry note =
        new Entry(
            "projlcp has no class or method " + Wording.quote(name),
            "help() says where to begin." + Wording.suggestion(name, known));
    return new Help(
        Stream.concat(Stream.of(note), Help.on(String.class).entries().stream()).toList());
  }
}
