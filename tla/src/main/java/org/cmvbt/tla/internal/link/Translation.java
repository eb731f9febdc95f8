package org.cmvbt.tla.internal.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.internal.inspect.Picture;
import org.cmvbt.internal.nodes.Status;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.tla.internal.tlc.Value;
import org.jspecify.annotations.Nullable;

/**
 * Puts the steps and pictures of one real tree into the spec's terms. The spec names a node after its birth, whereas a
 * Java object keeps its id through many lives, so this has to hear every step from the tree's creation on.
 */
final class Translation {
    /** The threads, in the order of their seats. */
    static final List<String> SEATED = List.of("w1", "w2", "w3", "r1", "r2");

    static final List<String> WRITERS = SEATED.subList(0, 3);
    static final List<String> READERS = SEATED.subList(3, 5);
    static final String KEEPER = "keeper";
    static final long INFINITY = 9999;
    static final Value ZERO = Value.of(0);

    private static final long NAMES_PER_VERSION = 10;
    private static final long UNKNOWN = -1;

    private record Life(long id, long birth) {}

    private final Map<Life, Long> names = new HashMap<>();
    private final Map<Long, Long> currentNames = new HashMap<>();

    /** For each thread, the version that it has drawn last. */
    private final Map<String, Long> versions = new HashMap<>();

    /** For each thread, the nodes that it has made under its latest latch. */
    private final Map<String, List<Long>> copies = new HashMap<>();

    /** What died while the tree was being prepared. The spec starts without these. */
    private final Set<Long> forgotten = new HashSet<>();

    private boolean prepared;

    void endPreparation() {
        prepared = true;
    }

    /** Returns a step as the spec has it, or nothing if the spec has no such step. */
    Optional<LinkEvent> hear(String thread, Step step, long subject, long value) {
        if (step == Step.READ_ROOT || step == Step.COMMIT_ROOT) {
            currentNames.put(subject, value * NAMES_PER_VERSION);
        }
        LinkEvent event = event(thread, step, subject, value);
        List<Long> made = copies.computeIfAbsent(thread, any -> new ArrayList<>());
        if (step == Step.LATCH) {
            made.clear();
        } else if (step == Step.NEW_VERSION) {
            // A reorganization that has been overtaken hands its copies on to this version.
            versions.put(thread, value);
            nameAll(made, value);
        } else if (step == Step.ALLOCATE || step == Step.REUSE) {
            made.add(subject);
            nameAll(made, versions.getOrDefault(thread, 0L));
        } else if (step == Step.BURY && !prepared) {
            forgotten.add(nameOf(subject));
        }
        return Optional.ofNullable(event);
    }

    private void nameAll(List<Long> made, long birth) {
        long name = birth * NAMES_PER_VERSION;
        for (long id : made) {
            currentNames.put(id, ++name);
            names.put(new Life(id, birth), name);
        }
    }

    private @Nullable LinkEvent event(String thread, Step step, long subject, long value) {
        String kind = step.name();
        return switch (step) {
            // These touch nothing that another thread reads.
            case RESTART, WAIT, ALLOCATE -> null;
            case VERSION_SPLIT, KEY_SPLIT, MERGE, MERGE_KEY_SPLIT, SPLIT_ROOT, PROMOTE_CHILD -> null;
            case READ_STATUS, LATCH, LATCH_FAILED, UNLATCH, RETIRE, SEAL, COMMIT, COMMIT_FAILED ->
                new LinkEvent(thread, kind, Value.of(nameOf(subject)), word(value));
            case READ_ROOT, COMMIT_ROOT, APPEND, BURY ->
                new LinkEvent(thread, kind, Value.of(nameOf(subject)), version(value));
            case KEEP, CLEAR, REUSE, FREE ->
                forgotten.contains(nameOf(subject))
                        ? null
                        : new LinkEvent(thread, kind, Value.of(nameOf(subject)), version(value));
            // The spec does not read a reader's mark, since a reader never has one, nor a seat that no one uses.
            case READ_MARK, READ_PIN ->
                subject >= (step == Step.READ_MARK ? WRITERS : SEATED).size() && value == Long.MAX_VALUE
                        ? null
                        : new LinkEvent(thread, kind, seat(subject), version(value));
            case PIN, UNPIN, ANNOUNCE_MARK, NEW_VERSION, CLEAR_MARK, OVERTAKE ->
                new LinkEvent(thread, kind, seat(subject), version(value));
            default -> new LinkEvent(thread, kind, ZERO, version(value));
        };
    }

    /** The nodes of a picture, as Nodes.tla has them. */
    Map<Value, Value> nodes(Picture<Long, Long> picture) {
        Map<Value, Value> nodes = new HashMap<>();
        for (Picture.NodePicture<Long, Long> node : picture.nodes().values()) {
            Value status = Value.fields(Map.of(
                    "count",
                    Value.of(Status.count(node.status())),
                    "live",
                    Value.of(Status.live(node.status())),
                    "latched",
                    Value.of(Status.isLatched(node.status())),
                    "retired",
                    Value.of(Status.isRetired(node.status())),
                    "overtaken",
                    Value.of(Status.isOvertaken(node.status())),
                    "sealed",
                    Value.of(Status.isSealed(node.status()))));
            Value entries =
                    Value.sequence(node.entries().stream().map(this::entry).toList());
            nodes.put(
                    nameOf(node.id(), node.birth()),
                    Value.fields(Map.of(
                            "level",
                            Value.of(node.level()),
                            "base",
                            Value.of(node.base()),
                            "status",
                            status,
                            "entries",
                            entries)));
        }
        return nodes;
    }

    private Value entry(Picture.Entry<Long, Long> entry) {
        if (entry instanceof Picture.RecordEntry<Long, Long> record) {
            return Value.fields(Map.of(
                    "key", Value.of(record.key()),
                    "value", value(record.value()),
                    "version", Value.of(record.version())));
        }
        Picture.ChildEntry<Long, Long> child = (Picture.ChildEntry<Long, Long>) entry;
        return Value.fields(Map.of(
                "low", Value.of(child.low() == null ? -INFINITY : child.low()),
                "high", Value.of(child.high() == null ? INFINITY : child.high()),
                "child", nameOf(child.child(), child.version()),
                "version", Value.of(child.version())));
    }

    /** The rest of a picture, as {@code Shared} in LinkBehaviours.tla has it. */
    Map<String, Value> shared(Picture<Long, Long> picture) {
        Map<Value, Value> roots = new HashMap<>();
        picture.roots()
                .forEach(root -> roots.put(
                        Value.of(root.version()),
                        Value.fields(Map.of(
                                "node",
                                Value.of(nameOf(root.node())),
                                "latched",
                                Value.of(root.latched()),
                                "overtaken",
                                Value.of(root.overtaken())))));
        Map<String, Value> pins = new HashMap<>();
        Map<String, Value> marks = new HashMap<>();
        SEATED.forEach(thread -> pins.put(thread, Value.of(INFINITY)));
        WRITERS.forEach(thread -> marks.put(thread, Value.of(INFINITY)));
        for (Picture.SeatPicture taken : picture.seats()) {
            pins.put(seat(taken.number()).asString(), version(taken.pin()));
            if (taken.mark() != Long.MAX_VALUE) {
                marks.put(seat(taken.number()).asString(), version(taken.mark()));
            }
        }
        Set<Value> graves = new HashSet<>();
        picture.graveyard().stream()
                .filter(grave -> !forgotten.contains(nameOf(grave.id())))
                .forEach(grave -> graves.add(
                        Value.fields(Map.of("name", Value.of(nameOf(grave.id())), "death", Value.of(grave.death())))));
        Map<Value, Value> leases = new HashMap<>();
        picture.openSnapshots().forEach((version, count) -> leases.put(Value.of(version), Value.of(count)));
        return Map.of(
                "rootStar", new Value.Function(roots),
                "clock", Value.of(picture.clock()),
                "mark", Value.fields(marks),
                "visible", Value.of(picture.visible()),
                "pin", Value.fields(pins),
                "registry", new Value.Function(leases),
                "horizon", Value.of(picture.horizon()),
                "graveyard", new Value.SetOf(graves));
    }

    static Value rootEntryName(Value version) {
        return Value.of(version.asLong() * NAMES_PER_VERSION);
    }

    /** A value of the map, or the spec's Absent. */
    static Value value(@Nullable Long value) {
        return value == null ? ZERO : Value.of(value);
    }

    private long nameOf(long id) {
        return currentNames.getOrDefault(id, UNKNOWN);
    }

    private Value nameOf(long id, long birth) {
        return Value.of(names.getOrDefault(new Life(id, birth), UNKNOWN));
    }

    private static Value seat(long number) {
        return Value.of(number < SEATED.size() ? SEATED.get((int) number) : "seat" + number);
    }

    private static Value version(long version) {
        return Value.of(version == Long.MAX_VALUE ? INFINITY : version);
    }

    private static Value word(long status) {
        return Value.sequence(
                Value.of(Status.count(status)),
                Value.of(Status.live(status)),
                Value.of(Status.isLatched(status)),
                Value.of(Status.isRetired(status)),
                Value.of(Status.isOvertaken(status)),
                Value.of(Status.isSealed(status)));
    }
}
