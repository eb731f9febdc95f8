/**
 * Runs a workload on any {@link org.cmvbt.MultiversionMap}, with writers and readers at once, and checks all that they
 * saw.
 *
 * <p>The {@link org.cmvbt.model.internal.driver.Driver} only records, so that checking does not thin out the races. Its
 * {@link org.cmvbt.model.internal.driver.Recording} goes to the history judge and to the oracle afterwards.
 */
@NullMarked
package org.cmvbt.model.internal.driver;

import org.jspecify.annotations.NullMarked;
