/**
 * Files and tables in and out. Start at {@link io.github.projlcp.tables.Tables}.
 *
 * <p>May use the root package, EJML, Tablesaw, and the two parsers that Tablesaw brings: univocity
 * for text and, only when a workbook is read, Apache POI.
 */
@NullMarked
package io.github.projlcp.tables;

import org.jspecify.annotations.NullMarked;
