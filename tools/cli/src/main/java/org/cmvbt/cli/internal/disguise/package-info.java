/**
 * The tree in disguise: a map of numbers on the outside, with other keys inside and other ways to reach them.
 *
 * <p>The fuzzer, the driver and their judges know just one interface. This lets them check the whole library through it.
 */
@NullMarked
package org.cmvbt.cli.internal.disguise;

import org.jspecify.annotations.NullMarked;
