package io.github.projlcp.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one of the library's types, parsed from the copy of its source that the build
 * puts in the jar. Parsing resolves no name, so it needs none of the optional jars.
 */
final class Declaration {
  private static final String FOLDER = "/META-INF/help/";

  private final DocTrees trees;
  private final TreePath path;
  private final ClassTree type;

  private Declaration(DocTrees trees, TreePath parent, ClassTree type) {
    this.trees = trees;
    this.path = new TreePath(parent, type);
    this.type = type;
  }

  /** Returns nothing for a type whose source is not in the jar. */
  static Optional<Declaration> of(Class<?> type) {
    Class<?> outer = type.getDeclaringClass();
    if (outer != null) {
      return of(outer).flatMap(o -> find(o.trees, o.path, o.type.getMembers(), type));
    }
    String file = FOLDER + type.getName().replace('.', '/') + ".java";
    try (InputStream bytes = Declaration.class.getResourceAsStream(file)) {
      if (bytes == null) {
        return Optional.empty();
      }
      JavacTask task = parser(new String(bytes.readAllBytes(), UTF_8));
      var unit = task.parse().iterator().next();
      return find(DocTrees.instance(task), new TreePath(unit), unit.getTypeDecls(), type);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + " from the library's jar", e);
    }
  }

  private static JavacTask parser(String code) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("help:/Declaration.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return code;
          }
        };
    return (JavacTask)
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, null, List.of("-proc:none"), null, List.of(file));
  }

  private static Optional<Declaration> find(
      DocTrees trees, TreePath parent, List<? extends Tree> candidates, Class<?> wanted) {
    for (Tree candidate : candidates) {
      if (candidate instanceof ClassTree type
          && type.getSimpleName().contentEquals(wanted.getSimpleName())) {
        return Optional.of(new Declaration(trees, parent, type));
      }
    }
    return Optional.empty();
  }

  /** The type itself. */
  Entry heading() {
    String kind = type.getKind().name().toLowerCase(Locale.ROOT);
    return new Entry(
        kind + " " + type.getSimpleName(), Javadoc.text(trees.getDocCommentTree(path)));
  }

  /** What it declares for users, in the order of the source. */
  List<Entry> members() {
    List<Entry> entries = new ArrayList<>();
    for (Tree member : type.getMembers()) {
      String comment = Javadoc.text(comment(member));
      if (member instanceof MethodTree method && isPublic(method.getModifiers())) {
        entries.add(new Entry(signature(method), comment));
      } else if (member instanceof ClassTree nested && isPublic(nested.getModifiers())) {
        entries.add(new Declaration(trees, path, nested).heading());
      } else if (member instanceof VariableTree field) {
        String name = field.getName().toString();
        if (isPublic(field.getModifiers())) {
          entries.add(new Entry(field.getType() + " " + name, comment));
        } else if (type.getKind() == Tree.Kind.RECORD && !isStatic(field.getModifiers())) {
          String meaning = Javadoc.parameter(trees.getDocCommentTree(path), name);
          entries.add(new Entry(field.getType() + " " + name + "()", meaning));
        }
      }
    }
    return entries;
  }

  private @Nullable DocCommentTree comment(Tree member) {
    return trees.getDocCommentTree(new TreePath(path, member));
  }

  private String signature(MethodTree method) {
    String name =
        method.getReturnType() == null
            ? "new " + type.getSimpleName()
            : method.getReturnType() + " " + method.getName();
    String parameters =
        method.getParameters().stream()
            .map(parameter -> parameter.toString().replaceAll("/\\*.*?\\*/", "").strip())
            .collect(joining(", ", "(", ")"));
    return (isStatic(method.getModifiers()) ? "static " : "")
        + name
        + parameters.replaceAll("\\s+", " ");
  }

  private boolean isPublic(ModifiersTree modifiers) {
    return type.getKind() == Tree.Kind.INTERFACE
        ? !modifiers.getFlags().contains(Modifier.PRIVATE)
        : modifiers.getFlags().contains(Modifier.PUBLIC);
  }

  private static boolean isStatic(ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.STATIC);
  }
}
