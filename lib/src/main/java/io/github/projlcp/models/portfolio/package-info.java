/**
 * Internal: a portfolio's limits as LCPs, and the search of its frontier. Uses {@code risk} and
 * {@code common}.
 */
@NullMarked
package io.github.projlcp.models.portfolio;

import org.jspecify.annotations.NullMarked;
