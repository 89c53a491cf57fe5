package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.SharedData;
import io.github.projlcp.tables.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class PrepareTest {
  private static final String[] CUSTOMERS = {
    "customer_id,remark,country,tariff,spent,joined,stayed",
    "901,called twice,FI,day,10,2024-01-05,no",
    "417,moved house,FI,night,20,2024-02-11,yes",
    "233,,FI,day,,2024-02-12,no",
    "588,asked for a refund,FI,night,40,2024-03-01,yes",
    "102,happy,FI,solar,50,2024-03-09,yes",
    "764,no answer,FI,day,30,2024-04-17,no",
    "350,new meter,FI,wind,9000,2024-05-30,"
  };

  private static void assertSays(String expected, Object fit) {
    assertTrue(fit.toString().contains(expected), fit.toString());
  }

  @Test
  void aPreparedFitIsTheFitOfTheColumnsMadeByHand() {
    SvmFit fit = Svm.of(csv(CUSTOMERS), "stayed").prepare().fit();
    // The last row has no label, so neither "wind" nor 9000 is learnt: the mean is 30.
    Table byHand =
        csv(
            "day,night,other,spent,gap,stayed",
            "1,0,0,10,0,no",
            "0,1,0,20,0,yes",
            "1,0,0,30,1,no",
            "0,1,0,40,0,yes",
            "0,0,1,50,0,yes",
            "1,0,0,30,0,no");
    SvmFit expected = Svm.of(byHand, "stayed").fit();
    assertEquals(
        List.of("tariff = day", "tariff = night", "tariff = (other)", "spent", "spent is missing"),
        fit.names());
    assertClose(expected.weights(), fit.weights(), 1e-12);
    assertEquals(List.of("customer_id", "remark", "country", "joined"), fit.unusedColumns());
    for (String note :
        List.of(
            "1 row with no label",
            "\"customer_id\": left out as an identifier",
            "\"remark\": left out as an identifier or free text",
            "\"country\": left out as constant",
            "1 gap filled with the mean, 30.0")) {
      assertSays(note, fit);
    }
    assertEquals(1, fit.accuracy(csv(CUSTOMERS)));
    assertClose(
        expected.scores(csv("day,night,other,spent,gap", "0,0,1,30,1", "0,1,0,7,0")),
        fit.scores(csv("spent,tariff", "NA,tidal", "7,night")),
        1e-12);
  }

  @Test
  void withoutPrepareTheFitNamesWhatItLeftOutAndWhatLooksWrong() {
    Table table = csv(CUSTOMERS).first(6);
    SvmFit fit = Svm.of(table, "stayed").without("spent").fit();
    assertEquals(List.of("customer_id"), fit.names());
    assertSays("\"customer_id\": used, but it looks like an identifier; prepare()", fit);
    assertSays("\"tariff\": left out", fit);
    assertRefused(
        "line 4, column \"spent\": the value is missing", () -> Svm.of(table, "stayed").fit());
    assertRefused("prepare()", () -> Svm.of(table, "stayed").fit());
    assertRefused("prepare()", () -> Svm.of(csv("a,y", "p,0", "q,1"), "y").fit());
  }

  @Test
  void aNamedColumnIsUsedWhateverItHolds() {
    Svm svm = Svm.of(csv(CUSTOMERS).first(6), "stayed");
    assertEquals(
        List.of("tariff = day", "tariff = night", "tariff = solar"),
        svm.features("tariff").fit().names());
    assertEquals(
        List.of("customer_id", "joined"),
        svm.prepare().features("customer_id", "joined").fit().names());
  }

  @Test
  void aSerialNumberIsFoundByItsValuesEvenInARandomHalf() {
    Random random = new Random(1);
    int[] serial = IntStream.range(0, 400).filter(i -> random.nextBoolean()).toArray();
    int n = serial.length;
    Table table =
        Table.create(
            IntColumn.create("entry", serial),
            IntColumn.create("year", serial),
            IntColumn.create("income", random.ints(n, 0, 1_000_000)),
            IntColumn.create("visits", random.ints(n, 0, 400)),
            IntColumn.create("y", random.ints(n, 0, 2)));
    assertEquals(
        List.of("entry"), Svm.of(table, "y").prepare().standardize().fit().unusedColumns());
  }

  @Test
  void wordsAmongNumbersAreGapsOrCategories() {
    List<String> lines = new ArrayList<>(List.of("size,children,y"));
    for (int i = 0; i < 30; i++) {
      lines.add((i == 4 ? "huge" : i + ".5") + "," + (i % 3 == 2 ? "2+" : i % 3) + "," + i % 2);
    }
    SvmFit fit = Svm.of(csv(lines.toArray(String[]::new)), "y").prepare().fit();
    assertEquals(
        List.of("size", "size is missing", "children = 0", "children = 1", "children = 2+"),
        fit.names());
    assertSays("\"huge\" (t.csv, line 6", fit);
    // These rows alone have nothing but numbers in that column.
    assertEquals(
        fit.scores(csv("size,children", "1.5,1", "2.5,2+"))[0],
        fit.scores(csv("size,children", "1.5,1"))[0]);
    assertRefused(
        "line 2, column \"size\": the value is infinite",
        () -> fit.scores(csv("size,children", "inf,1")));
  }

  @Test
  void valuesThatDifferInCaseStayApartAndAccentsDoNot() {
    SvmFit fit =
        Svm.of(csv("gene,y", "AA,th\u00e9", "AA,the\u0301", "Aa,eau", "Aa,eau"), "y")
            .prepare()
            .fit();
    assertEquals(List.of("gene = AA", "gene = Aa (2)"), fit.names());
    assertEquals(List.of("eau", "th\u00e9"), fit.labels());
    assertEquals(1, fit.accuracy());
  }

  @Test
  void aMarkOfAGapIsNoThirdLabelButNoneIs() {
    Table table = csv("x,y", "1,a", "2,b", "3,NA");
    assertRefused("line 4, column \"y\": the value is missing", () -> Svm.of(table, "y").fit());
    assertEquals(List.of("a", "b"), Svm.of(table, "y").prepare().fit().labels());
    assertEquals(
        List.of("a", "b", "none"),
        Svm.of(csv("x,y", "1,a", "2,b", "3,none"), "y").prepare().fit().labels());
  }

  @Test
  void aRegressionIsPreparedInTheSameWay() {
    // The price is 2·size, and 5 more for oak.
    Table table = csv("size,wood,price", "1,oak,7", "2,fir,4", "3,oak,11", "4,fir,8", "5,fir,");
    RidgeFit fit = NonnegativeRidge.of(table, "price").prepare().fit(0);
    assertEquals(5, fit.weight("wood = oak"), 1e-12);
    assertEquals(10, fit.predict(table).getDouble(4), 1e-12);
    assertEquals(0, fit.rmse(table), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "text-feature,left,''",
    "all-text,kind,''",
    "id-column,label,id",
    "ticket-codes,survived,ticket cabin"
  })
  void theSampleTablesUseEveryRowAndTheRightColumns(String file, String label, String unused) {
    Table table = Tables.read(SharedData.path("files/" + file + ".csv"));
    SvmFit fit = Svm.of(table, label).prepare().fit();
    assertEquals(unused, String.join(" ", fit.unusedColumns()));
    assertEquals(table.rowCount(), fit.problem().size());
    assertTrue(!unused.isEmpty() || fit.accuracy() == 1);
  }
}
