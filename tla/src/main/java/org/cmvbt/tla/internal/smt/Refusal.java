package org.cmvbt.tla.internal.smt;

/** Something that has no translation. The translator catches this, and adds the place in the spec. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String what) {
        super(what);
    }
}
