package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What stands above, inside and below a table, and tables that follow one another. */
class NotesTest extends Scratch {
  private static final String CLEAN = "tree,age,girth\nElm,40,1.5\nYew,900,7\n";
  private static final String EXPECTED = "tree=['Elm', 'Yew'] age=[40.0, 900.0] girth=[1.5, 7.0]";

  private static final String SECTIONS =
      """
      These yields were made up for a test, by us, in haste, and mean nothing.
      Missing data are shown as -99.99.

        Monthly yields
      ,Oat,Rye
      199901, 1.5, 2.5
      199902, 3.5, 4.5

       Yearly yields: March to February
      ,Oat,Rye
       1999, 5.5, 6.5


      ,Oat,Rye,Teff
      1999, 7, 8, 9

      Copyright 2001 A Farm
      """;

  static Stream<String> annotated() {
    return Stream.of(
        CLEAN + "\nCopyright 2020 The Park\n",
        CLEAN + "Source: the park\n",
        CLEAN + "Source: the park,,\n",
        CLEAN + ",,\n,,\nData from database: Trees,,\nLast Updated: 05/02/2024,,\n",
        CLEAN + "\nSource:,The park,\n",
        CLEAN + "\nGirths were taken at chest height, in metres.\nAsk the park\n",
        CLEAN + "\n* estimated\n\nSpecial value\n:,not available\n",
        CLEAN.replace("\n", "\n\n") + "\nGirths were taken at chest height\n",
        CLEAN.replace("Yew", "# measured twice\nYew"),
        CLEAN.replace("Yew", "#measured twice\n// and again\n% once more\n#\nYew"),
        CLEAN.replace("Elm", "# first, the elm\nElm") + "# end\n",
        CLEAN.replace(',', ' ').replace("Yew", "# 2 more follow soon\nYew"),
        "2024-05-02\n\n" + CLEAN,
        "Trees, as counted, in the park\nNo others\n\n" + CLEAN);
  }

  @ParameterizedTest
  @MethodSource("annotated")
  void notesAndCommentsAreLeftOut(String text) {
    assertEquals(EXPECTED, show(read(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Oak\n",
        "\nOak\n",
        "\nRed Oak Tree\n",
        "\nOak,12\n",
        "\nOak;12;3\n",
        "#7\n",
        "Oak\nAsh,1,2\n",
        "Source: the park\nAsh,1,2\n"
      })
  void aShortRowIsAFaultAndNoNote(String tail) {
    assertRefused(() -> read(CLEAN + tail), "cell(s), but line 1 has 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Oak,,\n",
        "\nOak,,\n",
        "\nRed Oak Tree,,\n",
        "\nOak,felled,felled\n",
        "#7,,\n",
        "# 7,1,2\n",
        "Source,,\n",
        "\"Source: a spring\",,\n"
      })
  void aFullRowIsData(String tail) {
    assertEquals(3, read(CLEAN + tail).rowCount());
    assertEquals(4, read(CLEAN + tail + "Ash,1,2\n").rowCount());
  }

  @Test
  void aWordInPlaceOfADateOrNumberMarksANote() {
    assertEquals("d=[2024-01-02] p=[1.0]", show(read("d,p\n2024-01-02,1\n\nUnaudited,\n")));
    assertEquals("p=[1.0, 2.0]", show(read("p\n1\n# sic\n2\n\nSource: us\n")));
    assertRefused(() -> read("a,b\n1,2\n\n3;4\n"), "line 4");
  }

  @Test
  void aTableOfWordsKeepsEveryRow() {
    assertEquals(152, read("a,b\nx,y\n\n" + "u,v\n".repeat(150) + "\nw,\n").rowCount());
  }

  @Test
  void aStatedLastLineKeepsWhatLooksLikeANote() {
    assertEquals(3, read(CLEAN + "Source: a spring,,\n", DEFAULTS.lastLine(4)).rowCount());
  }

  @Test
  void severalTablesAreListedAndEachCanBeChosen() {
    assertRefused(
        () -> read(SECTIONS),
        "ReadOptions.table(n)",
        "table(1) at line 5",
        "table(2) at line 9: \"Yearly yields",
        "table(3) at line 14");
    assertEquals(
        "name=['199901', '199902'] Oat=[1.5, 3.5] Rye=[2.5, 4.5]",
        show(read(SECTIONS, DEFAULTS.table(1))));
    assertEquals("name=['1999'] Oat=[5.5] Rye=[6.5]", show(read(SECTIONS, DEFAULTS.table(2))));
    assertEquals(
        "name=['1999'] Oat=[7.0] Rye=[8.0] Teff=[9.0]", show(read(SECTIONS, DEFAULTS.table(3))));
    assertRefused(() -> read(SECTIONS, DEFAULTS.table(4)), "3 tables, so there is no table 4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tree,age,girth\nOak,1,2\n",
        "Shrubs\nshrub,height\nBox,1\n",
        "shrub,a,b,c,d\nBox,1,2,3,4\nIvy,1,2,3,4\nRue,1,2,3,4\nBay,1,2,3,4\n",
        "tree,2019,2020\nOak,1,2\n"
      })
  void aSecondTableIsNeitherMergedNorPreferred(String second) {
    String text = CLEAN + "\n" + second;
    assertRefused(() -> read(text), "several tables", "table(2) at line 5");
    assertEquals(EXPECTED, show(read(text, DEFAULTS.table(1))));
  }

  @Test
  void aTableFarDownTheFileIsFound() {
    String text = "a,b\n" + "1,2\n".repeat(100_000) + "\nc,d\n3,4\n";
    assertEquals("c=[3.0] d=[4.0]", show(read(text, DEFAULTS.table(2))));
  }
}
