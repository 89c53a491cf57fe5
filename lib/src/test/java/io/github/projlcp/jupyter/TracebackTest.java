package io.github.projlcp.jupyter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class TracebackTest {
  private static final String RULE = "-".repeat(75);
  private static final String OURS = "\tat io.github.projlcp.models.Svm.of(Svm.java:43)";
  private static final String JDK = "\tat java.base/java.util.ArrayList.forEach(ArrayList.java:1)";
  private static final String CELL = "\tat .(#33:1)";

  @Test
  void aMistakeKeepsItsMessageAndTheUsersOwnMethods() {
    String message = red("java.lang.IllegalArgumentException: no column");
    String more = red("  a second line");
    String users = red("\tat .fitAll(#12:3)");
    assertEquals(
        List.of(message, more, users),
        Traceback.shorten(
            List.of(red(RULE), message, more, red(JDK), red(OURS), users, red(CELL))));
  }

  @Test
  void aRefusedNullIsAMistake() {
    String message = "java.lang.NullPointerException: charset";
    String check = "\tat java.base/java.util.Objects.requireNonNull(Objects.java:246)";
    assertEquals(List.of(message), Traceback.shorten(List.of(message, check, OURS, CELL)));
  }

  @Test
  void anUnforeseenFailureAndOneOutsideTheLibraryKeepAllTheirFrames() {
    for (List<String> lines :
        List.of(
            List.of(RULE, "java.lang.ArrayIndexOutOfBoundsException: Index 3", OURS, CELL),
            List.of(RULE, "java.lang.AssertionError: null", OURS, CELL),
            List.of(RULE, "java.lang.NumberFormatException: x", JDK, CELL))) {
      assertEquals(lines, Traceback.shorten(lines));
    }
  }

  private static String red(String line) {
    return "\u001b[1m\u001b[31m" + line + "\u001b[0m";
  }
}
