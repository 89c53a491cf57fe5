/**
 * Internal: turns a saved file into a table. Start at {@link
 * io.github.projlcp.tables.reading.TableFiles}.
 *
 * <p>It decides in steps, and none changes what an earlier one has found:
 *
 * <ol>
 *   <li>The {@code Encoding}.
 *   <li>The {@code Dialect}, with which a {@code RowSource} gives the file as blocks of rows.
 *   <li>The table's extent: {@code Layout} finds the header, {@code Body} picks the rows of data,
 *       and {@code Store} keeps their cells.
 *   <li>The file's {@code DecimalMark}, which is all that one column learns from the others.
 *   <li>Each column alone: {@code ColumnReader} gives it its type and its {@code Spellings}.
 * </ol>
 *
 * <p>{@code DateParts} parses dates, also for the models. {@code Rereading} runs the last step for
 * the writer.
 *
 * <p>May use Tablesaw and what it brings: fastutil and, only when a workbook is read, Apache POI.
 * It knows nothing of problems or matrices.
 */
@NullMarked
package io.github.projlcp.tables.reading;

import org.jspecify.annotations.NullMarked;
