package io.github.projlcp.models.linear;

/** C·max(0, 1 − ts) for the label t and the score s, or the same with the maximum squared. */
public record Hinge(double c, boolean squared) implements Loss {
  @Override
  public Conjugate conjugate(double target, double cost) {
    double d = squared ? 0.5 / c / cost : 0;
    double most = squared ? Double.POSITIVE_INFINITY : c * cost;
    return target > 0 ? new Conjugate(d, 0, most) : new Conjugate(d, -most, 0);
  }
}
