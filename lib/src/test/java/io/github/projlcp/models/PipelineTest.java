package io.github.projlcp.models;

import static io.github.projlcp.models.Fixtures.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.models.linear.Classification;
import io.github.projlcp.models.linear.Loss;
import io.github.projlcp.models.linear.Pinball;
import io.github.projlcp.models.linear.Predictor;
import io.github.projlcp.models.linear.Regression;
import io.github.projlcp.models.saved.FitWriter;
import io.github.projlcp.models.terms.Design;
import io.github.projlcp.models.terms.Sample;
import io.github.projlcp.models.terms.Term;
import io.github.projlcp.models.terms.Terms;
import io.github.projlcp.models.terms.TrainingSet;
import io.github.projlcp.models.terms.Unusable;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The seams of the linear models: a loss, a term and a predictor each stand alone. */
class PipelineTest {
  private static final int ROWS = 500;

  /** ½(t − s)², which no model of the library has. */
  private static final Loss SQUARED =
      (target, cost) ->
          new Loss.Conjugate(1 / cost, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The product of two columns, which no model of the library has. */
  private record Product(List<String> columns) implements Term {
    @Override
    public List<String> features() {
      return List.of(String.join(" × ", columns));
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
    public void findUnusable(Sample sample, ObjIntConsumer<Unusable> found) {
      Terms.of(columns).having(j -> true).forEach(term -> term.findUnusable(sample, found));
    }

    @Override
    public void save(FitWriter out) {
      out.line("term", "product", columns.get(0), columns.get(1));
    }

    @Override
    public String treatment() {
      return "multiplied";
    }

    @Override
    public Tall block(Sample sample) {
      Tall factors = Terms.of(columns).block(sample, (block, first) -> block);
      int last = factors.width() - 1;
      return new Tall(
          factors.rows, Vectors.of(factors.rows, i -> factors.get(i, 0) * factors.get(i, last)));
    }
  }

  private final Random random = new Random(1);
  private final DMatrixRMaj a = Fixtures.gaussian(ROWS, 3, random);
  private final double[] costs = random.doubles(ROWS, 0.5, 2).toArray();

  @Test
  void aNewLossFitsANumberAsTheNormalEquationsDo() {
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> 5 + a.get(i, 0) + random.nextGaussian())
            .toArray();
    Regression regression = new Regression(TrainingSet.ofNumbers(design(y)));
    assertClose(normalEquations(y, 0), all(regression.fit(SQUARED, null).predictor()), 1e-10);
  }

  @Test
  void aNewLossFitsLabelsAsThePenalizedNormalEquationsDo() {
    for (int count : new int[] {2, 3}) {
      double[] labels = random.ints(ROWS, 0, count).asDoubleStream().toArray();
      List<Predictor> predictors =
          new Classification(design(labels), null, false)
              .fit("Fitting", SQUARED, null)
              .classifier()
              .predictors();
      double[] last = Arrays.stream(labels).map(label -> label == count - 1 ? 1 : -1).toArray();
      assertClose(normalEquations(last, 1), all(predictors.get(predictors.size() - 1)), 1e-10);
    }
  }

  @Test
  void aNewTermIsFittedNotedAndAppliedToNewRows() {
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> 1 + 2 * a.get(i, 0) + 3 * a.get(i, 0) * a.get(i, 1))
            .toArray();
    Design design = design(y).only("c0").withTerm(sample -> new Product(List.of("c0", "c1")));
    Predictor fit =
        new Regression(TrainingSet.ofNumbers(design)).fit(new Pinball(0.5), null).predictor();
    assertClose(new double[] {2, 3, 1}, all(fit), 1e-10);
    assertEquals(List.of("c0", "c0 × c1"), fit.terms().names.list());
    assertEquals(List.of("\"c0\", \"c1\": multiplied."), fit.terms().sentences());
    assertEquals(List.of("c2", "cost"), fit.terms().unused);
    assertEquals(
        1 + 2 * 4 + 3 * 4 * 5, fit.scores(Sample.of(Fixtures.csv("c1,c0", "5,4")))[0], 1e-8);
  }

  @Test
  void aTermOfOneColumnTakesThePlaceOfItsUsualOne() {
    Design design = design(costs).withTerm(sample -> new Product(List.of("c1")));
    assertEquals(List.of("c0", "c2", "c1"), TrainingSet.ofNumbers(design).terms().names.list());
  }

  @Test
  void aPredictorReachesNoSolveAndNoTrainingRow() throws IllegalAccessException {
    Table table =
        Fixtures.table(a)
            .addColumns(
                StringColumn.create("kind", random.ints(ROWS, 0, 3).mapToObj(c -> "k" + c)));
    table.column("c1").setMissing(7);
    SvmFit svm = Svm.of(table, "kind").prepare().fit();
    QuantileFit median = QuantileRegression.of(table, "c0").prepare().fit();
    RidgeFit ridge = NonnegativeRidge.of(table, "c0").prepare().fit(1);
    for (Object predictor : List.of(svm.trained.classifier(), median.predictor, ridge.predictor)) {
      assertFalse(reachesTraining(predictor));
    }
    for (Object control : List.of(svm, median, ridge, table.column("c0"), List.of(costs))) {
      assertTrue(reachesTraining(control));
    }
  }

  private Design design(double[] y) {
    Table table =
        Fixtures.table(a)
            .addColumns(DoubleColumn.create("cost", costs), DoubleColumn.create("y", y));
    return Design.of(table, "y").weighted("cost");
  }

  /** The weights and then the intercept. */
  private static double[] all(Predictor fit) {
    return DoubleStream.concat(Arrays.stream(fit.weights()), DoubleStream.of(fit.intercept()))
        .toArray();
  }

  /** Minimizes Σ cost·(y − aᵀw − b)² + penalty·‖w‖², by EJML. */
  private double[] normalEquations(double[] y, double penalty) {
    DMatrixRMaj z = new DMatrixRMaj(ROWS, 4);
    z.fill(1);
    CommonOps_DDRM.insert(a, z, 0, 0);
    DMatrixRMaj weighted = z.copy();
    CommonOps_DDRM.multRows(costs, weighted);
    DMatrixRMaj gram = CommonOps_DDRM.diag(penalty, penalty, penalty, 0);
    CommonOps_DDRM.multAddTransA(weighted, z, gram);
    DMatrixRMaj w = new DMatrixRMaj(4, 1);
    assertTrue(
        CommonOps_DDRM.solve(
            gram, CommonOps_DDRM.multTransA(weighted, new DMatrixRMaj(y), null), w));
    return w.data;
  }

  private static boolean reachesTraining(Object root) throws IllegalAccessException {
    return reachesTraining(root, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  /** Follows every field, to a solve, a table or anything that is as long as the table. */
  private static boolean reachesTraining(Object object, Set<Object> seen)
      throws IllegalAccessException {
    if (object == null || !seen.add(object)) {
      return false;
    }
    Class<?> type = object.getClass();
    if (object instanceof Solution
        || object instanceof Lcp
        || object instanceof Table
        || (type.isArray() && Array.getLength(object) >= ROWS)) {
      return true;
    }
    if (object instanceof Object[] items) {
      for (Object item : items) {
        if (reachesTraining(item, seen)) {
          return true;
        }
      }
    }
    if (type.getModule().isNamed()) { // The JDK's own fields are closed.
      return (object instanceof Collection<?> items && reachesTraining(items.toArray(), seen))
          || (object instanceof Map<?, ?> map
              && reachesTraining(List.of(map.keySet(), map.values()), seen));
    }
    for (; !type.getModule().isNamed() && !type.isArray(); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        if (!Modifier.isStatic(field.getModifiers()) && reachesTraining(field.get(object), seen)) {
          return true;
        }
      }
    }
    return false;
  }
}
