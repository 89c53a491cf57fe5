package io.github.projlcp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Rare problems that long runs of {@link Hard} have turned up. Most hinge on their last bits, so
 * each is kept as a {@link CaseFile}, whose name says what it guards.
 */
class StoredProblemsTest {
  private static final Path FOLDER =
      SharedData.checkout().resolve("lib/src/test/resources/io/github/projlcp/hard");

  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.map(Path::getFileName).sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void eachGetsItsStatusAndItsClaimHoldsInExactArithmetic(Path file) throws IOException {
    assertEquals(List.of(), CaseFile.read(FOLDER.resolve(file)).faults(), file.toString());
  }
}
