package org.cmvbt.formats.internal.text;

import java.io.IOException;

/** A text file that cannot be understood. The message names the line, where there is one, and the cause. */
public final class MalformedTextException extends IOException {
    private static final long serialVersionUID = 1L;

    public MalformedTextException(long line, String cause) {
        super("line " + line + ": " + cause);
    }

    /** For a fault of the file as a whole. */
    public MalformedTextException(String cause) {
        super(cause);
    }
}
