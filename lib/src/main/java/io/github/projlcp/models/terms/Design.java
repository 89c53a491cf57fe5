package io.github.projlcp.models.terms;

import static io.github.projlcp.support.Checks.require;

import io.github.projlcp.Options;
import io.github.projlcp.models.common.Names;
import io.github.projlcp.support.Wording;
import io.github.projlcp.tables.SparseColumn;
import io.github.projlcp.tables.Tables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * All that a user has said of a linear model, but for its loss.
 *
 * @param offered the columns that may become features
 * @param named whether the user named each of them
 * @param declared what the user said that columns mean
 * @param chosen what learns each of the terms that the user asked for, from the training rows
 */
public record Design(
    Table table,
    Target target,
    List<String> offered,
    boolean named,
    Map<String, Meaning> declared,
    List<Function<Sample, Term>> chosen,
    boolean intercept,
    boolean standardize,
    Options options) {
  /** What a column's values are. */
  public enum Meaning {
    CATEGORIES,
    NUMBERS
  }

  /** Offers every column but the target, and has an intercept. */
  public static Design of(Table table, String column) {
    Target target = new Target(Tables.column(table, column).name(), false, null);
    List<String> all = table.columnNames();
    return new Design(
            table, target, all, false, Map.of(), List.of(), true, false, Options.defaults())
        .without(target.name());
  }

  public Design only(String... columns) {
    Names wanted = find(columns);
    String name = target.name();
    require(!wanted.contains(name), "\"%s\" is the target, so it cannot be a feature", name);
    return new Design(
        table, target, wanted.list(), true, declared, chosen, intercept, standardize, options);
  }

  public Design without(String... columns) {
    Names dropped = find(columns);
    List<String> kept = offered.stream().filter(c -> !dropped.contains(c)).toList();
    return new Design(
        table, target, kept, named, declared, chosen, intercept, standardize, options);
  }

  /** Says what columns mean, if they are offered. The last word on a column counts. */
  public Design declare(Meaning meaning, String... columns) {
    Names meant = find(columns);
    String name = target.name();
    require(!meant.contains(name), "\"%s\" is the target, so it cannot be a feature", name);
    Map<String, Meaning> all = new HashMap<>(declared);
    meant.list().forEach(column -> all.put(column, meaning));
    return new Design(table, target, offered, named, all, chosen, intercept, standardize, options);
  }

  public Design prepare() {
    return with(new Target(target.name(), true, target.weights()));
  }

  public Design weighted(String column) {
    String name = Tables.column(table, column).name();
    require(
        !name.equals(target.name()),
        "\"%s\" is what the model explains, so it cannot hold the weights",
        name);
    return with(new Target(target.name(), target.skipsGaps(), name));
  }

  private Design with(Target next) {
    return new Design(
        table, next, offered, named, declared, chosen, intercept, standardize, options);
  }

  /** Adds a term. If it reads one column alone, it takes the place of that column's usual term. */
  public Design withTerm(Function<Sample, Term> learner) {
    var more = Stream.concat(chosen.stream(), Stream.of(learner)).toList();
    return new Design(
        table, target, offered, named, declared, more, intercept, standardize, options);
  }

  public Design withIntercept(boolean wanted) {
    return new Design(
        table, target, offered, named, declared, chosen, wanted, standardize, options);
  }

  public Design standardized() {
    return new Design(table, target, offered, named, declared, chosen, intercept, true, options);
  }

  public Design withOptions(Options next) {
    return new Design(
        table, target, offered, named, declared, chosen, intercept, standardize, next);
  }

  /** Whether text is encoded, gaps are filled and useless columns left out. */
  boolean prepared() {
    return target.skipsGaps();
  }

  /** The offered columns, but for that of the weights unless the user named it. */
  List<String> candidates() {
    return offered.stream().filter(c -> named || !c.equals(target.weights())).toList();
  }

  /** The text of a model of this design, with the columns as far as they are known before a fit. */
  public String describe(String model) {
    Set<String> numeric = new HashSet<>(Tables.numericColumns(table));
    table.columns().stream()
        .filter(c -> c instanceof SparseColumn)
        .forEach(c -> numeric.add(c.name()));
    List<String> used =
        candidates().stream()
            .filter(c -> named || prepared() || declared.containsKey(c) || numeric.contains(c))
            .toList();
    return "%s of \"%s\" on %s, not yet fitted"
        .formatted(model, target.name(), Wording.list(used, 8));
  }

  private Names find(String... columns) {
    Sample header = new Sample(table, new int[0]);
    return new Names("feature", Arrays.stream(columns).map(c -> header.column(c).name()).toList());
  }
}
