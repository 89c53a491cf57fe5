package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Gives a test a folder, and short ways to read text and to look at the result. */
abstract class Scratch {
  static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  Path file(byte[] content) {
    try {
      return Files.write(folder.resolve("t.csv"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Table read(String text) {
    return read(text, DEFAULTS);
  }

  Table read(String text, ReadOptions options) {
    return Tables.read(file(text.getBytes(StandardCharsets.UTF_8)), options);
  }

  /** Shows each column as name=[values], with text in quotes. */
  static String show(Table table) {
    return table.columns().stream()
        .map(
            column ->
                IntStream.range(0, column.size())
                    .mapToObj(column::get)
                    .map(value -> value instanceof String ? "'" + value + "'" : "" + value)
                    .collect(Collectors.joining(", ", column.name() + "=[", "]")))
        .collect(Collectors.joining(" "));
  }

  static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "expected " + part + " in: " + message);
    }
  }
}
