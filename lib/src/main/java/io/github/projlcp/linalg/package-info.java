/**
 * Internal: matrix structures, their Newton systems and the tuned loops. Nothing here is part of
 * the API, and arrays are shared rather than copied. Uses EJML and no other package of projlcp.
 */
@NullMarked
package io.github.projlcp.linalg;

import org.jspecify.annotations.NullMarked;
