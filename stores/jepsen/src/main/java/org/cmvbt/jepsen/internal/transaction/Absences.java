package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingLong;
import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which version a transaction saw when it found a key absent. Unlike a value, an absence does not name its
 * write: it may be the initial one, or that of any delete. So this rules out what it can, and answers if one is left.
 */
final class Absences {
    private final boolean realTime;

    /** The initial version and the deletes, by start. */
    private final List<Version> absences = new ArrayList<>();

    /** Among the absences up to each index, the last three to return: the reader's own, one to answer and a rival. */
    private final List<List<Version>> lastToReturn = new ArrayList<>();

    /** The transactions that left the key present, by end, and the latest start among those up to each index. */
    private final List<Participant> fillers = new ArrayList<>();

    private final long[] latestStart;

    Absences(Key key, boolean realTime) {
        this.realTime = realTime;
        absences.add(key.initial);
        for (Version version : key.finals) {
            if (version.value == null) {
                absences.add(version);
            } else if (realTime) {
                fillers.add(version.writer);
            }
        }
        absences.sort(comparingLong(version -> version.writer.start()));
        List<Version> last = new ArrayList<>();
        for (Version absence : absences) {
            last.add(absence);
            last.sort(comparingLong((Version version) -> version.writer.end()).reversed());
            last.subList(Math.min(3, last.size()), last.size()).clear();
            lastToReturn.add(List.copyOf(last));
        }
        fillers.sort(comparingLong(Participant::end));
        latestStart = fillers.stream().mapToLong(Participant::start).toArray();
        for (int i = 1; i < latestStart.length; i++) {
            latestStart[i] = Math.max(latestStart[i], latestStart[i - 1]);
        }
    }

    /**
     * Returns the version that the reader saw, or null if several fit. If none fits, it returns the last that was
     * outdated by then, and the graph shows that as a cycle.
     *
     * @param sawAFiller whether the reader saw, at another key, a transaction that left this key present
     */
    @Nullable
    Version seenBy(Participant reader, boolean sawAFiller) {
        int begun = realTime
                ? countWhile(absences.size(), i -> absences.get(i).writer.start() <= reader.end())
                : absences.size();
        int returned = countWhile(fillers.size(), i -> fillers.get(i).end() < reader.start());
        // An absence that returned before this time was over when the reader began.
        long over = Math.max(
                returned == 0 ? Long.MIN_VALUE : latestStart[returned - 1], Long.MIN_VALUE + (sawAFiller ? 1 : 0));
        List<Version> last = new ArrayList<>(lastToReturn.get(begun - 1));
        last.removeIf(absence -> absence.writer == reader);
        return last.size() > 1 && last.get(1).writer.end() >= over ? null : last.get(0);
    }
}
