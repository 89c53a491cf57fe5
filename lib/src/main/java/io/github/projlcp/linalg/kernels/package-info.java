/**
 * Internal: the storage of tall matrices, the loops that take nearly all of the time, and the
 * threads that run them. Knows nothing of complementarity.
 */
@NullMarked
package io.github.projlcp.linalg.kernels;

import org.jspecify.annotations.NullMarked;
