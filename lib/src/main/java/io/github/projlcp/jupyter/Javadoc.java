package io.github.projlcp.jupyter;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a parsed Javadoc comment into plain text, with a line for each paragraph. */
final class Javadoc {
  private static final Map<String, String> ENTITIES =
      Map.of("lt", "<", "gt", ">", "amp", "&", "nbsp", " ");

  private static final Map<String, String> BREAKS =
      Map.of("p", "\n\n", "pre", "\n\n", "li", "\n• ", "br", "\n", "tr", "\n", "td", " ");

  private final StringBuilder text = new StringBuilder();
  private boolean verbatim;

  private Javadoc() {}

  static String text(@Nullable DocCommentTree comment) {
    if (comment == null) {
      return "";
    }
    Javadoc writer = new Javadoc().add(comment.getFullBody());
    for (DocTree tag : comment.getBlockTags()) {
      writer.add("\n", List.of(tag));
    }
    return writer.finish();
  }

  /** What the comment says of one parameter. That is how a record's components are documented. */
  static String parameter(@Nullable DocCommentTree comment, String name) {
    for (DocTree tag : comment == null ? List.<DocTree>of() : comment.getBlockTags()) {
      if (tag instanceof ParamTree parameter && parameter.getName().toString().equals(name)) {
        return new Javadoc().add(parameter.getDescription()).finish();
      }
    }
    return "";
  }

  private Javadoc add(List<? extends DocTree> parts) {
    parts.forEach(this::add);
    return this;
  }

  private void add(String opening, List<? extends DocTree> parts) {
    text.append(opening);
    add(parts);
  }

  private void add(DocTree part) {
    if (part instanceof TextTree words) {
      write(words.getBody());
    } else if (part instanceof LiteralTree code) {
      add(code.getBody());
    } else if (part instanceof LinkTree link) {
      String target = link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.');
      add(link.getLabel().isEmpty() ? target : "", link.getLabel());
    } else if (part instanceof EntityTree entity) {
      write(ENTITIES.getOrDefault(entity.getName().toString(), entity.toString()));
    } else if (part instanceof StartElementTree element) {
      String name = element.getName().toString().toLowerCase(Locale.ROOT);
      text.append(BREAKS.getOrDefault(name, ""));
      verbatim |= name.equals("pre");
    } else if (part instanceof EndElementTree element) {
      verbatim &= !element.getName().contentEquals("pre");
    } else if (part instanceof ReturnTree result) {
      add("Returns ", result.getDescription());
      write(result.isInline() ? "." : "");
    } else if (part instanceof ParamTree parameter) {
      add(parameter.getName() + ": ", parameter.getDescription());
    } else if (part instanceof ThrowsTree thrown) {
      add("Throws " + thrown.getExceptionName() + " ", thrown.getDescription());
    } else {
      write(part.toString());
    }
  }

  private void write(String words) {
    text.append(verbatim ? words : words.replaceAll("\\s+", " "));
  }

  private String finish() {
    return text.toString().replaceAll(" +\n", "\n").replaceAll("\n{3,}", "\n\n").strip();
  }
}
