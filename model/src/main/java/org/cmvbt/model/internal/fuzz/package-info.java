/**
 * The engine of model-based fuzzing on one thread, for any {@code Target}.
 *
 * <pre>
 * seed --&gt; Plan --Target--&gt; steps --SequentialRun--&gt; Failure --Shrinker--&gt; Counterexample
 * </pre>
 *
 * What is drawn and shrunk first is a plan of a few phases, since a deep tree takes tens of thousands of single steps.
 */
@NullMarked
package org.cmvbt.model.internal.fuzz;

import org.jspecify.annotations.NullMarked;
