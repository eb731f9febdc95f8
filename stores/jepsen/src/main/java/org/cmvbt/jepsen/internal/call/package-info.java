/**
 * Histories of stores that know no versions: calls that may fail or time out, and the verdicts on them.
 *
 * <p>The packages {@code register} and {@code transaction} each judge a list of {@link
 * org.cmvbt.jepsen.internal.call.ClientCall}s, whether {@code jepsen} read it from a file or a test built it in memory.
 */
@NullMarked
package org.cmvbt.jepsen.internal.call;

import org.jspecify.annotations.NullMarked;
