package io.github.projlcp.display;

/** Views of the types in {@code models}. */
final class ModelViews {
  private ModelViews() {}

  static void register(Registry registry) {}
}
