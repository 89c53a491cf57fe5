package io.github.projlcp.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  private static final List<String> NAMES =
      List.of("id", "diagnosis", "mean radius", "age", "x1", "Annual Income", "TreeHeight");

  @ParameterizedTest
  @CsvSource({
    "diagnoiss,diagnosis",
    "Diagnose,diagnosis",
    "radius,mean radius",
    "aeg,age",
    "Incme,Annual Income",
    "radus,mean radius",
    "hieght,TreeHeight"
  })
  void aSlipOrAPartFindsTheName(String typed, String meant) {
    assertEquals(" Did you mean \"" + meant + "\"?", Wording.suggestion(typed, NAMES));
  }

  @ParameterizedTest
  @CsvSource({"label", "y", "''"})
  void anUnlikeNameGetsNoSuggestion(String typed) {
    assertEquals("", Wording.suggestion(typed, NAMES));
  }
}
