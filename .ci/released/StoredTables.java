import io.github.projlcp.Constraints;
import io.github.projlcp.Lcp;
import io.github.projlcp.Solution;
import io.github.projlcp.Status;
import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * "write FOLDER", run on a release, stores tables, and beside each a listing of every bit that it
 * should hold. "read FOLDER", run on today's library, reads the tables and compares the listings.
 */
final class StoredTables {
  private static final String LISTING = ".listing";
  private static final int MOST_SHOWN = 40;

  private StoredTables() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    if (args[0].equals("write")) {
      write(folder, Problems.all());
    } else {
      System.exit(read(folder) ? 0 : 1);
    }
  }

  /** Stores each problem under its name, and its solution if it has one. */
  static void write(Path folder, Map<String, Lcp> problems) throws IOException {
    for (Map.Entry<String, Lcp> entry : problems.entrySet()) {
      Lcp problem = entry.getValue();
      store(folder, "problem-" + entry.getKey(), Tables.of(problem), listing(problem));
      Solution solution = problem.solve();
      if (solution.status() == Status.SOLVED) {
        Table answer = Tables.of(solution);
        store(folder, "solution-" + entry.getKey(), answer, listing(answer));
      }
    }
  }

  private static void store(Path folder, String name, Table table, List<String> listing)
      throws IOException {
    for (String file : List.of(name + ".csv", name + ".tsv")) {
      Tables.write(table, folder.resolve(file));
      Files.write(folder.resolve(file + LISTING), listing);
    }
  }

  private static boolean read(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> !file.toString().endsWith(LISTING)).sorted().toList();
    }
    int failed = 0;
    for (Path file : files) {
      String fault = fault(file, Files.readAllLines(Path.of(file + LISTING)));
      if (!fault.isEmpty() && ++failed <= MOST_SHOWN) {
        System.err.println(file.getFileName() + ": " + fault);
        Files.readAllLines(file).stream()
            .limit(5)
            .forEach(l -> System.err.printf("  | %.100s%n", l));
      }
    }
    System.out.println(failed + " of " + files.size() + " stored tables came back otherwise.");
    return failed == 0 && !files.isEmpty();
  }

  private static String fault(Path file, List<String> stored) {
    List<String> found;
    try {
      Table table = Tables.read(file);
      boolean isProblem = file.getFileName().toString().startsWith("problem");
      found = isProblem ? listing(Tables.lcp(table)) : listing(table);
    } catch (RuntimeException e) {
      return e.toString();
    }
    for (int i = 0; i < Math.min(stored.size(), found.size()); i++) {
      if (!stored.get(i).equals(found.get(i))) {
        return "stored " + stored.get(i) + ", but read " + found.get(i);
      }
    }
    return stored.size() == found.size()
        ? ""
        : stored.size() + " items came back as " + found.size();
  }

  private static List<String> listing(Lcp problem) {
    List<String> out = new ArrayList<>(List.of(problem.form() + " of size " + problem.size()));
    problem.names().ifPresent(names -> add(out, "name", names));
    add(out, "q", problem.q());
    add(out, "lower", problem.lower());
    add(out, "upper", problem.upper());
    add(out, "equality", problem.equalities());
    add(out, "inequality", problem.inequalities());
    if (problem.form() == Lcp.Form.PROJECTIVE) {
      add(out, "phi", problem.phi().data);
      add(out, "u", problem.u().data);
    } else if (problem.form() == Lcp.Form.DENSE) {
      add(out, "m", problem.toDense().data);
    } else {
      add(out, "d", problem.d());
      add(out, "f", problem.f().data);
      add(out, problem.hasG() ? "g" : "f again", problem.g().data);
    }
    return out;
  }

  private static List<String> listing(Table table) {
    List<String> out = new ArrayList<>(List.of(table.rowCount() + " rows"));
    for (Column<?> column : table.columns()) {
      out.add(column.name() + " of type " + column.type());
      if (column instanceof NumericColumn<?> numbers) {
        add(out, column.name(), numbers.asDoubleArray());
      } else {
        add(out, column.name(), column.asStringColumn().asList());
      }
    }
    return out;
  }

  private static void add(List<String> out, String what, Constraints constraints) {
    add(out, what + " name", constraints.names());
    add(out, what + " a", constraints.a().data);
    add(out, what + " b", constraints.b());
  }

  private static void add(List<String> out, String what, double[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      out.add(what + "[" + i + "] = " + Double.toHexString(numbers[i]));
    }
  }

  private static void add(List<String> out, String what, List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      StringBuilder line = new StringBuilder(what + "[" + i + "] = \"");
      for (char c : texts.get(i).toCharArray()) {
        line.append(c >= ' ' && c <= '~' && c != '\\' ? c : "\\u%04x".formatted((int) c));
      }
      out.add(line.append('"').toString());
    }
  }
}
