/**
 * Internal: the methods, one to a file, beside the Newton step that the interior ones share. A
 * method only has to come close; it hands what it finds to {@code solver.proof}, and returns how it
 * ended. Uses that package and {@code linalg}.
 */
@NullMarked
package io.github.projlcp.solver.methods;

import org.jspecify.annotations.NullMarked;
