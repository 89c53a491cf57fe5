/**
 * Internal: from a table to the rows that count, and from its columns to terms. Uses {@code
 * common}.
 */
@NullMarked
package io.github.projlcp.models.terms;

import org.jspecify.annotations.NullMarked;
