/**
 * Internal: the choice of a method, and of the rows that it works on. {@link
 * io.github.projlcp.solver.Solver} takes a bounded problem and settings, and returns an outcome.
 * Uses its own subpackages and {@code linalg}, and knows nothing of the public types.
 */
@NullMarked
package io.github.projlcp.solver;

import org.jspecify.annotations.NullMarked;
