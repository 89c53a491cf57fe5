package io.github.projlcp.linalg;

import io.github.projlcp.linalg.kernels.Tall;
import io.github.projlcp.linalg.kernels.Team;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * All that a method knows of a matrix. It is a square K that acts on z = (x, t, λ): the variables,
 * some auxiliary unknowns that the structure may add to stay sparse, and the constraints'
 * multipliers. When t's rows of Kz are zero, x's rows are Mx − Aᵀλ and λ's are Ax.
 *
 * <p>A structure is immutable, and threads may share it.
 */
public sealed interface Structure permits Dense, LowRank {
  /** The length of x. */
  int variables();

  /** The length of t. */
  int auxiliaries();

  /** This matrix bordered by constraints, given as −Aᵀ. It must have none yet. */
  Structure constrained(Tall border);

  /** The −Aᵀ that borders this matrix, shared. */
  Tall constraints();

  /** Sets t from x, so that its rows are zero. */
  void complete(double[] z, Team team);

  /** Sets y = Kz + c, and sizes = |K||z| + |c|, against which y's rounding is measured. */
  void apply(double[] z, double[] c, double[] y, double[] sizes, Team team);

  /** Sets (g, sizes) as {@link #apply} does, for the transpose, with t eliminated. */
  void applyTransposed(double[] v, double[] g, double[] sizes, Team team);

  /** How far it pays to refine an answer. */
  Refinement.Goal refinementGoal();

  /** Whether M is symmetric by the way that it was given. Its entries are not compared. */
  boolean isSymmetric();

  /**
   * The diagonal scaling that equilibrates K: about how far y moves when an unknown moves by one.
   * It is, for each unknown, a positive h in the units of y/z, such that K scaled by 1/√h on both
   * sides has entries of about 1 at most. Measuring z by √h·z makes a method blind to the user's
   * units. Where K leaves the units open, those of c and the bounds settle them.
   */
  double[] scaling(double[] c, Bounds bounds, Team team);

  /** The problem of this matrix, for one solve. */
  BoundedLcp problem(double[] c, Bounds bounds, Team team);

  /** A workspace for one solve. */
  NewtonSystem newSystem(Team team);

  /** A vector with vᵀMv &lt; 0 by more than {@link Tolerances#ZERO_CURVATURE}, if there is one. */
  Optional<double[]> negativeCurvature(Team team);

  /**
   * Whether vᵀMv &gt; 0 for all v ≠ 0, by more than {@link Tolerances#ZERO_CURVATURE}. False where
   * that is not known.
   */
  boolean isDefinite(Team team);

  /** M in full. */
  DMatrixRMaj toMatrix();
}
