package io.github.projlcp.models.common;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.support.Checks;
import io.github.projlcp.support.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of features or assets, and the way from a name to its position. */
public final class Names {
  /** How many names a note lists. */
  public static final int SHOWN = 6;

  private final String noun;
  private final List<String> list;
  private final Map<String, Integer> positions = new HashMap<>();

  public Names(String noun, List<String> names) {
    this.noun = noun;
    this.list = List.copyOf(names);
    for (int i = 0; i < list.size(); i++) {
      String name = list.get(i);
      require(positions.put(key(name), i) == null, "the %s \"%s\" is given twice", noun, name);
    }
  }

  /** The names, with a number after each that differs from an earlier one in case alone. */
  public static List<String> distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> result = new ArrayList<>();
    for (String name : names) {
      String free = name;
      for (int copy = 2; !taken.add(key(free)); copy++) {
        free = name + " (" + copy + ")";
      }
      result.add(free);
    }
    return result;
  }

  public List<String> list() {
    return list;
  }

  public int size() {
    return list.size();
  }

  public boolean contains(String name) {
    return positions.containsKey(key(name));
  }

  public int indexOf(String name) {
    Integer position = positions.get(key(name));
    if (position == null) {
      throw Checks.error(
          "there is no %s \"%s\" among %s.%s", noun, name, this, Wording.suggestion(name, list));
    }
    return position;
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return Wording.list(list, 8);
  }
}
