package org.cmvbt.tla.internal.link;

import static org.cmvbt.tla.internal.link.Translation.INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmvbt.tla.internal.tlc.Value;

/**
 * Records one run of the real tree, with a random setup, random operations and a random schedule. Here the tree reclaims
 * on its own: its writers survey, reuse and free.
 */
final class Recorder {
    private static final int MOST_KEYS = 20;

    /** A thread takes about so many steps in a row. */
    private static final int BURST = 5;

    private final SplittableRandom random;
    private final int keys;

    /** The operations stay near this key, so that they meet. */
    private final int hotKey;

    private Recorder(long seed) {
        random = new SplittableRandom(seed);
        keys = random.nextInt(4, MOST_KEYS + 1);
        hotKey = random.nextInt(1, keys + 1);
    }

    /** The same seed always gives the same trace. */
    static Trace record(long seed) {
        return new Recorder(seed).run(seed);
    }

    private Trace run(long seed) {
        Value setup = setup();
        Map<String, Value> work = new HashMap<>();
        List<Event> events = new ArrayList<>();
        Optional<String> failure = Optional.empty();
        try (SteppedTree real = new SteppedTree(setup)) {
            long clock = real.tree.picture().clock();
            Translation.WRITERS.forEach(writer -> work.put(writer, some(this::write)));
            work.put(Translation.READER, some(() -> read(clock)));
            real.start(Value.fields(work));
            for (List<String> busy = real.busy(); !busy.isEmpty(); busy = real.busy()) {
                String thread = busy.get(random.nextInt(busy.size()));
                do {
                    real.step(thread).ifPresent(events::add);
                } while (random.nextInt(BURST) > 0);
            }
        } catch (RuntimeException e) {
            failure = Optional.of(Objects.requireNonNullElse(e.getCause(), e).toString());
        }
        long surveys = events.stream()
                .filter(event -> event.step().equals("BEGIN_SURVEY"))
                .count();
        Value survey = Value.fields(Map.of("name", Value.of("survey")));
        work.put(Translation.KEEPER, Value.sequence(Collections.nCopies((int) surveys, survey)));
        return new Trace(seed, setup, Value.fields(work), events, failure);
    }

    /** Fills the tree, and then thins it out around the hot key. */
    private Value setup() {
        List<Value> writes = new ArrayList<>();
        for (int i = random.nextInt(2 * keys); i > 0; i--) {
            writes.add(Value.of(random.nextInt(1, keys + 1)));
        }
        for (int i = random.nextInt(6); i > 0; i--) {
            writes.add(Value.of(-nearbyKey()));
        }
        return Value.sequence(writes);
    }

    private Value some(Supplier<Value> op) {
        return Value.sequence(Stream.generate(op).limit(random.nextInt(1, 4)).toList());
    }

    private Value write() {
        List<String> names = List.of("put", "put", "insert", "update", "delete", "delete");
        String name = names.get(random.nextInt(names.size()));
        long value = name.equals("delete") ? 0 : random.nextInt(2, 100);
        return Value.fields(Map.of("name", Value.of(name), "key", Value.of(nearbyKey()), "value", Value.of(value)));
    }

    private Value read(long clock) {
        int kind = random.nextInt(3);
        if (kind == 0) {
            return Value.fields(Map.of("name", Value.of("get"), "key", Value.of(nearbyKey())));
        }
        long key = nearbyKey();
        Value from = Value.of(random.nextBoolean() ? -INFINITY : key);
        Value to = Value.of(random.nextBoolean() ? INFINITY : key + random.nextInt(1, 6));
        if (kind == 1) {
            return Value.fields(Map.of("name", Value.of("scan"), "from", from, "to", to));
        }
        Value version = Value.of(Math.max(0, clock + random.nextInt(-1, 3)));
        return Value.fields(Map.of("name", Value.of("scanAt"), "from", from, "to", to, "version", version));
    }

    private long nearbyKey() {
        return Math.max(1, hotKey + random.nextInt(-3, 4));
    }
}
