package org.cmvbt.jmm.internal.memory;

/**
 * An instruction that accesses memory.
 *
 * @param variable the field, as in {@code Seat.pin}, or the field that holds the array, as in {@code Node.cells[]}
 * @param place where it stands in the source
 */
public record AccessSite(String variable, String place, BenignRace race) {}
