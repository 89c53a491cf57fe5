package io.github.projlcp.display;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Knows which function describes which type. */
final class Registry {
  private final Map<Class<?>, Function<Object, View>> views = new LinkedHashMap<>();

  /** Registers the view of a type and its subtypes. The first that matches a value is used. */
  <T> void add(Class<T> type, Function<? super T, View> view) {
    views.put(type, value -> view.apply(type.cast(value)));
  }

  Set<Class<?>> types() {
    return Set.copyOf(views.keySet());
  }

  Optional<View> find(Object value) {
    return views.entrySet().stream()
        .filter(entry -> entry.getKey().isInstance(value))
        .findFirst()
        .map(entry -> entry.getValue().apply(value));
  }
}
