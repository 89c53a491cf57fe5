/**
 * Internal: from returns or a covariance to a factor model. Uses {@code prices} and {@code common}.
 */
@NullMarked
package io.github.projlcp.models.risk;

import org.jspecify.annotations.NullMarked;
