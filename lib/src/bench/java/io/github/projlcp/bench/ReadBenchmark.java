package io.github.projlcp.bench;

import io.github.projlcp.tables.Tables;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Times {@code Tables.read} beside Tablesaw's own reader, on generated rows of 32 numbers. */
public final class ReadBenchmark {
  private static final int COLUMNS = 32;
  private static final int ROUNDS = 3;
  private static final List<Function<Path, Table>> READERS =
      List.of(Tables::read, path -> Table.read().csv(path.toFile()));

  private ReadBenchmark() {}

  /** Takes the number of rows, by default a million, and prints both times and their ratio. */
  public static void main(String[] args) throws IOException {
    int rows = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
    Path path = Files.createTempFile("projlcp-read", ".csv");
    try {
      for (boolean rounded : new boolean[] {true, false}) {
        generate(path, rows, rounded);
        compare(rows + " rows, " + (rounded ? "4 decimals" : "every digit"), path);
      }
    } finally {
      Files.delete(path);
    }
  }

  private static void generate(Path path, int rows, boolean rounded) throws IOException {
    Random random = new Random(1);
    try (Writer out = Files.newBufferedWriter(path)) {
      out.write(
          IntStream.range(0, COLUMNS).mapToObj(j -> "c" + j).collect(Collectors.joining(",")));
      for (long cell = 0; cell < (long) rows * COLUMNS; cell++) {
        double value = random.nextGaussian();
        out.write(cell % COLUMNS == 0 ? '\n' : ',');
        out.write(Double.toString(rounded ? Math.rint(value * 1e4) / 1e4 : value));
      }
    }
  }

  /** The readers take turns, and each is credited with its best round. */
  private static void compare(String label, Path path) {
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    double[] wall = {Double.MAX_VALUE, Double.MAX_VALUE};
    double[] cpu = wall.clone();
    int[] hashes = new int[2];
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
      int reader = turn % 2;
      System.gc();
      long cpuStart = thread.getCurrentThreadCpuTime();
      long start = System.nanoTime();
      Table table = READERS.get(reader).apply(path);
      wall[reader] = Math.min(wall[reader], (System.nanoTime() - start) / 1e9);
      cpu[reader] = Math.min(cpu[reader], (thread.getCurrentThreadCpuTime() - cpuStart) / 1e9);
      hashes[reader] = hash(table);
    }
    if (hashes[0] != hashes[1]) {
      throw new IllegalStateException("The two readers disagree on " + label);
    }
    System.out.printf(
        Locale.ROOT,
        "%s: Tables.read %.2f s, Tablesaw %.2f s, ratio %.2f (by the thread's CPU time %.2f)%n",
        label,
        wall[0],
        wall[1],
        wall[0] / wall[1],
        cpu[0] / cpu[1]);
  }

  private static int hash(Table table) {
    return Arrays.hashCode(
        IntStream.range(0, COLUMNS)
            .map(j -> Arrays.hashCode(table.doubleColumn(j).asDoubleArray()))
            .toArray());
  }
}
