package io.github.projlcp.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UserFilesTest {
  @Test
  void onlyALeadingTildeOfItsOwnIsTheHomeFolder() {
    String home = System.getProperty("user.home");
    assertEquals(Path.of(home, "data", "a.csv"), UserFiles.path("~/data/a.csv"));
    assertEquals(Path.of(home), UserFiles.path("~"));
    for (String name : new String[] {"~a.csv", "data/~/a.csv", "./~/a.csv", ""}) {
      assertEquals(Path.of(name), UserFiles.path(name));
    }
  }
}
