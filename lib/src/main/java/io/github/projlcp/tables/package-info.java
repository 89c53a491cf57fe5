/**
 * Tables to and from files, matrices, problems and results. Start at {@link
 * io.github.projlcp.tables.Tables}.
 *
 * <p>May use the root package, {@code tables.reading}, EJML, Tablesaw, and the CSV writer that
 * Tablesaw brings, univocity.
 */
@NullMarked
package io.github.projlcp.tables;

import org.jspecify.annotations.NullMarked;
