/**
 * The paper's mathematics as code to experiment with: the potential, the central path, a check of
 * each lemma, generated problems, growth rates, and optimal stopping in a basis.
 *
 * <p>Uses the root package's public interface and EJML. It does not use {@code linalg}, so that a
 * check shares no algebra with the solver beyond that interface.
 */
@NullMarked
package io.github.projlcp.theory;

import org.jspecify.annotations.NullMarked;
