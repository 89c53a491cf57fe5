package io.github.projlcp.models.risk;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.models.common.Algebra;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.models.prices.ReturnSeries;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Splits each asset's sample risk into loadings and a specific risk. The factors, which are the
 * leading principal components of the standardized returns, decide only the correlations.
 */
public final class FactorAnalysis {
  /** The least specific risk, as a share of the typical risk. It keeps every answer unique. */
  private static final double FLOOR = 1e-4;

  public final double[] means;
  public final double[] specificRisks;
  public final DMatrixRMaj loadings;

  /** How the table was read, and which assets have short histories. */
  public final List<String> notes = new ArrayList<>();

  public FactorAnalysis(ReturnSeries given, int k, Task task) {
    checkLengths(given, k, task);
    double[][] returns = given.values();
    int n = returns.length;
    Heap.require("the risk model", 2.0 * n * returns[0].length + 6.0 * n * k);
    // A period with no return at all, such as the first after a change from prices, is no period.
    BitSet used = new BitSet();
    for (double[] series : returns) {
      task.poll();
      used.or(present(series));
    }
    int[] periods = used.stream().toArray();
    means = new double[n];
    double[] risks = new double[n];
    double[][] z = new double[n][];
    BitSet[] has = new BitSet[n];
    for (int j = 0; j < n; j++) {
      task.poll();
      double[] series = returns[j];
      z[j] = Arrays.stream(periods).mapToDouble(t -> series[t]).toArray();
      has[j] = present(z[j]);
      means[j] = center(z[j]);
      risks[j] = standardize(z[j], has[j].cardinality());
    }
    double floor = FLOOR * Algebra.norm(risks) / Math.sqrt(n);
    require(floor > 0, "the returns do not vary, so they say nothing of risk");

    double[] shares = new double[n];
    double[][] directions = k == 0 ? new double[n][0] : factors(z, has, k, shares, task);
    loadings = new DMatrixRMaj(n, k);
    specificRisks = new double[n];
    for (int j = 0; j < n; j++) {
      double size = Algebra.norm(directions[j]);
      double share = size == 0 ? 0 : Math.max(0, Math.min(1, shares[j]));
      specificRisks[j] = Math.max(floor, risks[j] * Math.sqrt(1 - share));
      double own = specificRisks[j] / risks[j];
      for (int f = 0; f < k && own < 1; f++) {
        loadings.set(j, f, risks[j] * Math.sqrt(1 - own * own) * directions[j][f] / size);
      }
    }
    orient(loadings);
  }

  /** Refuses a history that is too short for the factors, and notes the shorter of the others. */
  private void checkLengths(ReturnSeries series, int factors, Task task) {
    List<String> names = series.assets();
    double[][] returns = series.values();
    notes.addAll(series.notes());
    String reading = notes.isEmpty() ? "" : ". " + String.join(" ", notes);
    require(
        factors >= 0 && factors <= names.size(),
        "factors is %s, but must be from 0 to the number of assets, %s%s",
        factors,
        names.size(),
        reading);
    int[] counts = new int[returns.length];
    for (int j = 0; j < counts.length; j++) {
      task.poll();
      counts[j] = (int) Arrays.stream(returns[j]).filter(value -> !Double.isNaN(value)).count();
      require(
          counts[j] >= factors + 2,
          "column \"%s\" has %s returns, but %s factors need %s; leave it out%s%s",
          names.get(j),
          counts[j],
          factors,
          factors + 2,
          counts[j] < 2 ? "" : " or use at most " + Wording.count(counts[j] - 2, "factor"),
          reading);
    }
    int most = Arrays.stream(counts).max().orElseThrow();
    List<String> brief =
        IntStream.range(0, counts.length)
            .filter(j -> counts[j] < most)
            .mapToObj(j -> Wording.quote(names.get(j)) + " over " + Wording.count(counts[j]))
            .toList();
    if (!brief.isEmpty()) {
      notes.add(
          "Measured over fewer than %s: %s."
              .formatted(Wording.count(most, "period"), Wording.list(brief, Names.SHOWN)));
    }
  }

  /** Returns a row of loadings for each series, and sets the share of it that they explain. */
  private static double[][] factors(double[][] z, BitSet[] has, int k, double[] shares, Task task) {
    int periods = z[0].length;
    Products products = new Products((long) z.length * periods, task);
    double[][] rows =
        Algebra.transposed(PrincipalComponents.projections(z, k, products, task), task);
    Arrays.setAll(rows, j -> Algebra.scaled(1 / Math.sqrt(periods), rows[j]));
    if (Arrays.stream(has).allMatch(own -> own.cardinality() == periods)) {
      Arrays.setAll(shares, j -> Algebra.dot(rows[j], rows[j]));
      return rows;
    }
    GappedFactors fit = new GappedFactors(z, has, rows, products, task);
    for (int j = 0; j < z.length; j++) {
      // By chance, k factors explain more of a short history than of the whole. Take that back,
      // as an adjusted R² does.
      double adjustment = unexplained(k, periods) / unexplained(k, has[j].cardinality());
      shares[j] = 1 - adjustment * (1 - fit.explained(j));
    }
    return fit.loadings();
  }

  /** The share of pure noise that k factors leave, over so many periods. */
  private static double unexplained(int k, int periods) {
    return 1 - k / (periods - 1.0);
  }

  private static BitSet present(double[] series) {
    BitSet present = new BitSet(series.length);
    for (int t = 0; t < series.length; t++) {
      present.set(t, !Double.isNaN(series[t]));
    }
    return present;
  }

  /** Subtracts the mean and returns it, and makes the gaps 0. */
  private static double center(double[] series) {
    double mean = 0;
    int count = 0;
    for (double value : series) {
      if (!Double.isNaN(value)) {
        mean += (value - mean) / ++count; // Unlike a sum, this leaves a constant exactly 0.
      }
    }
    for (int t = 0; t < series.length; t++) {
      series[t] = Double.isNaN(series[t]) ? 0 : series[t] - mean;
    }
    return mean;
  }

  /** Scales centred values to a mean square of 1, and returns their sample standard deviation. */
  private static double standardize(double[] series, int count) {
    double norm = Algebra.norm(series);
    for (int t = 0; t < series.length && norm > 0; t++) {
      series[t] = series[t] / norm * Math.sqrt(count);
    }
    return norm / Math.sqrt(count - 1);
  }

  /** A factor's sign is arbitrary. This one makes the first factor the market, not its opposite. */
  static void orient(DMatrixRMaj loadings) {
    double[] sums = CommonOps_DDRM.sumCols(loadings, null).data;
    CommonOps_DDRM.multCols(loadings, Arrays.stream(sums).map(sum -> sum < 0 ? -1 : 1).toArray());
  }
}
