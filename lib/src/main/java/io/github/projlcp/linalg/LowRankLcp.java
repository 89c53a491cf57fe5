package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Team;
import java.util.Arrays;

/** A problem with a {@link LowRank} matrix, for the methods that work on its border s = (t, λ). */
public final class LowRankLcp extends BoundedLcp {
  public final LowRank lowRank;

  LowRankLcp(LowRank matrix, double[] c, Bounds bounds, Team team) {
    super(matrix, c, bounds, team);
    lowRank = matrix;
  }

  @Override
  public LowRankSystem system() {
    return (LowRankSystem) super.system();
  }

  @Override
  public double[] units() {
    return lowRank.hasPositiveDiagonal() ? lowRank.diagonal() : super.units();
  }

  @Override
  public boolean isDefiniteByForm() {
    return lowRank.isSymmetric() && lowRank.hasPositiveDiagonal();
  }

  /** The border of a z, which may be that of a problem on other rows. */
  public double[] borderOf(double[] z) {
    return Arrays.copyOfRange(z, z.length - lowRank.border(), z.length);
  }
}
