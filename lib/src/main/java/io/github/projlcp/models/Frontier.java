package io.github.projlcp.models;

import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Efficient portfolios, from that of least risk to that of greatest expected return. */
public final class Frontier {
  private final RiskModel model;
  private final List<Allocation> points;

  Frontier(RiskModel model, List<Allocation> points) {
    this.model = model;
    this.points = List.copyOf(points);
  }

  /** {@return the risk model that the points are efficient under} */
  public RiskModel model() {
    return model;
  }

  /** {@return the portfolios, the safest first} */
  public List<Allocation> points() {
    return points;
  }

  /** {@return each point's risk} */
  public double[] risks() {
    return points.stream().mapToDouble(Allocation::risk).toArray();
  }

  /** {@return each point's expected return} */
  public double[] expectedReturns() {
    return points.stream().mapToDouble(Allocation::expectedReturn).toArray();
  }

  /** {@return a new table of each point's risk, expected return, holdings and iterations} */
  public Table toTable() {
    return Table.create(
        "frontier",
        DoubleColumn.create("risk", risks()),
        DoubleColumn.create("expected return", expectedReturns()),
        IntColumn.create("holdings", points.stream().mapToInt(Allocation::count)),
        IntColumn.create("iterations", points.stream().mapToInt(p -> p.solution().iterations())));
  }

  /** {@return the {@link Allocation#warnings} of all points, each once} */
  public List<String> warnings() {
    return model.warnings(asset -> points.stream().anyMatch(point -> point.holds(asset)));
  }

  @Override
  public String toString() {
    return "Efficient frontier of " + points.size() + " portfolios" + RiskModel.lines(warnings());
  }
}
