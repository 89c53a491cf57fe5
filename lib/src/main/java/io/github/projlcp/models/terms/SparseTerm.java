package io.github.projlcp.models.terms;

import io.github.projlcp.linalg.kernels.SparseForms;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.models.saved.FitReader;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.saved.Line;
import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.SparseColumn;
import io.github.projlcp.tables.SparseRow;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A {@link SparseColumn} as a feature for each index that the training rows have. Any other index
 * has no weight, as would a column of zeros.
 */
final class SparseTerm implements Term {
  static final String KIND = "sparse";

  private static final String MISSING = "the value is missing";

  private final String column;

  /** In ascending order. */
  private final int[] indices;

  private final Int2IntOpenHashMap featureOf = new Int2IntOpenHashMap();

  private SparseTerm(String column, int[] indices) {
    this.column = column;
    this.indices = indices;
    featureOf.defaultReturnValue(-1);
    for (int feature = 0; feature < indices.length; feature++) {
      featureOf.put(indices[feature], feature);
    }
  }

  static SparseTerm of(SampleColumn source) {
    IntOpenHashSet seen = new IntOpenHashSet();
    for (SparseRow row : rows(source)) {
      for (int k = 0; k < row.size(); k++) {
        seen.add(row.index(k));
      }
    }
    return new SparseTerm(source.name(), seen.intStream().sorted().toArray());
  }

  private static SparseRow[] rows(SampleColumn source) {
    if (!(source.column instanceof SparseColumn cells)) {
      throw Checks.error(
          "column %s must hold sparse rows, as in training; read its file with Tables.readLibsvm",
          Wording.quote(source.name()));
    }
    SparseRow[] rows = new SparseRow[source.rows.length];
    for (int i = 0; i < rows.length; i++) {
      SparseRow row = cells.get(source.rows[i]);
      if (row == null) {
        throw source.error(i, MISSING);
      }
      rows[i] = row;
    }
    return rows;
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  @Override
  public List<String> features() {
    return Arrays.stream(indices).mapToObj(index -> column + "[" + index + "]").toList();
  }

  @Override
  public Form form() {
    return Form.SPARSE;
  }

  @Override
  public boolean isIndicator(int feature) {
    return false;
  }

  @Override
  public double standIn(int feature) {
    return Double.NaN;
  }

  @Override
  public String treatment() {
    return "sparse rows, with a feature for each index that occurs: "
        + Wording.count(indices.length);
  }

  @Override
  public Tall block(Sample sample) {
    SparseRow[] rows = rows(sample.column(column));
    int entries = Math.toIntExact(Arrays.stream(rows).mapToLong(SparseRow::size).sum());
    Heap.require("the features of " + Wording.quote(column), 4.0 * entries);
    int[] starts = new int[rows.length + 1];
    int[] features = new int[entries];
    double[] values = new double[entries];
    for (int i = 0, next = 0; i < rows.length; starts[++i] = next) {
      for (int k = 0; k < rows[i].size(); k++) {
        features[next] = featureOf.get(rows[i].index(k));
        values[next] = rows[i].value(k);
        next += features[next] < 0 ? 0 : 1;
      }
    }
    return SparseForms.ofRows(indices.length, starts, features, values);
  }

  /**
   * It adds up each row in its own order, which the choice of a block's dense columns would not.
   */
  @Override
  public void addScores(Sample sample, double[] weights, double[] sums) {
    SparseRow[] rows = rows(sample.column(column));
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows[i].size(); k++) {
        int feature = featureOf.get(rows[i].index(k));
        sums[i] += feature < 0 ? 0 : weights[feature] * rows[i].value(k);
      }
    }
  }

  @Override
  public void findUnusable(Sample sample, ObjIntConsumer<Unusable> found) {
    SampleColumn source = sample.column(column);
    for (int i = 0; i < sample.size(); i++) {
      if (source.column.isMissing(source.rows[i])) {
        found.accept(new Unusable(column, "", () -> MISSING, null, false), i);
      }
    }
  }

  @Override
  public void save(FitWriter out) {
    out.line("term", KIND, column);
    out.indented(() -> out.line("indices", Arrays.stream(indices).boxed().toArray()));
  }

  static SparseTerm load(Line head, FitReader in) {
    String column = head.text();
    Line line = in.line("indices");
    IntArrayList indices = new IntArrayList();
    for (int last = -1; line.hasMore(); last = indices.topInt()) {
      indices.add(line.count());
      line.require(indices.topInt() > last, "the indices do not ascend");
    }
    return new SparseTerm(column, indices.toIntArray());
  }
}
