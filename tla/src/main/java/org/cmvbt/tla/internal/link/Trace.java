package org.cmvbt.tla.internal.link;

import java.util.List;
import java.util.Optional;
import org.cmvbt.Retention;
import org.cmvbt.tla.internal.tlc.Value;

/**
 * One run of the real tree.
 *
 * @param work each thread's operations, with as many surveys for the keeper as the writers made
 * @param failure what the tree threw, if that ended the run
 */
record Trace(
        long seed, Value setup, Retention retention, Value work, List<LinkEvent> events, Optional<String> failure) {}
