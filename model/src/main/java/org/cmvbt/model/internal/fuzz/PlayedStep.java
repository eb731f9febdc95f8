package org.cmvbt.model.internal.fuzz;

/** A step as it was made. */
public record PlayedStep<S>(S step, Expectation expected, Outcome outcome) {}
