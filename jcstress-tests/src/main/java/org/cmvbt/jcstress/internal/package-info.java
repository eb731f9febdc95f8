/**
 * Races the shipped tree on real threads, under jcstress. Nothing here is public API.
 *
 * <p>Every test has two actors, since jcstress skips a test that has more actors than the machine has cores. An outcome
 * that is marked <em>interesting</em> must be seen, or the run fails: it is either a canary's race, or the evidence that
 * a test's actors really met.
 */
@NullMarked
package org.cmvbt.jcstress.internal;

import org.jspecify.annotations.NullMarked;
