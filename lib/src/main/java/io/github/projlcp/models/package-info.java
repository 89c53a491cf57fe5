/**
 * States a user's task as an LCP, and reads the answer back by name: {@link
 * io.github.projlcp.models.Svm}, {@link io.github.projlcp.models.Portfolio} and {@link
 * io.github.projlcp.models.NonnegativeRidge}. Uses the root package, {@code tables}, Tablesaw and
 * EJML.
 *
 * <p>All types are immutable. Bad input raises an IllegalArgumentException that names the cause and
 * the place, and a solve without an answer an {@link io.github.projlcp.models.UnsolvedException}.
 */
@NullMarked
package io.github.projlcp.models;

import org.jspecify.annotations.NullMarked;
