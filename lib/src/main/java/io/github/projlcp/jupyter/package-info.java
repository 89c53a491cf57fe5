/**
 * Hooks the library into a Jupyter kernel: views, progress, help and short errors.
 *
 * <p>May use the kernel's API, JShell, javac's parser, {@code display} and the root package.
 * Nothing depends on it.
 */
@NullMarked
package io.github.projlcp.jupyter;

import org.jspecify.annotations.NullMarked;
