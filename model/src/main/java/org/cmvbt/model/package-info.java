/**
 * What a {@link org.cmvbt.MultiversionMap} is checked against.
 *
 * <p>{@link org.cmvbt.model.SequentialMvbt} is the oracle. It shares no code with the concurrent tree, so a bug in one
 * is not a bug in the other. {@link org.cmvbt.model.MultiversionMapContract} turns it on your own map, as JUnit tests.
 *
 * <p>Packages with {@code internal} in their name serve the command line and may change.
 */
@NullMarked
package org.cmvbt.model;

import org.jspecify.annotations.NullMarked;
