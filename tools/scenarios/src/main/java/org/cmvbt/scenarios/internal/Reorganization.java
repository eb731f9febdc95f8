package org.cmvbt.scenarios.internal;

import org.cmvbt.internal.steps.Step;

/** A reorganization and the level of the node that needed it, or the reuse of a node, whose level counts as 0. */
public record Reorganization(Step step, long level) {}
