/**
 * Turns results into HTML, text and pictures.
 *
 * <p>{@link io.github.projlcp.display.Views} describes an object, and {@link
 * io.github.projlcp.display.Plot} draws numbers. Neither needs a screen, a notebook or a network.
 * May use XChart, and every package of the library but {@code jupyter} and {@code linalg}.
 */
@NullMarked
package io.github.projlcp.display;

import org.jspecify.annotations.NullMarked;
