package io.github.projlcp.models.saved;

import static io.github.projlcp.support.Checks.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.projlcp.support.UserFiles;
import io.github.projlcp.support.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Takes the lines of a saved fit in the order in which {@link FitWriter} wrote them. */
public final class FitReader {
  private static final String UNCHECKED = "unchecked";

  private final List<Line> lines = new ArrayList<>();
  private final CRC32 checksum = new CRC32();
  private int next;

  private FitReader() {}

  /** Makes a fit of a file, or says why the file is not a whole and unchanged one of this model. */
  public static <T> T load(Path path, Class<T> model, Function<FitReader, T> content) {
    Path file = UserFiles.path(path);
    FitReader in = new FitReader();
    try (var text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
      requireTitle(file, text);
      in.split(file, text);
    } catch (IOException e) {
      throw UserFiles.failure("read", file, e);
    }
    in.requireWhole(file);
    String saved = in.line("model").oneOf("SvmFit", "QuantileFit", "QuantilePath", "RidgeFit");
    require(
        saved.equals(model.getSimpleName()),
        "%s holds another model: it is a saved %s, and no %s. Load it with %2$s.load",
        file,
        saved,
        model.getSimpleName());
    T fit = content.apply(in);
    in.requireUnchanged(file);
    return fit;
  }

  /** Looks at the first characters alone, so that a huge file of another kind is not read. */
  private static void requireTitle(Path file, BufferedReader text) throws IOException {
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    text.mark(FitWriter.TITLE.length());
    for (char expected : FitWriter.TITLE.toCharArray()) {
      int found = text.read();
      require(found >= 0, "%s is empty or cut off, so it holds no fit", file);
      require(
          found == expected,
          "%s is not a saved fit: it does not begin with \"%s\"",
          file,
          FitWriter.TITLE);
    }
    text.reset();
  }

  /** Passes over blank lines and comments. */
  private void split(Path file, BufferedReader text) throws IOException {
    int number = 1;
    for (String raw = text.readLine(); raw != null; raw = text.readLine(), number++) {
      String bare = raw.strip();
      if (!bare.isEmpty() && !bare.startsWith("#")) {
        Line line = new Line(file + ", line " + number, bare);
        lines.add(line);
        if (!line.key.equals("end")) {
          FitWriter.add(checksum, bare);
        } else if (!bare.endsWith("\"") || bare.indexOf('"') == bare.length() - 1) {
          lines.remove(line); // It is cut off itself.
        }
      }
    }
  }

  private void requireWhole(Path file) {
    Line title = line(FitWriter.TITLE);
    int format = title.hasMore() ? title.count() : FitWriter.FORMAT;
    require(
        format <= FitWriter.FORMAT,
        "%s has format version %s, from a later version of projlcp. This one reads up to %s, so upgrade it",
        file,
        format,
        FitWriter.FORMAT);
    title.require(format > 0, "there is no format version 0");
    require(
        lines.stream().anyMatch(line -> line.key.equals("end")),
        "%s is cut off: its last line, which begins with \"end\", is missing. Copy or save it again",
        file);
  }

  private void requireUnchanged(Path file) {
    Line end = line("end");
    String stated = end.text();
    end.require(next == lines.size() && !end.hasMore(), "there is more after the end");
    require(
        stated.equals(UNCHECKED) || stated.equals(FitWriter.digits(checksum)),
        "%s was edited or damaged after it was saved: its checksum does not match. If you meant to change it, make its last line: end \"%s\"",
        file,
        UNCHECKED);
  }

  /** Takes the next line, which must have this key. */
  public Line line(String key) {
    if (next > 0) {
      Line last = lines.get(next - 1);
      last.require(!last.hasMore(), "the line has more values than belong there");
    }
    Line line = lines.get(Math.min(next, lines.size() - 1));
    if (!isAt(key)) {
      throw line.expected("a line that begins with \"" + key + "\"", line.key);
    }
    next++;
    return line;
  }

  /** Takes the next line, which must have this key and then this name. */
  public Line line(String key, String name) {
    Line line = line(key);
    String found = line.text();
    if (!found.equals(name)) {
      throw line.expected("the " + key + " of " + Wording.quote(name), found);
    }
    return line;
  }

  public boolean isAt(String key) {
    return next < lines.size() && lines.get(next).key.equals(key);
  }

  /** Takes the value of the next line if it has this key. */
  public <T> @Nullable T optional(String key, Function<Line, T> value) {
    return isAt(key) ? value.apply(line(key)) : null;
  }

  /** Takes parts for as long as the next line has the key that one begins with. */
  public <T> List<T> all(String key, Supplier<T> part) {
    List<T> parts = new ArrayList<>();
    while (isAt(key)) {
      parts.add(part.get());
    }
    return parts;
  }

  /** Like {@link #all}, where there must be a part. */
  public <T> List<T> some(String key, Supplier<T> part) {
    List<T> parts = new ArrayList<>(List.of(part.get()));
    parts.addAll(all(key, part));
    return parts;
  }
}
