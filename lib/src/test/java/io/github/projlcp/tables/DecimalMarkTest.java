package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** When the rest of a file settles a column such as 68,530. */
class DecimalMarkTest extends Scratch {
  private static String file(String separator, String first, String... others) {
    StringBuilder text = new StringBuilder("people" + separator + "wards\n");
    for (String other : others) {
      text.append('"' + first + '"' + separator + '"' + other + "\"\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|", " "})
  void oneCellNeverGivesAnotherColumnItsDecimalComma(String separator) {
    for (String people : List.of("68,530", "68.530")) {
      String text = file(separator, people, "4", "2,3", "1");
      if (separator.equals(",") && people.contains(".")) {
        assertEquals(68.53, Tables.vector(read(text), "people")[0]);
      } else {
        assertRefused(() -> read(text), "line 2, column \"people\"", "decimalMark");
        if (!separator.equals(",")) {
          assertRefused(() -> read(text.replace("\"", "")), "decimalMark");
        }
      }
    }
    Table stated = read(file(separator, "68,530", "4", "2,3"), DEFAULTS.decimalMark('.'));
    assertEquals(68530, Tables.vector(stated, "people")[0]);
  }

  @Test
  void norDoAVersionOrAFewListsAmongManyNumbers() {
    assertRefused(() -> read(file(";", "68.530", "4", "2.3", "1")), "decimalMark");
    assertRefused(() -> read(file(";", "1.085", "1.1", "1.10", "2.0-rc", "2.0-rc")), "decimalMark");
    String few = file(";", "68,530", ("7 ".repeat(60) + "2,3 4,5 1,2").split(" ", -1));
    assertRefused(() -> read(few), "decimalMark");
    assertRefused(() -> read(file(",", "68,530", "2,3", "4,5", "1,2")), "decimalMark");
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "\t", "|", " "})
  void aFileThatIsWrittenWithAMarkIsReadWithIt(String separator) {
    assertEquals(
        68530, Tables.vector(read(file(separator, "68.530", "0,5", "1", "2,25")), "people")[0]);
    assertEquals(
        68.53, Tables.vector(read(file(separator, "68,530", "0,5", "1", "2,25")), "people")[0]);
    assertEquals(
        68530, Tables.vector(read(file(separator, "68,530", "0.5", "1", "2.25")), "people")[0]);
  }

  @Test
  void betweenCommasItTakesOnePointOrTwoColumnsOfCommas() {
    assertEquals("a=[1234.0] b=[2.5]", show(read("a,b\n\"1,234\",2.5\n")));
    assertEquals("a=[1.234] b=[2.5] c=[0.5]", show(read("a,b,c\n\"1,234\",\"2,5\",\"0,5\"\n")));
  }
}
