package io.github.projlcp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Times one solver on one problem in this JVM, for main.py. The arguments are the solver, the
 * problem, n, k, the folder of the data, and "once" or "repeat". It prints key=value lines and
 * leaves the answer in the folder.
 */
public final class Job {
  /** Long enough for the JIT to finish with a solver's loops. */
  private static final double WARM_UP_SECONDS = 4;

  private Job() {}

  /** One run. The answer is asked for after the clock has stopped, and only of the last run. */
  record Run(double seconds, Supplier<double[]> answer) {}

  /** Runs the job that the arguments name. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[4]);
    Supplier<Run> solver =
        Files.exists(folder.resolve("table.csv"))
            ? FromFile.solver(args[0], folder.resolve("table.csv"))
            : solver(
                args[0],
                Data.of(args[1], Integer.parseInt(args[2]), Integer.parseInt(args[3]), folder));
    boolean once = args[5].equals("once");
    for (long began = System.nanoTime(); !once && since(began) < WARM_UP_SECONDS; ) {
      solver.get();
    }
    List<Double> times = new ArrayList<>();
    long began = System.nanoTime();
    double[] answer = null;
    while (answer == null) {
      answer = record(solver.get(), times, once, began);
    }
    times.sort(null);
    report("seconds", (times.get(times.size() / 2) + times.get((times.size() - 1) / 2)) / 2);
    report("runs", times.size());
    Data.write(folder.resolve("answer"), answer);
  }

  /**
   * Adds a run's time, and returns its answer if that was enough runs, by the rule of peers.py. A
   * method of its own, so that no run's memory is still held during the next.
   */
  private static double[] record(Run run, List<Double> times, boolean once, long began) {
    times.add(run.seconds());
    double spent = since(began);
    boolean enough = once || spent >= (times.size() >= 5 ? 1 : times.size() >= 3 ? 5 : 15);
    return enough ? run.answer().get() : null;
  }

  private static Supplier<Run> solver(String name, Data data) {
    return switch (name) {
      case "solve" -> Ours.solve(data);
      case "quantile-fit" -> Ours.quantileFit(data);
      case "gram" -> Ours.gram(data);
      case "step" -> Ours.step(data, false);
      case "dense-step" -> Ours.step(data, true);
      case "warm-frontier" -> Ours.frontier(data, true);
      case "cold-frontier" -> Ours.frontier(data, false);
      case "liblinear-java" -> Peers.liblinear(data);
      case "ojalgo" -> Peers.ojAlgo(data);
      case "ejml" -> Peers.ejml(data);
      case "ejml-twice" -> Peers.ejmlTwice(data);
      default -> Ours.iteration(data, name);
    };
  }

  static double since(long began) {
    return (System.nanoTime() - began) / 1e9;
  }

  static void report(String key, Object value) {
    System.out.println(key + "=" + value);
  }
}
