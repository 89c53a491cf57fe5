/**
 * Internal: turns a saved file into a table. Start at {@link
 * io.github.projlcp.tables.reading.TableFiles}.
 *
 * <p>May use Tablesaw and the two parsers that it brings: univocity for text and, only when a
 * workbook is read, Apache POI. It knows nothing of problems or matrices.
 */
@NullMarked
package io.github.projlcp.tables.reading;

import org.jspecify.annotations.NullMarked;
