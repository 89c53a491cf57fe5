package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The thin QR factorization of columns that come and go. A new column may be longer than the
 * earlier ones, which then end in zeros.
 */
public final class UpdatedQr {
  private final List<double[]> q = new ArrayList<>();

  /** R by columns, each down to the diagonal. */
  private final List<double[]> r = new ArrayList<>();

  private int rows;

  /** Adds a last column, which must not lie in the span of the others. */
  public void add(double[] column) {
    rows = Math.max(rows, column.length);
    double[] rest = Arrays.copyOf(column, rows);
    double[] coordinates = Arrays.copyOf(project(rest), q.size() + 1);
    double length = Math.sqrt(Vectors.dot(rest, rest, 0, rows));
    Arrays.setAll(rest, i -> rest[i] / length);
    coordinates[q.size()] = length;
    q.add(rest);
    r.add(coordinates);
  }

  /** Removes a column. Givens rotations make R a triangle again. */
  public void remove(int position) {
    r.remove(position);
    for (int j = position; j < r.size(); j++) {
      double length = Math.hypot(r.get(j)[j], r.get(j)[j + 1]);
      double cos = r.get(j)[j] / length;
      double sin = r.get(j)[j + 1] / length;
      for (double[] column : r.subList(j, r.size())) {
        double above = column[j];
        column[j] = cos * above + sin * column[j + 1];
        column[j + 1] = cos * column[j + 1] - sin * above;
      }
      double[] first = Arrays.copyOf(q.get(j), rows);
      double[] second = Arrays.copyOf(q.get(j + 1), rows);
      for (int i = 0; i < rows; i++) {
        double above = first[i];
        first[i] = cos * above + sin * second[i];
        second[i] = cos * second[i] - sin * above;
      }
      q.set(j, first);
      q.set(j + 1, second);
      r.set(j, Arrays.copyOf(r.get(j), j + 1));
    }
    q.remove(r.size());
  }

  /** Returns the columns' least-squares weights for b, and replaces b by the residual. */
  public double[] solve(double[] b) {
    double[] rest = Arrays.copyOf(b, Math.max(rows, b.length));
    double[] x = project(rest);
    System.arraycopy(rest, 0, b, 0, b.length);
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] /= r.get(j)[j];
      Vectors.addMultiple(-x[j], r.get(j), 0, j, x);
    }
    return x;
  }

  /**
   * Takes the span out of v, and returns Qᵀv. The second round makes what is left orthogonal to its
   * own last digits, however little it is.
   */
  private double[] project(double[] v) {
    double[] coordinates = new double[q.size()];
    for (int round = 0; round < 2; round++) {
      for (int j = 0; j < coordinates.length; j++) {
        double[] axis = q.get(j);
        double part = Vectors.dot(axis, v, 0, axis.length);
        Vectors.addMultiple(-part, axis, 0, axis.length, v);
        coordinates[j] += part;
      }
    }
    return coordinates;
  }
}
