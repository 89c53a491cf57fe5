/**
 * Internal: the one bounded form that methods see, the structures of its matrix, and their Newton
 * systems. Arrays are shared rather than copied. Uses {@code linalg.kernels} and EJML.
 */
@NullMarked
package io.github.projlcp.linalg;

import org.jspecify.annotations.NullMarked;
