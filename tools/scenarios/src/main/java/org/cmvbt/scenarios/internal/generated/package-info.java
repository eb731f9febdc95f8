/**
 * Races that no one wrote. A seed gives a tree, whose growth a {@code Gardener} steers towards a reorganization, and
 * threads of {@code RandomCalls} near that spot. {@code Races} is the way in.
 */
@NullMarked
package org.cmvbt.scenarios.internal.generated;

import org.jspecify.annotations.NullMarked;
