/**
 * Internal: turns a saved file into a table. Start at {@link
 * io.github.projlcp.tables.reading.TableFiles}.
 *
 * <p>A {@code RowSource} gives the file as blocks of rows. {@code Layout} finds the header in the
 * first of them, {@code Body} picks the rows of data, {@code Store} keeps their cells, and {@code
 * ColumnReader} gives each column its type. {@code DateParts} parses dates, also for the models.
 *
 * <p>May use Tablesaw and what it brings: fastutil and, only when a workbook is read, Apache POI.
 * It knows nothing of problems or matrices.
 */
@NullMarked
package io.github.projlcp.tables.reading;

import org.jspecify.annotations.NullMarked;
