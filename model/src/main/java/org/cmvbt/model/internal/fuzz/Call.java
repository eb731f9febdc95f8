package org.cmvbt.model.internal.fuzz;

/** A step as it was made. */
record Call(Step step, Expectation expected, Outcome outcome) {}
