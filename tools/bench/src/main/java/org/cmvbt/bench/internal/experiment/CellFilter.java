package org.cmvbt.bench.internal.experiment;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.trial.Keys;
import org.cmvbt.shared.internal.report.Words;

/** A part of the head-to-head experiment. Of a dimension in which nothing is chosen, it has the whole. */
public record CellFilter(List<Integer> keyCounts, Set<String> words) {
    private static final List<String> WORDS = Stream.<Enum<?>[]>of(Keys.values(), State.values(), Measure.values())
            .flatMap(Stream::of)
            .map(Words::nameOf)
            .toList();
    private static final int FEWEST_KEYS = 100;
    private static final int MOST_KEYS = 2_000_000;

    /** What a map has been through when it is measured. */
    public enum State {
        LOADED,
        CHURNED
    }

    /** What is timed. Those that leave the map as it is come first. */
    public enum Measure {
        GET("gets"),
        SHORT_SCAN("short scans"),
        SCAN("scan"),
        ITERATE("scan by iterator"),
        SCAN_WRITE("scan beside a writer"),
        WRITE_1("writes, 1 thread"),
        WRITE_2("writes, 2 threads");

        final String label;

        Measure(String label) {
            this.label = label;
        }
    }

    /**
     * Reads words such as {@code 1000000}, {@code text}, {@code churned} and {@code scan}.
     *
     * @throws IllegalArgumentException for any other word
     */
    public static CellFilter parse(List<String> words) {
        Set<Integer> keyCounts = new LinkedHashSet<>();
        Set<String> chosen = new HashSet<>();
        for (String typed : words) {
            String word = typed.strip().toLowerCase(Locale.ROOT);
            if (word.matches("[0-9]{1,9}")) {
                keyCounts.add(keyCount(word));
            } else if (WORDS.contains(word)) {
                chosen.add(word);
            } else {
                throw new IllegalArgumentException(
                        "'" + typed + "' is not a number of keys, nor one of " + String.join(", ", WORDS));
            }
        }
        return new CellFilter(List.copyOf(keyCounts), chosen);
    }

    private static int keyCount(String digits) {
        int count = Integer.parseInt(digits);
        if (count < FEWEST_KEYS || count > MOST_KEYS) {
            throw new IllegalArgumentException("the number of keys must be from " + FEWEST_KEYS + " to " + MOST_KEYS
                    + ", written without commas, but is " + digits);
        }
        return count;
    }

    <E extends Enum<E>> List<E> among(E[] dimension) {
        List<E> chosen = Stream.of(dimension)
                .filter(constant -> words.contains(Words.nameOf(constant)))
                .toList();
        return chosen.isEmpty() ? List.of(dimension) : chosen;
    }
}
