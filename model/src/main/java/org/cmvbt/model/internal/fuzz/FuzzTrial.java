package org.cmvbt.model.internal.fuzz;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps to make on one new map or store.
 *
 * @param plan what the steps were made from, if anything
 */
public record FuzzTrial<S>(
        Target<S> target, List<S> steps, @Nullable Plan plan) {}
