package io.github.projlcp.tables.reading;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has stated about a file, as {@code ReadOptions} describes. Null is "work it out".
 */
public record StatedFormat(
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    @Nullable Integer headerRows,
    @Nullable Boolean dayFirst,
    @Nullable Charset charset,
    @Nullable String sheet,
    @Nullable Integer table,
    @Nullable Integer firstLine,
    @Nullable Integer lastLine) {}
