/**
 * Internal: the names and vector expressions that all models need. Uses no other package of {@code
 * models}.
 */
@NullMarked
package io.github.projlcp.models.common;

import org.jspecify.annotations.NullMarked;
