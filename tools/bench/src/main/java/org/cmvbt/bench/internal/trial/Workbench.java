package org.cmvbt.bench.internal.trial;

import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.function.Supplier;

/**
 * What a {@link Chore} may use besides its map.
 *
 * @param size how many keys the map has, or is to get
 * @param sorted so many rows to copy, if the chore copies any
 * @param maps makes more maps of the same kind
 */
record Workbench(int size, SortedMap<Object, Long> sorted, Supplier<NavigableMap<Object, Long>> maps) {}
