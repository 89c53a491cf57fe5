/**
 * Internal: from terms and a loss to an LCP, and from its solution to a predictor. Uses {@code
 * terms} and {@code common}.
 */
@NullMarked
package io.github.projlcp.models.linear;

import org.jspecify.annotations.NullMarked;
