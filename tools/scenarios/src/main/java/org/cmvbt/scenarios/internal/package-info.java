/**
 * What the checkers of the real code race against each other: prepared trees, the calls on them, one set of scenarios,
 * and the judge of a run. {@code jmm} explores all the scenarios, Lincheck some, and jcstress takes just the trees.
 */
@NullMarked
package org.cmvbt.scenarios.internal;

import org.jspecify.annotations.NullMarked;
