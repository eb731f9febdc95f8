package org.cmvbt.jepsen.internal.order;

import java.util.List;
import java.util.function.Supplier;

/** A rule that at least one of some edges points forward, the likeliest first, with the reason why there is no other way. */
public record Alternatives<R>(List<Before<R>> options, Supplier<String> reason) {}
