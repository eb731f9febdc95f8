package org.cmvbt.jmm.internal.mutant;

import org.cmvbt.jmm.internal.rewrite.Alteration;

/**
 * One change to one method.
 *
 * @param name says what is changed where, and stays the same while other code moves
 */
public record Mutant(String name, Alteration alteration) {}
