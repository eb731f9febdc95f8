/**
 * What the two model checkers of the real code race against each other: prepared trees, the calls on them, and the judge
 * of a run. Which calls meet, and how threads are switched, is each checker's own.
 */
@NullMarked
package org.cmvbt.scenarios.internal;

import org.jspecify.annotations.NullMarked;
