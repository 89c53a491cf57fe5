package io.github.projlcp.jupyter;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import io.github.projlcp.Lcp;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.DisplayDataRenderable;
import io.github.spencerpark.jupyter.kernel.display.RenderContext;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A page of help, as plain text and as HTML. The page on a type begins with the type's entry. */
record Help(List<Entry> entries) implements DisplayDataRenderable {
  private static final Set<String> OF_EVERY_OBJECT =
      Set.of("toString()", "hashCode()", "equals(Object)");

  private static final Map<Class<?>, Help> PAGES = new ConcurrentHashMap<>();

  /** The page on a type. Only the library's types have Javadoc; any other has its signatures. */
  static Help on(Class<?> type) {
    return PAGES.computeIfAbsent(type, Help::write);
  }

  private static Help write(Class<?> type) {
    Optional<Declaration> declaration = Declaration.of(type);
    if (declaration.isPresent()) {
      return documented(type, declaration.get());
    }
    // A user knows a lambda, or a value of one of our internal classes, by what it extends.
    boolean isHidden =
        type.isAnonymousClass()
            || type.isSynthetic()
            || type.getName().startsWith(Lcp.class.getPackageName() + ".");
    return parents(type)
        .filter(parent -> isHidden && parent != Object.class)
        .findFirst()
        .map(Help::write)
        .orElseGet(() -> bare(type));
  }

  private static Help documented(Class<?> type, Declaration declaration) {
    List<Entry> members = new ArrayList<>(declaration.members());
    parents(type)
        .flatMap(parent -> Declaration.of(parent).stream())
        .flatMap(parent -> parent.members().stream())
        .filter(member -> !member.signature().startsWith("new "))
        .forEach(members::add);
    // A method that overrides another and says nothing keeps the other's comment.
    Map<String, Entry> distinct = new LinkedHashMap<>();
    for (Entry member : members) {
      distinct.merge(
          member.key(),
          member,
          (own, other) ->
              own.comment().isEmpty() ? new Entry(own.signature(), other.comment()) : own);
    }
    distinct.keySet().removeAll(OF_EVERY_OBJECT);
    return new Help(
        Stream.concat(Stream.of(declaration.heading()), distinct.values().stream()).toList());
  }

  /** All that a type extends or implements, the nearest first. */
  private static Stream<Class<?>> parents(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), parents(parent)));
  }

  private static Help bare(Class<?> type) {
    List<Entry> methods =
        Stream.of(type.getMethods())
            .filter(method -> method.getDeclaringClass() != Object.class && !method.isBridge())
            .sorted(comparing(Method::getName).thenComparing(Help::signature))
            .map(method -> new Entry(signature(method), ""))
            .toList();
    String note = "Only projlcp's own types have their Javadoc here.";
    return new Help(
        Stream.concat(Stream.of(new Entry(type.getTypeName(), note)), methods.stream()).toList());
  }

  private static String signature(Method method) {
    return (Modifier.isStatic(method.getModifiers()) ? "static " : "")
        + method.getReturnType().getSimpleName()
        + " "
        + method.getName()
        + Stream.of(method.getParameters())
            .map(p -> p.getType().getSimpleName() + (p.isNamePresent() ? " " + p.getName() : ""))
            .collect(joining(", ", "(", ")"));
  }

  @Override
  public void render(RenderContext context) {
    context.getOutputContainer().assign(output());
  }

  DisplayData output() {
    StringBuilder html = new StringBuilder("<div class=\"tex2jax_ignore mathjax_ignore\">");
    for (Entry entry : entries) {
      html.append("<div><code><strong>")
          .append(escape(entry.signature()))
          .append("</strong></code></div>");
      if (!entry.comment().isEmpty()) {
        html.append("<div style=\"margin:0.1em 0 0.7em 2em;white-space:pre-wrap\">")
            .append(escape(entry.comment()))
            .append("</div>");
      }
    }
    DisplayData output = new DisplayData(toString());
    output.putHTML(html.append("</div>").toString());
    return output;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @Override
  public String toString() {
    return entries.stream()
        .map(entry -> entry.signature() + "\n" + entry.comment().indent(4))
        .collect(joining())
        .stripTrailing();
  }
}
