package io.github.projlcp.models;

import static io.github.projlcp.models.Checks.require;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of features or assets, and the way from a name to its position. */
final class Names {
  private final String noun;
  private final List<String> list;
  private final Map<String, Integer> positions = new HashMap<>();

  Names(String noun, List<String> names) {
    this.noun = noun;
    this.list = List.copyOf(names);
    for (int i = 0; i < list.size(); i++) {
      String name = list.get(i);
      require(positions.put(key(name), i) == null, "the %s \"%s\" is given twice", noun, name);
    }
  }

  List<String> list() {
    return list;
  }

  int size() {
    return list.size();
  }

  boolean contains(String name) {
    return positions.containsKey(key(name));
  }

  int indexOf(String name) {
    Integer position = positions.get(key(name));
    if (position == null) {
      throw Checks.error("there is no %s \"%s\" among %s", noun, name, this);
    }
    return position;
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    List<String> first = list.stream().limit(8).toList();
    int rest = list.size() - first.size();
    return String.join(", ", first) + (rest == 0 ? "" : " and " + rest + " more");
  }
}
