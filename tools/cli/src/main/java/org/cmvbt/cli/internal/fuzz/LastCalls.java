package org.cmvbt.cli.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cmvbt.model.internal.fuzz.Counterexample;
import org.cmvbt.model.internal.fuzz.threads.ConcurrentFuzzer;

/**
 * The last calls of a fuzzing JVM, in a mapped file that outlives it however it ends. Each thread has a ring of slots to
 * itself, so noting a call takes no lock that could hide a race.
 *
 * <pre>
 * file:  pulse | time of the last creation | ring 0 | ring 1 | ...
 * ring:  count | slot | slot | ...
 * slot:  time | length | text
 * </pre>
 */
final class LastCalls {
    private static final int PULSE = 0;
    private static final int CREATED = Long.BYTES;
    private static final int SLOTS = Counterexample.STEPS_SHOWN;
    private static final int SLOT = 192;
    private static final int TEXT = Long.BYTES + Integer.BYTES;
    private static final int RINGS = ConcurrentFuzzer.MOST_THREADS + 2;

    private final ByteBuffer file;

    LastCalls(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, CREATE, READ, WRITE)) {
            file = channel.map(FileChannel.MapMode.READ_WRITE, 0, ring(RINGS));
        }
    }

    private static int ring(int thread) {
        return SLOT + thread * (SLOTS + 1) * SLOT;
    }

    /** Shows that the JVM still runs. */
    void beat() {
        file.putLong(PULSE, pulse() + 1);
    }

    long pulse() {
        return file.getLong(PULSE);
    }

    /** Notes the making of a map or store, before which no call matters any more. */
    void creating(String source) {
        file.putLong(CREATED, System.nanoTime());
        add(0, source);
    }

    void add(int thread, String call) {
        long count = file.getLong(ring(thread));
        int slot = ring(thread) + (int) (1 + count % SLOTS) * SLOT;
        byte[] text =
                (call.length() <= SLOT - TEXT ? call : call.substring(0, SLOT - TEXT - 3) + "...").getBytes(ISO_8859_1);
        file.putLong(slot, System.nanoTime())
                .putInt(slot + Long.BYTES, text.length)
                .put(slot + TEXT, text);
        file.putLong(ring(thread), count + 1);
    }

    long calls() {
        return IntStream.range(0, RINGS)
                .mapToLong(thread -> file.getLong(ring(thread)))
                .sum();
    }

    /** Returns the last calls that began on the newest map or store, oldest first. */
    List<String> lastCalls() {
        List<String> calls = IntStream.range(0, RINGS)
                .flatMap(thread -> IntStream.rangeClosed(1, SLOTS).map(slot -> ring(thread) + slot * SLOT))
                .filter(slot -> file.getInt(slot + Long.BYTES) > 0 && file.getLong(slot) - file.getLong(CREATED) >= 0)
                .boxed()
                .sorted(Comparator.comparingLong(file::getLong))
                .map(this::text)
                .toList();
        return calls.subList(Math.max(0, calls.size() - SLOTS), calls.size());
    }

    private String text(int slot) {
        byte[] text = new byte[file.getInt(slot + Long.BYTES)];
        file.get(slot + TEXT, text);
        int thread = (slot - ring(0)) / (ring(1) - ring(0));
        return (thread == 0 ? "" : "thread " + thread + ": ") + new String(text, ISO_8859_1);
    }
}
