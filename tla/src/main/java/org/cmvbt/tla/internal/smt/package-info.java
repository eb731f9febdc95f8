/**
 * Puts a TLA+ module into SMT-LIB, the language of solvers. Nothing here is public API.
 *
 * <p>{@link org.cmvbt.tla.internal.smt.Theory} is the way in. {@code Translator} walks the syntax tree and gives each
 * expression a {@link org.cmvbt.tla.internal.smt.Term}. Only numbers, truth values, strings and members of a constant set
 * reach the solver: records, sets, functions and sequences are taken apart on the way. Whatever does not fit that
 * scheme is refused, with its place in the spec.
 */
@NullMarked
package org.cmvbt.tla.internal.smt;

import org.jspecify.annotations.NullMarked;
