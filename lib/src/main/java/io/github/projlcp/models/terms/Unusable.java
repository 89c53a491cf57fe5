package io.github.projlcp.models.terms;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A cell that a term cannot take at its value.
 *
 * @param reason made on demand, since most callers only count
 * @param used what stands in for it; null if nothing does, so that its row has no prediction
 * @param routine whether it is a gap in a column whose training rows had gaps too
 */
public record Unusable(
    String column, String cell, Supplier<String> reason, @Nullable String used, boolean routine) {}
