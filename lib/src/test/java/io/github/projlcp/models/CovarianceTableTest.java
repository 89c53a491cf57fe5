package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertRefused;
import static io.github.projlcp.models.Fixtures.csv;
import static io.github.projlcp.models.RiskModelTest.covariance;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTableTest {
  private static RiskModel read(String lines) {
    return RiskModel.fromCovariance(csv(lines.split("/")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,A,B/A,4,1/B,1,9",
        ",A,B/A,4,1/B,1,9",
        "A,B/4,1/1,9",
        "ticker,B,A/a,1,4/b,9,1",
        "B,name,A/1,A,4/9,B,1"
      })
  void rowsAreMatchedToColumnsByNameOrElseByOrder(String lines) {
    RiskModel model = read(lines);
    assertEquals(List.of("A", "B"), model.names());
    assertArrayEquals(new double[] {4, 1, 1, 9}, covariance(model).getDDRM().data, 1e-14);
  }

  @Test
  void expectedReturnsFollowTheirRowsAndTheModelCanBeStored() {
    RiskModel model = read("name,cash,A,expected return/A,0,4,0.5/cash,0,0,0.1");
    assertArrayEquals(new double[] {0.5, 0.1}, model.expectedReturns());
    assertArrayEquals(new double[] {2, 0}, RiskModel.fromLoadings(model.toTable()).risks());
    assertArrayEquals(new double[] {0.25, 0.75}, Portfolio.of(model).forRisk(0.5).weights(), 1e-14);
    RiskModel diagonal = read("A,B/4,0/0,9");
    assertArrayEquals(new double[] {2, 3}, RiskModel.fromLoadings(diagonal.toTable()).risks());
  }

  @ParameterizedTest
  @CsvSource({"1, 17, 1e-13", "7, 17, 1e-13", "30, 17, 1e-13", "7, 6, 1e-5"})
  void theRankIsFoundAndEachEntryKeptInItsOwnUnits(int rank, int digits, double tolerance) {
    int n = 30;
    Random random = new Random(rank);
    double[] units = random.doubles(n, -8, 8).map(power -> Math.pow(10, power)).toArray();
    SimpleMatrix root =
        SimpleMatrix.diag(units).mult(new SimpleMatrix(Fixtures.gaussian(n, rank, random)));
    SimpleMatrix given = root.mult(root.transpose());
    double[] entries = given.getDDRM().data;
    Arrays.setAll(entries, i -> new BigDecimal(entries[i], new MathContext(digits)).doubleValue());
    RiskModel model = RiskModel.fromCovariance(Fixtures.table(given.getDDRM()));
    assertEquals(Math.min(rank, n - 1), model.factors());
    assertEquals(rank < n, model.toString().contains("singular, of rank " + rank));
    SimpleMatrix scale = SimpleMatrix.diag(given.diag().elementPower(-0.5).getDDRM().data);
    double error = scale.mult(covariance(model).minus(given)).mult(scale).elementMaxAbs();
    assertTrue(error < tolerance, "error " + error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name,A,B/A,4,1/B,0,9 | line 3, column \"A\" is 0.0 and t.csv, line 2, column \"B\" is 1.0",
        "name,A,B/A,4,7/B,7,9 | must be positive semidefinite",
        "name,A,B,C/A,1,0.9,0.9/B,0.9,1,-0.9/C,0.9,-0.9,1 | negative variance",
        "name,A,B/A,-4,1/B,1,9 | line 2, column \"A\": the variance is -4.0",
        "name,A,B/A,0,1e-9/B,1e-9,9 | unless its whole row is 0",
        "name,A,B/A,4,/B,1,9 | line 2, column \"B\"",
        "name,Oak,Elm/Oak,4,1/Elms,1,9 | column \"Elm\", but no such row among Oak, Elms. Did you mean \"Elms\"?",
        "name,A/A,4/B,1 | no column of numbers \"B\"",
        "name,A,B/A,4,1/A,1,9 | \"A\" is given twice",
        "A,B/4,1/1,9/2,2 | 3 rows and 2 columns"
      })
  void whatIsNoCovarianceIsRefusedWithItsPlace(String lines, String expected) {
    assertRefused(expected, () -> read(lines));
  }

  @Test
  void correlationsAreNoted() {
    assertTrue(read("A,B/1,0.5/0.5,1").notes().get(0).contains("If these are correlations"));
  }
}
