/**
 * Internal: what every layer needs. That is progress and the stop button, checks of arguments and
 * of memory, and the wording of messages. Uses only the JDK.
 */
@NullMarked
package io.github.projlcp.support;

import org.jspecify.annotations.NullMarked;
