package io.github.projlcp.jupyter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.SourceCodeAnalysis.Documentation;

/**
 * Answers Shift+Tab and Tab. JShell knows what the code at the cursor refers to, but has Javadoc
 * only for the JDK, so the library's is looked up by the signature that JShell gives.
 */
final class Hints {
  /** The type in "Svm Svm.of(Table t)", "Method.AUTO" or "Step(int i)", as JShell writes them. */
  private static final Pattern OWNER =
      Pattern.compile(
          "([A-Z]\\w*(?:\\.[A-Z]\\w*)*?)(?:<.*?>)?(?:\\.[a-z]\\w*\\(|\\(|\\.[A-Z_]+(?::|$)|$)");

  /** A bracket, or a literal or comment in which brackets do not count. It may be unfinished. */
  private static final Pattern BRACKET =
      Pattern.compile("[()]|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|'\\\\?.'|//.*");

  /** Enough for a type and its parents. Each question to JShell delays the list of completions. */
  private static final int QUESTIONS = 3;

  private final JShell shell;

  Hints(JShell shell) {
    this.shell = shell;
  }

  /** Help on the name at the cursor, or else on the call around it. It may have no entries. */
  Help at(String code, int cursor) {
    int end = cursor;
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String before = code.substring(0, end);
    boolean onName = end > 0 && Character.isJavaIdentifierPart(code.charAt(end - 1));
    List<Entry> found =
        (onName ? Stream.of(before + "(", before, call(before)) : Stream.of(call(before)))
            .map(question -> ask(question, true))
            .filter(answers -> !answers.isEmpty())
            .findFirst()
            .orElse(List.of());
    return new Help(found.stream().map(this::documented).toList());
  }

  /**
   * Labels the completions of the given code. One of the library's methods, such as "fit(", gets a
   * label for each overload: "fit()" and "fit(c)". Any other completion is its own label.
   *
   * @return the text to insert for each label, in the order of the completions
   */
  Map<String, String> labels(String code, List<String> completions) {
    List<Entry> known = new ArrayList<>();
    Map<String, String> labels = new LinkedHashMap<>();
    int questions = 0;
    for (String completion : completions) {
      boolean hasParameters = completion.endsWith("(") && !completion.matches("(equals|wait)\\(");
      if (hasParameters && calls(known, completion).isEmpty() && questions++ < QUESTIONS) {
        ask(code + completion, false).stream()
            .limit(1)
            .forEach(answer -> page(answer).ifPresent(page -> known.addAll(page.entries())));
      }
      List<String> calls = hasParameters ? calls(known, completion) : List.of();
      for (String label : calls.isEmpty() ? List.of(completion) : calls) {
        labels.put(label, label.endsWith("()") ? label : completion);
      }
    }
    return labels;
  }

  private static List<String> calls(List<Entry> entries, String opening) {
    return entries.stream().filter(e -> e.key().startsWith(opening)).map(Entry::call).toList();
  }

  /** The code up to the opening bracket of the call that its end is in, or has just closed. */
  private static String call(String code) {
    Deque<Integer> open = new ArrayDeque<>();
    Matcher token = BRACKET.matcher(code);
    while (token.find()) {
      if (token.group().equals("(")) {
        open.push(token.end());
      } else if (token.group().equals(")") && token.end() < code.length()) {
        open.poll();
      }
    }
    return open.isEmpty() ? "" : code.substring(0, open.peek());
  }

  /** What the end of the code refers to. Fetching the JDK's Javadoc can take seconds. */
  private List<Entry> ask(String code, boolean withJavadoc) {
    if (code.isBlank()) {
      return List.of();
    }
    List<Entry> answers =
        shell.sourceCodeAnalysis().documentation(code, code.length(), withJavadoc).stream()
            .map(Hints::entry)
            .toList();
    // JShell reads the code as one method's body, so an import or a method in it hides the rest.
    String last = answers.isEmpty() ? lastSnippet(code) : code;
    return last.equals(code) ? answers : ask(last, withJavadoc);
  }

  private static Entry entry(Documentation answer) {
    // A newer JShell lists a record's components after its name, even before one of its methods.
    String signature = answer.signature().replaceFirst("\\([^()]*\\)(?=[.(])", "");
    return new Entry(signature, Objects.toString(answer.javadoc(), "").strip());
  }

  private String lastSnippet(String code) {
    CompletionInfo first = shell.sourceCodeAnalysis().analyzeCompletion(code);
    boolean isLast = !first.completeness().isComplete() || first.remaining().isBlank();
    return isLast ? code : lastSnippet(first.remaining());
  }

  private Entry documented(Entry answer) {
    String key = new Entry(answer.signature().replaceFirst(":.*", ""), "").key();
    return page(answer).stream()
        .flatMap(page -> page.entries().stream())
        .filter(entry -> entry.key().equals(key))
        .findFirst()
        .orElse(answer);
  }

  /** The page of the library's type that declares what JShell found. */
  private Optional<Help> page(Entry answer) {
    Matcher owner = OWNER.matcher(answer.signature());
    if (!owner.find() || shell.types().anyMatch(own -> own.name().equals(owner.group(1)))) {
      return Optional.empty();
    }
    return HelpIndex.type(owner.group(1)).map(Help::on);
  }
}
