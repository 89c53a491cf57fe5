package io.github.projlcp.display;

/** Views of the types in {@code theory}. */
final class TheoryViews {
  private TheoryViews() {}

  static void register(Registry registry) {}
}
