package io.github.projlcp.models.portfolio;

import io.github.projlcp.linalg.kernels.Vectors;
import io.github.projlcp.support.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a portfolio's holdings must keep to. Its arrays are never changed.
 *
 * @param floors the floors that were given, and NaN where the default of 0 holds
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never handed to a user.
public record Limits(double budget, double[] floors, double[] caps, List<Group> groups) {
  public static Limits longOnly(int n) {
    return new Limits(
        1, Vectors.filled(n, Double.NaN), Vectors.filled(n, Double.POSITIVE_INFINITY), List.of());
  }

  public double floor(int i) {
    return Double.isNaN(floors[i]) ? 0 : floors[i];
  }

  /** Adds floors and caps, where NaN is none. Of several for one asset, the tightest holds. */
  public Limits within(double[] min, double[] max, List<String> names) {
    Limits next = new Limits(budget, floors.clone(), caps.clone(), groups);
    for (int i = 0; i < caps.length; i++) {
      next.floors[i] = Double.isNaN(min[i]) || floors[i] > min[i] ? floors[i] : min[i];
      next.caps[i] = max[i] < caps[i] ? max[i] : caps[i];
      if (!Group.leavesRoom(next.floor(i), next.caps[i])) {
        throw Checks.error(
            "the cap of \"%s\" is %s and its floor is %s, which no holding meets%s",
            names.get(i),
            next.caps[i],
            next.floor(i),
            Double.isNaN(next.floors[i])
                ? "; to force a short position, lower the floor first"
                : "");
      }
    }
    return next;
  }

  public Limits with(Stream<Group> more) {
    return new Limits(budget, floors, caps, Stream.concat(groups.stream(), more).toList());
  }

  /** The least total that the floors allow a group's members. */
  double leastInside(Group group) {
    return group.members().stream().mapToDouble(this::floor).sum();
  }

  /** The least total that they allow all the other assets. */
  double leastOutside(Group group) {
    double sum = 0;
    for (int i = 0; i < floors.length; i++) {
      sum += group.members().get(i) ? 0 : floor(i);
    }
    return sum;
  }

  public boolean allowsShorts() {
    return Arrays.stream(floors).anyMatch(floor -> floor < 0);
  }

  /** The largest finite number among the limits, which tells the units of the holdings. */
  double size() {
    DoubleStream others = groups.stream().flatMapToDouble(g -> DoubleStream.of(g.min(), g.max()));
    return Stream.of(Arrays.stream(floors), Arrays.stream(caps), others)
        .flatMapToDouble(values -> values)
        .filter(Double::isFinite)
        .map(Math::abs)
        .reduce(Math.abs(budget), Math::max);
  }
}
