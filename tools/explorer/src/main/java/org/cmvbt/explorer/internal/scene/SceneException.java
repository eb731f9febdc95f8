package org.cmvbt.explorer.internal.scene;

/** A scene that cannot be played. The message gives the cause, in words for the student who typed it. */
public final class SceneException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int line;

    public SceneException(int line, String cause) {
        super(cause);
        this.line = line;
    }

    /** For a fault of the scene as a whole. */
    public SceneException(String cause) {
        this(0, cause);
    }

    /** The 1-based line of the script, or 0. */
    public int line() {
        return line;
    }
}
