/**
 * Histories of concurrent operations, their file format, and the judge that holds them to the eight guarantees.
 *
 * <p>Checking linearizability is NP-complete in general, because the order of the writes must be searched for. Here
 * each write reports its version, so the order is given and every rule is a sweep over sorted operations. Start at
 * {@link org.cmvbt.model.internal.history.Judge}.
 */
@NullMarked
package org.cmvbt.model.internal.history;

import org.jspecify.annotations.NullMarked;
