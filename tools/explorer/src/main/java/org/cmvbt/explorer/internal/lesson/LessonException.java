package org.cmvbt.explorer.internal.lesson;

/** A mistake in a lesson. The message begins with the file and, where there is one, the line. */
public final class LessonException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LessonException(String file, long line, String cause) {
        super(file + ": line " + line + ": " + cause);
    }

    LessonException(String file, String cause) {
        super(file + ": " + cause);
    }
}
