package io.github.projlcp;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the reference data in {@code shared/data}, a folder beside the checkout. */
public final class SharedData {
  private SharedData() {}

  /** Returns the top folder of the checkout. */
  public static Path checkout() {
    Path start = Path.of("").toAbsolutePath();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve("lib/pom.xml"))) {
        return folder;
      }
    }
    throw new IllegalStateException("run the tests from inside the checkout, not from " + start);
  }

  /** Returns a file or folder of the reference data, and skips the calling test if it is absent. */
  public static Path path(String name) {
    Path path = checkout().resolveSibling("shared/data").resolve(name);
    assumeTrue(Files.exists(path), "../shared/data/" + name + " is absent");
    return path;
  }
}
