/**
 * Problems, options, methods and solutions. Start at {@link io.github.projlcp.Lcp}. Uses only
 * {@code linalg} and EJML.
 */
@NullMarked
package io.github.projlcp;

import org.jspecify.annotations.NullMarked;
