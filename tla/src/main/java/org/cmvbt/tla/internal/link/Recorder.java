package org.cmvbt.tla.internal.link;

import static org.cmvbt.tla.internal.link.Translation.INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmvbt.Retention;
import org.cmvbt.tla.internal.tlc.Value;

/**
 * Records one run of the real tree, with a random setup, random operations and a random schedule. Here the tree reclaims
 * on its own: its writers survey, reuse and free.
 */
final class Recorder {
    private static final int MOST_KEYS = 20;

    /** A thread takes about so many steps in a row. */
    private static final int BURST = 5;

    /** Half of all snapshots, once unpinned, pass up about so many turns. Else none would outlive a node. */
    private static final int LINGER = 30;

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
        Retention retention = random.nextBoolean() ? Retention.OPEN_SNAPSHOTS : Retention.OPEN_SNAPSHOTS_ONLY;
        Map<String, Value> work = new HashMap<>();
        List<LinkEvent> events = new ArrayList<>();
        Optional<String> failure = Optional.empty();
        try (SteppedTree real = new SteppedTree(setup, retention)) {
            long clock = real.tree.picture().clock();
            Translation.WRITERS.forEach(writer -> work.put(writer, some(this::write)));
            Translation.READERS.forEach(reader -> work.put(reader, some(() -> read(clock))));
            real.start(Value.fields(work));
            schedule(real, events);
        } catch (RuntimeException e) {
            failure = Optional.of(Objects.requireNonNullElse(e.getCause(), e).toString());
        }
        long surveys = events.stream()
                .filter(event -> event.step().equals("BEGIN_SURVEY"))
                .count();
        Value survey = Value.fields(Map.of("name", Value.of("survey")));
        work.put(Translation.KEEPER, Value.sequence(Collections.nCopies((int) surveys, survey)));
        return new Trace(seed, setup, retention, Value.fields(work), events, failure);
    }

    private void schedule(SteppedTree real, List<LinkEvent> events) {
        Set<String> lingering = new HashSet<>();
        for (List<String> busy = real.busy(); !busy.isEmpty(); busy = real.busy()) {
            String thread = busy.get(random.nextInt(busy.size()));
            if (lingering.contains(thread) && random.nextInt(LINGER) > 0) {
                continue;
            }
            lingering.remove(thread);
            do {
                Optional<LinkEvent> event = real.step(thread);
                event.ifPresent(events::add);
                if (event.isPresent() && event.get().step().equals("REGISTER") && random.nextBoolean()) {
                    real.step(thread).ifPresent(events::add);
                    lingering.add(thread);
                }
            } while (!lingering.contains(thread) && random.nextInt(BURST) > 0);
        }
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
        String name = oneOf("put", "put", "put", "insert", "update", "replace", "delete", "delete", "delete", "seal");
        Map<String, Value> op = new HashMap<>(Map.of("name", Value.of(name), "key", Value.of(nearbyKey())));
        if (!name.equals("seal")) {
            op.put("value", Value.of(name.equals("delete") ? 0 : random.nextInt(2, 100)));
        }
        if (name.equals("replace")) {
            // Which is what the setup has written.
            op.put("expected", Value.of(1));
        }
        return Value.fields(op);
    }

    private Value read(long clock) {
        String name = oneOf("get", "snapshotGet", "scan", "freshScan", "scanAt", "scanAt");
        Map<String, Value> op = new HashMap<>(Map.of("name", Value.of(name)));
        long key = nearbyKey();
        if (name.equals("get") || name.equals("snapshotGet")) {
            op.put("key", Value.of(key));
        } else {
            op.put("from", Value.of(random.nextBoolean() ? -INFINITY : key));
            op.put("to", Value.of(random.nextBoolean() ? INFINITY : key + random.nextInt(1, 6)));
        }
        if (name.equals("scanAt")) {
            op.put("version", Value.of(Math.max(0, clock + random.nextInt(-1, 3))));
        }
        return Value.fields(op);
    }

    private String oneOf(String... names) {
        return names[random.nextInt(names.length)];
    }

    private long nearbyKey() {
        return Math.max(1, hotKey + random.nextInt(-3, 4));
    }
}
