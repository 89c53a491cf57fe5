/**
 * Internal: from a download of prices to a series of returns for each asset. Uses {@code common}.
 */
@NullMarked
package io.github.projlcp.models.prices;

import org.jspecify.annotations.NullMarked;
