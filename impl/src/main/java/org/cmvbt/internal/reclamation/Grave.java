package org.cmvbt.internal.reclamation;

import org.cmvbt.internal.nodes.Latchable;

/**
 * A dead node or entry of root*.
 *
 * @param death the version of the reorganization that killed it
 */
public record Grave<T extends Latchable>(T dead, long death) {}
