/**
 * Internal: the syntax of a saved fit. What its lines say is up to the classes that write them.
 * Uses no other package of {@code models}.
 */
@NullMarked
package io.github.projlcp.models.saved;

import org.jspecify.annotations.NullMarked;
