package io.github.projlcp.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class TaskTest {
  private static void path() {
    try (Task path = Task.begin("Fitting")) {
      for (int i = 0; i < 2; i++) {
        path.advance(i, 2);
        try (Task solve = Task.begin("Solving")) {
          solve.poll();
        }
      }
    }
  }

  @Test
  void aPartIsShownAfterTheWhole() {
    assertEquals(
        List.of(
            "Fitting. 0% done",
            "Fitting. 0% done. Solving", "Fitting. 50% done", "Fitting. 50% done. Solving"),
        StopButton.lines(TaskTest::path).stream().distinct().toList());
  }

  @Test
  void aStoppedTaskSaysSoAndLeavesNothingBehind() {
    var thrown = StopButton.pressAt("50%", CancellationException.class, TaskTest::path);
    assertEquals("Fitting was interrupted.", thrown.getMessage());
    assertEquals("Fitting. 0% done", StopButton.lines(TaskTest::path).get(0));
  }
}
