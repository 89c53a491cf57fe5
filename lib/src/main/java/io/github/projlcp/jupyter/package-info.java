/**
 * Registers the display hooks with a Jupyter kernel.
 *
 * <p>May use the kernel's API, {@code display} and the root package. Nothing depends on it.
 */
@NullMarked
package io.github.projlcp.jupyter;

import org.jspecify.annotations.NullMarked;
