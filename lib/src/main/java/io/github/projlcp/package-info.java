/**
 * What a user holds: problem, options and solution. Start at {@link io.github.projlcp.Lcp}.
 *
 * <p>This package checks arguments, hands the problem to the internal solver, and words its
 * outcome. It needs EJML alone.
 */
@NullMarked
package io.github.projlcp;

import org.jspecify.annotations.NullMarked;
