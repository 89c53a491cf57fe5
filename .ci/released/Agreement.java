import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares two files line by line: their words exactly, and their numbers to a tolerance. */
final class Agreement {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

  /** Far above what another order of the sums would change, and below what a view shows. */
  private static final double RELATIVE = 1e-7;

  /** Rounding leaves up to this much of a result that should be 0. */
  private static final double ABSOLUTE = 1e-10;

  private static final int MOST_SHOWN = 20;

  private Agreement() {}

  public static void main(String[] files) throws IOException {
    List<String> released = Files.readAllLines(Path.of(files[0]));
    List<String> today = Files.readAllLines(Path.of(files[1]));
    int[] failed =
        IntStream.range(0, Math.max(released.size(), today.size()))
            .filter(i -> !agree(line(released, i), line(today, i)))
            .toArray();
    Arrays.stream(failed)
        .limit(MOST_SHOWN)
        .forEach(i -> System.out.printf("was %s%nnow %s%n", line(released, i), line(today, i)));
    System.out.println(failed.length + " of " + released.size() + " results came out otherwise.");
    System.exit(failed.length == 0 && !released.isEmpty() ? 0 : 1);
  }

  private static String line(List<String> lines, int i) {
    return i < lines.size() ? lines.get(i) : "(nothing)";
  }

  private static boolean agree(String released, String today) {
    double[] a = numbers(released);
    double[] b = numbers(today);
    return Arrays.equals(NUMBER.split(released, -1), NUMBER.split(today, -1))
        && IntStream.range(0, a.length)
            .allMatch(i -> Math.abs(a[i] - b[i]) <= ABSOLUTE + RELATIVE * Math.abs(a[i]));
  }

  private static double[] numbers(String line) {
    return NUMBER.matcher(line).results().mapToDouble(n -> Double.parseDouble(n.group())).toArray();
  }
}
