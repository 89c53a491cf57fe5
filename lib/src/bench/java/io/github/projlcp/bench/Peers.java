package io.github.projlcp.bench;

import static io.github.projlcp.bench.Job.since;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import io.github.projlcp.bench.Job.Run;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_MT_DDRM;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The Java peers. Each gets its input in its own form before the clock starts. */
final class Peers {
  private Peers() {}

  /** LIBLINEAR's primal solver. Row i has the label (−1)ⁱ and the features (−1)ⁱzᵢ. */
  static Supplier<Run> liblinear(Data data) {
    DMatrixRMaj z = data.f();
    Problem problem = new Problem();
    problem.l = z.numRows;
    problem.n = z.numCols;
    problem.bias = -1;
    problem.y = IntStream.range(0, z.numRows).mapToDouble(i -> 1 - 2 * (i % 2)).toArray();
    problem.x = new Feature[z.numRows][];
    for (int i = 0; i < z.numRows; i++) {
      int row = i;
      problem.x[i] =
          IntStream.range(0, z.numCols)
              .filter(j -> z.get(row, j) != 0)
              .mapToObj(j -> new FeatureNode(j + 1, problem.y[row] * z.get(row, j)))
              .toArray(Feature[]::new);
    }
    Linear.disableDebugOutput();
    Parameter parameter = new Parameter(SolverType.L2R_L2LOSS_SVC, 1, 1e-8);
    return () -> {
      long began = System.nanoTime();
      Model model = Linear.train(problem, parameter);
      return new Run(since(began), model::getFeatureWeights);
    };
  }

  /**
   * The portfolio with t = Fᵀx. A model starts from its last answer, so each run gets a new one.
   */
  static Supplier<Run> ojAlgo(Data data) {
    int n = data.f().numRows;
    return () -> {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      Expression objective = model.addExpression("objective").weight(1);
      Expression budget = model.addExpression("budget").level(1);
      for (int i = 0; i < n; i++) {
        Variable x = model.addVariable().lower(0);
        objective.set(x, x, data.d()[i] / 2).set(x, data.q()[i]);
        budget.set(x, 1);
      }
      for (int j = 0; j < data.f().numCols; j++) {
        Variable t = model.addVariable();
        objective.set(t, t, 0.5);
        Expression exposure = model.addExpression("factor " + j).level(0).set(t, -1);
        for (int i = 0; i < n; i++) {
          if (data.f().get(i, j) != 0) {
            exposure.set(i, data.f().get(i, j));
          }
        }
      }
      long began = System.nanoTime();
      Optimisation.Result result = model.minimise();
      return new Run(
          since(began), () -> IntStream.range(0, n).mapToDouble(result::doubleValue).toArray());
    };
  }

  /** FᵀWF as AᵀA on all cores, with A = √W·F given. */
  static Supplier<Run> ejml(Data data) {
    DMatrixRMaj a = data.f().copy();
    for (int i = 0; i < a.data.length; i++) {
      a.data[i] /= Math.sqrt(data.d()[i / a.numCols]);
    }
    DMatrixRMaj product = new DMatrixRMaj(a.numCols, a.numCols);
    return () -> {
      long began = System.nanoTime();
      CommonOps_MT_DDRM.multTransA(a, a, product);
      return new Run(since(began), product::getData);
    };
  }

  /** ΦᵀΦ twice: a yardstick, with no answer to compare. */
  static Supplier<Run> ejmlTwice(Data data) {
    DMatrixRMaj product = new DMatrixRMaj(data.f().numCols, data.f().numCols);
    return () -> {
      long began = System.nanoTime();
      CommonOps_DDRM.multTransA(data.f(), data.f(), product);
      CommonOps_DDRM.multTransA(data.f(), data.f(), product);
      return new Run(since(began), () -> new double[0]);
    };
  }
}
