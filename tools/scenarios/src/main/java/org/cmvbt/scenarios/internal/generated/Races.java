package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.Retention;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.Setup.Habit;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.cmvbt.scenarios.internal.generated.RandomCalls.Face;

/**
 * The generated races, by their names. {@code generated/17} is that of the seed 17, and {@code generated/17/0-8,12} has only
 * those of its calls, counted through the preparation and then each thread. A name means the same race for as long as this
 * package and the shapes of the library's trees stay as they are.
 */
public final class Races {
    public static final String GROUP = "generated";

    private static final Pattern NAME = Pattern.compile(GROUP + "/(\\d{1,18})(?:/([-,\\d]+))?");
    private static final Pattern PLACES = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?");

    private static final int SEEDS_PER_STRADDLE = 8;

    private Races() {}

    public static Scenario of(long seed) {
        Dice dice = new Dice(seed);
        Face face = dice.of(Face.VERSIONED, Face.VERSIONED, Face.VERSIONED, Face.LIVE, Face.TRANSACTIONAL);
        Setup setup = setup(dice);
        Hotspots spots = new Hotspots(dice);
        RandomCalls calls = new RandomCalls(dice, spots, face, setup.keys());
        Sapling tree = new Sapling(setup);
        List<List<Call>> threads;
        try {
            List<Call> beginning = new Gardener(dice, setup, tree, spots, calls).prepare();
            Casting casting = new Casting(dice, tree, spots, calls);
            threads = seed % SEEDS_PER_STRADDLE == 0
                    ? casting.straddle()
                    : casting.threads(face == Face.LIVE ? List.of() : beginning);
        } catch (RuntimeException | AssertionError | StackOverflowError fault) {
            // The same calls do that again in the race, where it is a finding.
            threads = List.of(List.copyOf(tree.rehearsed));
        }
        return new Scenario(GROUP + "/" + seed, setup, List.copyOf(tree.calls), threads, 1);
    }

    /** The rules change at each fifth capacity, and a leaf's layout at 64 and 128 entries. */
    private static Setup setup(Dice dice) {
        int capacity = dice.oneIn(25)
                ? dice.between(dice.of(41, 65), dice.of(140, 140, 300))
                : dice.of(
                        5,
                        dice.between(5, 9),
                        dice.between(6, 9),
                        10,
                        dice.between(10, 12),
                        dice.between(10, 16),
                        dice.between(15, 40));
        Retention retention = dice.of(
                Retention.OPEN_SNAPSHOTS_ONLY,
                Retention.OPEN_SNAPSHOTS_ONLY,
                Retention.OPEN_SNAPSHOTS_ONLY,
                Retention.OPEN_SNAPSHOTS,
                Retention.OPEN_SNAPSHOTS,
                Retention.ALL_VERSIONS);
        Set<Habit> habits = EnumSet.allOf(Habit.class);
        habits.removeIf(habit -> !dice.oneIn(4));
        return new Setup(
                capacity,
                retention,
                dice.oneIn(4) ? NumberedKeys.TEXT : dice.of(NumberedKeys.values()),
                dice.of(1, 2, 4, 4),
                habits);
    }

    /** Returns nothing for a word that is not meant as such a name, and throws {@link IllegalArgumentException} for a wrong one. */
    public static Optional<Scenario> named(String word) {
        Matcher name = NAME.matcher(word);
        if (!word.startsWith(GROUP + "/")) {
            return Optional.empty();
        } else if (!name.matches()) {
            throw new IllegalArgumentException(
                    "the name of a generated race reads like generated/17 or generated/17/0-8,12");
        }
        Scenario whole = of(Long.parseLong(name.group(1)));
        if (name.group(2) == null) {
            return Optional.of(whole);
        }
        List<Integer> places = new ArrayList<>();
        for (String part : name.group(2).split(",", -1)) {
            Matcher range = PLACES.matcher(part);
            int first = range.matches() ? Integer.parseInt(range.group(1)) : Integer.MAX_VALUE;
            int last = range.matches() && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
            if (last < first || last >= whole.calls().count()) {
                throw new IllegalArgumentException("the calls of %s are numbered from 0 to %d, so there are no '%s'"
                        .formatted(whole.name(), whole.calls().count() - 1, part));
            }
            IntStream.rangeClosed(first, last).forEach(places::add);
        }
        return Optional.of(partOf(whole, places));
    }

    /** The race with only the calls in the given places, and the one that hands its tree over to transactions. */
    public static Scenario partOf(Scenario whole, Collection<Integer> places) {
        BitSet kept = new BitSet();
        places.forEach(kept::set);
        List<List<Call>> parts = new ArrayList<>();
        int place = 0;
        for (List<Call> calls : Stream.concat(Stream.of(whole.preparation()), whole.threads().stream())
                .toList()) {
            List<Call> part = new ArrayList<>();
            for (Call call : calls) {
                if (kept.get(place++) || call instanceof TransactionCall.TakeOver) {
                    part.add(call);
                }
            }
            parts.add(part);
        }
        List<List<Call>> threads =
                parts.stream().skip(1).filter(calls -> !calls.isEmpty()).toList();
        StringJoiner ranges = new StringJoiner(",", whole.name() + "/", "");
        for (int from = kept.nextSetBit(0); from >= 0; from = kept.nextSetBit(kept.nextClearBit(from))) {
            int last = kept.nextClearBit(from) - 1;
            ranges.add(from == last ? "" + from : from + "-" + last);
        }
        return new Scenario(
                ranges.toString(), whole.setup(), parts.get(0), threads.isEmpty() ? List.of(List.of()) : threads, 1);
    }
}
