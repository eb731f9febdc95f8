/**
 * What the fuzzer does to a {@link org.cmvbt.MultiversionMap}. {@code MapScript} turns a plan into steps, one {@code
 * MapPlayer} makes each on the map under test, and {@code MapJudge} has another make it on the oracle.
 */
@NullMarked
package org.cmvbt.model.internal.fuzz.maps;

import org.jspecify.annotations.NullMarked;
