package io.github.projlcp.tables;

import io.github.projlcp.Constraints;
import io.github.projlcp.Lcp;
import io.github.projlcp.support.Heap;
import io.github.projlcp.support.Task;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.Columns.Allow;
import io.github.projlcp.tables.reading.Cells;
import io.github.projlcp.tables.reading.ColumnNames;
import io.github.projlcp.tables.reading.DoubleColumns;
import io.github.projlcp.tables.reading.FileTable;
import io.github.projlcp.tables.reading.Numbers;
import io.github.projlcp.tables.reading.Numbers.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The problem table, in both directions. Format version 2 is version 1 with least squares. */
final class ProblemTable {
  /** The last relation in a header counts, so a constraint's name may hold one too. */
  private static final Pattern CONSTRAINT =
      Pattern.compile("(?s)(?<name>.*?)(?<relation>==?|>=|<=|≥|≤)(?<side>[^=<>≥≤]*)");

  /** A row of least squares, with its entry of b. A relation would make it a constraint. */
  private static final Pattern OBSERVATION = Pattern.compile("[^=≥≤]*~[^=≥≤]*");

  private static final String FORMS = "phi1… with u1…, or d with f1… (and perhaps g1…), or m1…";

  private record Constraint(String name, DMatrixRMaj row, double side) {}

  private final Table table;
  private final Columns columns;
  private final Set<Column<?>> used = Collections.newSetFromMap(new IdentityHashMap<>());

  private ProblemTable(Table table) {
    this.table = table;
    this.columns = new Columns(table);
  }

  static Lcp read(Table table) {
    ProblemTable reader = new ProblemTable(table);
    Lcp problem;
    try (Task task = Task.begin("Making the problem")) {
      task.show();
      problem = reader.constrained(reader.bounded(reader.unconstrained()));
    }
    for (Column<?> column : table.columns()) {
      // Ignoring a mistyped "uper" or "f4" would solve another problem.
      if (!reader.used.contains(column)
          && Columns.isNumeric(column)
          && column.countMissing() < column.size()) {
        throw reader.columns.error(
            "has numbers in the column "
                + Wording.quote(column.name())
                + ", which is no part of this problem. Rename it (numbered columns go from 1 without"
                + " a gap; a constraint reads \"budget = 1\"), or remove it with Table.removeColumns");
      }
    }
    return reader
        .take(ColumnNames.NAME)
        .map(Columns::texts)
        .map(problem::withNames)
        .orElse(problem);
  }

  private Lcp unconstrained() {
    List<Column<?>> observations =
        table.columns().stream().filter(c -> OBSERVATION.matcher(c.name()).matches()).toList();
    boolean leastSquares = !observations.isEmpty() && columns.find("q").isEmpty();
    double[] q = leastSquares ? new double[0] : required("q");
    if (table.rowCount() == 0) {
      throw columns.error("has no rows");
    }
    if (leastSquares) {
      return leastSquares(observations);
    }
    List<Column<?>> phi = numbered("phi");
    List<Column<?>> m = numbered("m");
    boolean diagonal = columns.find("d").isPresent();
    if ((phi.isEmpty() ? 0 : 1) + (m.isEmpty() ? 0 : 1) + (diagonal ? 1 : 0) != 1) {
      throw columns.error("must give M in exactly one way: by the columns " + FORMS);
    }
    if (!m.isEmpty()) {
      return Lcp.dense(matrix("m", m, q.length, "row"), q);
    }
    if (!phi.isEmpty()) {
      DMatrixRMaj u = matrix("u", numbered("u"), phi.size(), "phi column");
      return Lcp.projective(
          columns.matrix(phi, Allow.FINITE), CommonOps_DDRM.transpose(u, null), q);
    }
    double[] d = diagonal();
    DMatrixRMaj f = columns.matrix(numbered("f"), Allow.FINITE);
    List<Column<?>> g = numbered("g");
    return g.isEmpty()
        ? Lcp.diagonalPlusLowRank(d, f, q)
        : Lcp.diagonalPlusLowRank(d, f, matrix("g", g, f.numCols, "f column"), q);
  }

  private Lcp leastSquares(List<Column<?>> observations) {
    used.addAll(observations);
    int n = table.rowCount();
    double[] b = observations.stream().mapToDouble(this::target).toArray();
    DMatrixRMaj transposed = columns.matrix(observations, Allow.FINITE);
    double[] d = columns.find("d").isPresent() ? diagonal() : new double[n];
    Lcp problem =
        Lcp.leastSquares(
            n, (column, j) -> Arrays.setAll(column, i -> transposed.get(j, i)), b, d[0]);
    if (problem.form() == Lcp.Form.DIAGONAL_PLUS_LOW_RANK) {
      return problem.withDiagonal(d);
    }
    require(
        "d",
        row -> d[row] == d[0],
        "with as many observations as variables or more, all must have the same penalty");
    return problem;
  }

  private double target(Column<?> observation) {
    String header = observation.name();
    return side(
        "observation", observation, header.substring(header.lastIndexOf('~') + 1), Double.NaN);
  }

  private double[] diagonal() {
    double[] d = required("d");
    require("d", row -> d[row] >= 0, "d cannot be negative");
    return d;
  }

  private Lcp bounded(Lcp problem) {
    double[] lower =
        take("lower").map(c -> columns.vector(c, Allow.INFINITE)).orElseGet(problem::lower);
    double[] upper =
        take("upper").map(c -> columns.vector(c, Allow.INFINITE)).orElseGet(problem::upper);
    require("lower", row -> lower[row] < Double.POSITIVE_INFINITY, "a lower bound cannot be inf");
    require("upper", row -> upper[row] > Double.NEGATIVE_INFINITY, "an upper bound cannot be -inf");
    require(
        "upper",
        row -> lower[row] <= upper[row],
        "the upper bound is below the lower (0 unless given)");
    return problem.withBounds(lower, upper);
  }

  private Lcp constrained(Lcp problem) {
    List<Constraint> equalities = new ArrayList<>();
    List<Constraint> inequalities = new ArrayList<>();
    for (Column<?> column : table.columns()) {
      Matcher header = CONSTRAINT.matcher(column.name());
      if (header.matches()) {
        used.add(column);
        String relation = header.group("relation");
        double sign = relation.equals("<=") || relation.equals("≤") ? -1 : 1;
        DMatrixRMaj row = columns.matrix(List.of(column), Allow.FINITE);
        CommonOps_DDRM.scale(sign, row);
        double noLimit = relation.startsWith("=") ? Double.NaN : sign * Double.NEGATIVE_INFINITY;
        double side = sign * side("constraint", column, header.group("side"), noLimit);
        (relation.startsWith("=") ? equalities : inequalities)
            .add(new Constraint(header.group("name").strip(), row, side));
      }
    }
    return problem
        .withEqualities(rows(equalities), sides(equalities), names(equalities))
        .withInequalities(rows(inequalities), sides(inequalities), names(inequalities));
  }

  /** The number in a header follows its own decimal mark or, if it shows none, the file's. */
  private double side(String what, Column<?> column, String number, double noLimit) {
    String text = Cells.strip(number);
    Mark mark = Numbers.mark(text);
    Set<Mark> inFile = FileTable.marks(table);
    if (mark == Mark.AMBIGUOUS && inFile.size() == 1) {
      mark = inFile.iterator().next();
    }
    double side = Numbers.parse(text, mark == Mark.COMMA);
    if (mark == Mark.AMBIGUOUS || !(Double.isFinite(side) || side == noLimit)) {
      throw columns.error(
          "has the %s %s, in which %s"
                  .formatted(what, Wording.quote(column.name()), Wording.quote(text))
              + (mark == Mark.AMBIGUOUS
                  ? " could have a decimal mark or a thousands separator. Say which with ReadOptions.decimalMark"
                  : " is not a finite number"));
    }
    return side;
  }

  private DMatrixRMaj rows(List<Constraint> constraints) {
    double[] data =
        constraints.stream().flatMapToDouble(c -> Arrays.stream(c.row().data)).toArray();
    return DMatrixRMaj.wrap(constraints.size(), table.rowCount(), data);
  }

  private static double[] sides(List<Constraint> constraints) {
    return constraints.stream().mapToDouble(Constraint::side).toArray();
  }

  private static List<String> names(List<Constraint> constraints) {
    return constraints.stream().map(Constraint::name).toList();
  }

  private Optional<Column<?>> take(String name) {
    Optional<Column<?>> column = columns.find(name);
    column.ifPresent(used::add);
    return column;
  }

  private double[] required(String name) {
    return columns.vector(take(name).orElseGet(() -> columns.get(name)), Allow.FINITE);
  }

  /** Takes the columns stem1, stem2 and so on, as far as they go. */
  private List<Column<?>> numbered(String stem) {
    return IntStream.iterate(1, j -> j + 1)
        .mapToObj(j -> take(stem + j))
        .takeWhile(Optional::isPresent)
        .<Column<?>>map(Optional::orElseThrow)
        .toList();
  }

  private DMatrixRMaj matrix(String stem, List<Column<?>> found, int count, String each) {
    if (found.size() != count) {
      String fault =
          found.size() < count
              ? "lacks " + stem + (found.size() + 1)
              : "also has " + stem + (count + 1);
      throw columns.error(
          "needs the columns %s1…%s, one for each %s, but %s"
              .formatted(stem, stem + count, each, fault));
    }
    return columns.matrix(found, Allow.FINITE);
  }

  private void require(String column, IntPredicate holds, String rule) {
    for (int row = 0; row < table.rowCount(); row++) {
      if (!holds.test(row)) {
        throw new IllegalArgumentException(FileTable.place(table, row, column) + ": " + rule);
      }
    }
  }

  static Table write(Lcp problem) {
    List<Column<?>> out = new ArrayList<>();
    problem.names().ifPresent(names -> out.add(StringColumn.create(ColumnNames.NAME, names)));
    if (problem.isLeastSquares()) {
      addObservations(out, problem);
    } else {
      addMatrixAndQ(out, problem);
    }
    if (Arrays.stream(problem.lower()).anyMatch(bound -> Double.compare(bound, 0) != 0)) {
      out.add(DoubleColumns.of("lower", problem.lower()));
    }
    if (Arrays.stream(problem.upper()).anyMatch(Double::isFinite)) {
      out.add(DoubleColumns.of("upper", problem.upper()));
    }
    add(out, " = ", problem.equalities());
    add(out, " >= ", problem.inequalities());
    return FileTable.of("problem", out);
  }

  private static void addMatrixAndQ(List<Column<?>> out, Lcp problem) {
    out.add(DoubleColumns.of("q", problem.q()));
    switch (problem.form()) {
      case PROJECTIVE -> {
        add(out, "phi", problem.phi());
        add(out, "u", CommonOps_DDRM.transpose(problem.u(), null));
      }
      case DIAGONAL_PLUS_LOW_RANK -> {
        out.add(DoubleColumns.of("d", problem.d()));
        add(out, "f", problem.f());
        if (problem.hasG()) {
          add(out, "g", problem.g());
        }
      }
      case DENSE -> add(out, "m", problem.toDense());
    }
  }

  private static void addObservations(List<Column<?>> out, Lcp problem) {
    double[] b = problem.b();
    out.add(DoubleColumns.of("d", problem.d()));
    add(out, "a", CommonOps_DDRM.transpose(problem.a(), null));
    for (int i = 0; i < b.length; i++) {
      Column<?> row = out.get(out.size() - b.length + i);
      row.setName(row.name() + " ~ " + Numbers.formatUnambiguously(b[i]));
    }
  }

  private static void add(List<Column<?>> out, String stem, DMatrixRMaj matrix) {
    Heap.require("The problem's table", matrix.getNumElements());
    try (Task task = Task.begin("Making the columns " + stem + "1…")) {
      for (int j = 0; j < matrix.numCols; j++) {
        task.advance(j, matrix.numCols);
        out.add(
            DoubleColumns.of(stem + (j + 1), CommonOps_DDRM.extractColumn(matrix, j, null).data));
      }
    }
  }

  private static void add(List<Column<?>> out, String relation, Constraints constraints) {
    DMatrixRMaj a = constraints.a();
    double[] b = constraints.b();
    Set<String> headers = new HashSet<>();
    for (int i = 0; i < b.length; i++) {
      String header = constraints.names().get(i) + relation + Numbers.formatUnambiguously(b[i]);
      if (!headers.add(header.trim().toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "Two constraints would have the header %s. Give them different names"
                .formatted(Wording.quote(header)));
      }
      out.add(DoubleColumns.of(header, CommonOps_DDRM.extractRow(a, i, null).data));
    }
  }
}
