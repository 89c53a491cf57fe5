package io.github.projlcp.jupyter;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.github.projlcp.Lcp;
import io.github.projlcp.Method;
import io.github.projlcp.SharedData;
import io.github.projlcp.Step;
import io.github.projlcp.models.Svm;
import io.github.projlcp.models.SvmFit;
import io.github.projlcp.tables.Tables;
import io.github.spencerpark.jupyter.kernel.display.Renderer;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpTest {
  @Test
  void everyPublicTypeHasItsCommentAndAllItsMethods() {
    List<Class<?>> types =
        new ClassFileImporter()
            .importUrl(Lcp.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                .<Class<?>>map(JavaClass::reflect)
                .filter(HelpTest::isForUsers)
                .toList();
    assertTrue(types.contains(Step.Kind.class));
    for (Class<?> type : types) {
      List<Entry> entries = Help.on(type).entries();
      assertTrue(entries.get(0).signature().endsWith(" " + type.getSimpleName()), type.getName());
      assertFalse(entries.get(0).comment().isEmpty(), type.getName());
      List<String> keys = entries.stream().map(Entry::key).toList();
      List<String> absent =
          Stream.of(type.getDeclaredMethods())
              .filter(m -> Modifier.isPublic(m.getModifiers()) && !m.isSynthetic())
              .filter(m -> !m.getName().matches("toString|equals|hashCode|values|valueOf"))
              .map(
                  m ->
                      m.getName()
                          + Stream.of(m.getParameterTypes())
                              .map(Class::getSimpleName)
                              .collect(joining(",", "(", ")")))
              .filter(key -> !keys.contains(key))
              .toList();
      assertEquals(List.of(), absent, type.getName());
      entries.forEach(entry -> assertFalse(entry.comment().contains("{@"), entry.toString()));
    }
  }

  private static boolean isForUsers(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.getPackageName().matches(".*[.](linalg|support|solver|reading|models[.]).*")
        && (type.getDeclaringClass() == null || isForUsers(type.getDeclaringClass()));
  }

  @Test
  void aMethodHasItsParameterNamesAndItsCommentAndPrivateOnesAreLeftOut() {
    String text = Notebook.help(Svm.class).toString();
    assertTrue(
        text.matches("(?s).*\nstatic Svm of\\(Table table, String label\\)\n    \\w.*"), text);
    assertFalse(text.contains("new Svm"), text);
  }

  @Test
  void inheritedMethodsConstantsAndComponentsAreListed() {
    assertTrue(Notebook.help(SvmFit.class).toString().contains("Solution solution()\n    Returns"));
    assertTrue(Notebook.help(Method.AUTO).toString().contains("Method LINE_SEARCH\n    The"));
    assertTrue(Notebook.help(Step.class).toString().contains("int iteration()\n    0 for the"));
  }

  @Test
  void aValueOfAnotherLibraryIsListedUnderItsPublicType() {
    Object table = Tables.read(SharedData.checkout().resolve("notebooks/data/breast_cancer.csv"));
    String text = Notebook.help(table).toString();
    assertTrue(text.startsWith("tech.tablesaw.api.Table\n"), text);
    assertTrue(text.contains("\nTable first(int)\n"), text);
    assertTrue(Notebook.help((Runnable) () -> {}).toString().startsWith("java.lang.Runnable\n"));
  }

  @Test
  void angleBracketsStayText() {
    Help help = new Help(List.of(new Entry("List<b> f()", "<i>x &lt; 1")));
    String html = new Renderer().render(help).getData(MIMEType.TEXT_HTML).toString();
    assertTrue(html.contains("List&lt;b> f()") && html.contains("&lt;i>x &amp;lt; 1"), html);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "static Svm of(Table table, String label)|of(Table,String)",
        "Svm Svm.of(tech.tablesaw.api.Table arg0, String arg1) throws A, B|of(Table,String)",
        "Map<K, List<V>> f(@Nullable Map<List<K>, ? extends V> m, final int... n)|f(Map,int[])",
        "<T> T[] Box<T>.f(List<T>[] all, Step.Kind kind)|f(List[],Kind)",
        "enum Kind|Kind"
      })
  void aSignatureHasOneKeyHoweverItIsSpelled(String signature, String key) {
    assertEquals(key, new Entry(signature, "").key());
  }

  @Test
  void aNameFindsItsClassOrItsMethod() {
    assertEquals(Notebook.help(Svm.class), Notebook.help("Svm"));
    assertTrue(Notebook.help("Lcp.Form").toString().startsWith("enum Form"));
    List<String> calls = HelpIndex.on("Lcp.solve()").entries().stream().map(Entry::call).toList();
    assertEquals(List.of("solve()", "solve(options)"), calls);
    assertTrue(Notebook.help("svm").toString().contains("Did you mean \"Svm\"?"));
    assertTrue(Notebook.help("a value / [1]").toString().contains("charAt"));
  }

  @Test
  void helpWithoutAnArgumentSaysWhereToBegin() {
    String text = Notebook.help().toString();
    assertTrue(text.contains("class Tables\n    Turns files into Tablesaw tables"), text);
    assertTrue(text.contains("class Svm\n") && !text.contains("Bad or ambiguous content"), text);
  }
}
