package org.cmvbt.cli.internal.run;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Tells how far a run is: in one line that is redrawn on a terminal, and otherwise in a line now and then. */
final class RunProgress implements AutoCloseable {
    private static final long LOG_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final PrintWriter err;
    private final boolean redraws;
    private long shownAt = System.nanoTime();
    private int width;

    RunProgress(PrintWriter err, boolean redraws) {
        this.err = err;
        this.redraws = redraws;
    }

    void stage(String format, Object... arguments) {
        String text = String.format(Locale.ROOT, format, arguments);
        shownAt = System.nanoTime();
        if (redraws) {
            close();
            err.print(text);
            width = text.length();
        } else {
            err.println(text);
        }
        err.flush();
    }

    void written(long done, long total) {
        if (redraws || System.nanoTime() - shownAt > LOG_INTERVAL_NANOS) {
            stage("Running: %d%%, %,d of %,d writes", 100 * done / total, done, total);
        }
    }

    /** Wipes the line, so that what is printed next stands alone. */
    @Override
    public void close() {
        if (width > 0) {
            err.print('\r' + " ".repeat(width) + '\r');
            err.flush();
            width = 0;
        }
    }
}
