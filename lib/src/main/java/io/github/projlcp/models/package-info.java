/**
 * States a user's task as an LCP, and reads the answer back by name: {@link Svm}, {@link
 * QuantileRegression}, {@link NonnegativeRidge} and {@link Portfolio}. Uses the root package,
 * {@code tables}, Tablesaw and EJML. The packages below this one do the work, and are internal.
 *
 * <p>All types are immutable. Bad input raises an IllegalArgumentException that names the cause and
 * the place, and a solve without an answer an {@link UnsolvedException}.
 */
@NullMarked
package io.github.projlcp.models;

import org.jspecify.annotations.NullMarked;
