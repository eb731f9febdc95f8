package org.cmvbt.bench.internal.trial;

/**
 * One measured value.
 *
 * @param count how many operations, scans or rows it rests on
 */
public record Reading(double value, long count) {}
