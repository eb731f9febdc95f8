/**
 * Model-based fuzzing of any {@link org.cmvbt.MultiversionMap}, and of any other {@code Target}. Not public API.
 *
 * <pre>
 * seed --jqwik--> Plan --Script--> steps --Trial--> Failure --Shrinker--> Counterexample
 * </pre>
 *
 * A {@code Trial} has one {@code Player} make each step on the map under test, while the {@code Judge} has another make
 * it on the oracle. jqwik draws and shrinks plans of a few phases, not single steps, since a deep tree takes tens of
 * thousands of those.
 *
 * <p>That is on one thread. On many, {@code Rounds} repeats the runs of an {@code Arena}, in varied shapes.
 */
@NullMarked
package org.cmvbt.model.internal.fuzz;

import org.jspecify.annotations.NullMarked;
