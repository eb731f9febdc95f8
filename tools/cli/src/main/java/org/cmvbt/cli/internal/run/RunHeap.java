package org.cmvbt.cli.internal.run;

import java.util.Locale;
import org.cmvbt.Retention;
import org.cmvbt.cli.internal.command.BadInputException;
import org.cmvbt.formats.internal.workload.WorkloadFile;

/** Refuses a run that would not fit in the heap. A run keeps every call until it has been checked. */
final class RunHeap implements WorkloadFile.SizeLimit {
    /** A history is one list, of the writes and somewhat fewer reads. */
    static final long MOST_OPERATIONS = 1_000_000_000;

    private static final long MEGABYTE = 1 << 20;
    private static final long FIXED_BYTES = 24 * MEGABYTE;

    // Estimates for the worst case, in which every key is new, with room for the collector. Small nodes die sooner.
    private static final long BYTES_PER_OPERATION = 380;
    private static final long BYTES_PER_LISTED_OPERATION = 120;
    private static final long BYTES_PER_KEPT_OPERATION = 300;
    private static final long BYTES_PER_KEPT_OPERATION_TIMES_CAPACITY = 8_000;
    private static final long BYTES_PER_TEXT_OPERATION = 160;
    private static final long BYTES_PER_CHARACTER = 2;

    /** From here on the JVM's references take eight bytes instead of four. */
    private static final long WIDE_REFERENCES = 32 * 1024 * MEGABYTE;

    private final long heap;
    private final long bytesPerOperation;

    public RunHeap(RunOptions options, long heap) {
        this.heap = heap;
        long listed = options.history == null ? 0 : BYTES_PER_LISTED_OPERATION;
        long kept = options.retention() != Retention.ALL_VERSIONS
                ? 0
                : BYTES_PER_KEPT_OPERATION + BYTES_PER_KEPT_OPERATION_TIMES_CAPACITY / options.capacity;
        this.bytesPerOperation = BYTES_PER_OPERATION + listed + kept;
    }

    @Override
    public void admit(long operations, long characters) {
        if (operations > MOST_OPERATIONS) {
            throw new BadInputException(
                    String.format(Locale.ROOT, "a run can make at most %,d operations", MOST_OPERATIONS));
        }
        long text = characters == 0 ? 0 : operations * BYTES_PER_TEXT_OPERATION + characters * BYTES_PER_CHARACTER;
        long narrow = FIXED_BYTES + operations * bytesPerOperation + text;
        long needed = Math.max(narrow, heap) < WIDE_REFERENCES ? narrow : narrow * 3 / 2;
        if (needed > heap) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "too large for the heap: every call is kept until it is checked, so %,d operations need about %,d"
                            + " MB, and the heap has %,d MB. Make fewer, or allow more with JAVA_OPTS=-Xmx%dg%s",
                    operations,
                    needed / MEGABYTE + 1,
                    heap / MEGABYTE,
                    needed * 11 / 10 / (1024 * MEGABYTE) + 1,
                    characters == 0 ? "" : " or above, since the file may go on"));
        }
    }
}
