/**
 * Internal: what every layer needs. That is progress and the stop button, the check that work fits
 * in memory, and the wording of messages. Uses only the JDK.
 */
@NullMarked
package io.github.projlcp.support;

import org.jspecify.annotations.NullMarked;
