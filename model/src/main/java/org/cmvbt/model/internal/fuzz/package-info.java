/**
 * Model-based fuzzing of any {@link org.cmvbt.MultiversionMap}, on one thread. Not public API.
 *
 * <pre>
 * seed --jqwik--> Plan --Script--> steps --Trial--> Failure --Shrinker--> Counterexample
 * </pre>
 *
 * A {@code Trial} has one {@code Player} make each step on the map under test, while the {@code Judge} has another make
 * it on the oracle. jqwik draws and shrinks plans of a few phases, not single steps, since a deep tree takes tens of
 * thousands of those.
 */
@NullMarked
package org.cmvbt.model.internal.fuzz;

import org.jspecify.annotations.NullMarked;
