package io.github.projlcp.models.saved;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.projlcp.support.UserFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Writes a fit as lines of a key and its values. Text is in quotes, and a number has every bit. The
 * last line holds a checksum of the others, without their indentation.
 */
public final class FitWriter {
  static final String TITLE = "projlcp-fit";

  /** Raise it when a line changes its meaning, and keep reading the earlier ones. */
  static final int FORMAT = 1;

  private final StringBuilder text = new StringBuilder();
  private final CRC32 checksum = new CRC32();
  private int depth;

  private FitWriter() {}

  /** Replaces the file in one step, or else leaves it as it was. */
  public static void save(Path path, Class<?> model, Consumer<FitWriter> content) {
    FitWriter out = new FitWriter();
    out.line(TITLE, FORMAT);
    out.line("model", model.getSimpleName());
    content.accept(out);
    out.line("end", digits(out.checksum));
    Path file = UserFiles.path(path);
    try {
      UserFiles.replace(file, writer -> writer.append(out.text));
    } catch (IOException e) {
      throw UserFiles.failure("write", file, e);
    }
  }

  /** Each value is a string, a number or a boolean. */
  public void line(String key, Object... values) {
    StringBuilder line = new StringBuilder(key);
    for (Object value : values) {
      line.append(' ').append(value instanceof String string ? quoted(string) : value);
    }
    add(checksum, line.toString());
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  /** Writes a line only if there is a value. */
  public void optional(String key, @Nullable Object value) {
    if (value != null) {
      line(key, value);
    }
  }

  /** Indents the lines that belong to the last one. */
  public void indented(Runnable lines) {
    depth++;
    lines.run();
    depth--;
  }

  static void add(CRC32 checksum, String line) {
    checksum.update((line + "\n").getBytes(UTF_8));
  }

  static String digits(CRC32 checksum) {
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  /** A string as Java's source would have it. What an editor might change or hide is escaped. */
  public static String quoted(String string) {
    StringBuilder out = new StringBuilder("\"");
    for (int c : string.codePoints().toArray()) {
      int type = Character.getType(c);
      if (c == '"' || c == '\\') {
        out.append('\\').append((char) c);
      } else if (type == Character.CONTROL
          || type == Character.SURROGATE
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.append('"').toString();
  }
}
