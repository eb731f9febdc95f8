package org.cmvbt.bench.internal.experiment;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.trial.Keys;

/** A part of the head-to-head experiment. An empty list stands for the whole of its dimension. */
public record CellFilter(List<Integer> keyCounts, List<Keys> kinds, List<State> states, List<Measure> measures) {
    public static final CellFilter ALL = new CellFilter(List.of(), List.of(), List.of(), List.of());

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
        Set<Keys> kinds = EnumSet.noneOf(Keys.class);
        Set<State> states = EnumSet.noneOf(State.class);
        Set<Measure> measures = EnumSet.noneOf(Measure.class);
        for (String typed : words) {
            String word = typed.strip().toLowerCase(Locale.ROOT);
            if (word.matches("[0-9]{1,9}")) {
                keyCounts.add(keyCount(word));
            } else if (!addNamed(word, Keys.values(), kinds)
                    && !addNamed(word, State.values(), states)
                    && !addNamed(word, Measure.values(), measures)) {
                throw new IllegalArgumentException("'" + typed + "' is not a number of keys, nor one of "
                        + Stream.<Enum<?>[]>of(Keys.values(), State.values(), Measure.values())
                                .flatMap(Stream::of)
                                .map(CellFilter::word)
                                .collect(Collectors.joining(", ")));
            }
        }
        return new CellFilter(List.copyOf(keyCounts), List.copyOf(kinds), List.copyOf(states), List.copyOf(measures));
    }

    private static int keyCount(String digits) {
        int count = Integer.parseInt(digits);
        if (count < FEWEST_KEYS || count > MOST_KEYS) {
            throw new IllegalArgumentException("the number of keys must be from " + FEWEST_KEYS + " to " + MOST_KEYS
                    + ", written without commas, but is " + digits);
        }
        return count;
    }

    private static <E extends Enum<E>> boolean addNamed(String word, E[] constants, Set<E> chosen) {
        Optional<E> named = Stream.of(constants)
                .filter(constant -> word(constant).equals(word))
                .findAny();
        named.ifPresent(chosen::add);
        return named.isPresent();
    }

    /** How the user writes a constant. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
