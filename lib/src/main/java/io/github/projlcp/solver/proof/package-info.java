/**
 * Internal: the exact finish, the check of an answer and the certificates. No other package can
 * claim that a problem is solved, infeasible or not monotone. Uses {@code linalg}.
 */
@NullMarked
package io.github.projlcp.solver.proof;

import org.jspecify.annotations.NullMarked;
