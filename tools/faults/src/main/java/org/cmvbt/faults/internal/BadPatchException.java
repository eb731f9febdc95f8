package org.cmvbt.faults.internal;

/** A patch that does not apply or does not compile. */
public final class BadPatchException extends Exception {
    private static final long serialVersionUID = 1L;

    BadPatchException(Patch patch, String problem) {
        super(patch.name() + ": " + problem);
    }
}
