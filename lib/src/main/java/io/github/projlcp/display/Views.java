package io.github.projlcp.display;

import io.github.projlcp.support.Dependency;
import java.util.Optional;
import java.util.Set;
import org.knowm.xchart.internal.chartpart.Chart;

/** Describes the library's objects, tables, matrices, arrays and charts, as a notebook does. */
public final class Views {
  private static final Registry REGISTRY = new Registry();

  static {
    REGISTRY.add(View.class, view -> view);
    REGISTRY.add(Plot.class, View.EMPTY::plot);
    if (Dependency.XCHART.isPresent()) {
      REGISTRY.add(Chart.class, View.EMPTY::chart);
    }
    REGISTRY.add(Optional.class, Views::content);
    DataViews.register(REGISTRY);
    SolverViews.register(REGISTRY);
    TheoryViews.register(REGISTRY);
    if (Dependency.TABLESAW.isPresent()) {
      ModelViews.register(REGISTRY);
    }
  }

  private Views() {}

  /** Returns the view of a value. That of a type with no view of its own is its string. */
  public static View of(Object value) {
    return REGISTRY.find(value).orElseGet(() -> View.EMPTY.note(value.toString()));
  }

  /** {@return the types that have a view of their own, of those that the class path allows} */
  public static Set<Class<?>> types() {
    return REGISTRY.types();
  }

  private static View content(Optional<?> value) {
    return value.map(Views::of).orElseGet(() -> View.EMPTY.note("None."));
  }
}
