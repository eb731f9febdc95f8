package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingInt;
import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.Moment;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.jepsen.internal.order.Alternatives;
import org.cmvbt.jepsen.internal.order.Before;
import org.cmvbt.jepsen.internal.order.OrderSearch;
import org.cmvbt.jepsen.internal.order.PointOrder;
import org.cmvbt.jepsen.internal.order.Rules;
import org.cmvbt.jepsen.internal.transaction.Points.Timing;
import org.cmvbt.jepsen.internal.transaction.Points.Why;
import org.jspecify.annotations.Nullable;

/**
 * The rules that an order of some transactions' {@link Points} must keep. It finds a broken one by walking the order, and
 * after a change walks again from the first point that moved.
 *
 * <ul>
 *   <li>No write comes between a version and a read of it.
 *   <li>Between a write and a read that finds the key absent comes a delete.
 *   <li>No write comes between the two points of another transaction that writes the key.
 * </ul>
 *
 * <p>An append whose place in a list is known counts as a read of the element before it. A rule is left out if it involves
 * a transaction that is no member, so where some of a history's transactions have no order, the history has none.
 */
final class Polygraph implements Rules<Why> {
    /** The option that moves a point least is tried first, and to settle a doubt the other way counts as this far. */
    private static final int DISTANCE_OF_A_DOUBT = 200;

    /** Something that the history leaves open, as the two edges of which an order keeps one. */
    private record Doubt(Before<Why> yes, Before<Why> no) {}

    /** A transaction's last write to a key, which counts only if all its doubts come out as yes. */
    private record Put(Version version, int start, int commit, List<Doubt> doubts) {}

    /**
     * A read, of an absence if there is no source, that counts only if all its conditions are kept.
     *
     * @param deed what the reader did, such as {@code read 5 from key 1}
     */
    private record Get(
            Participant reader, Key key, @Nullable Put source, List<Doubt> conditions, Supplier<String> deed) {}

    /** A write that the walk has passed, with the one that it replaced. */
    private record Passed(int place, Key key, @Nullable Put replaced) {}

    final Points points;
    private final PointOrder order;
    private final Level level;
    private final boolean realTime;
    private final Map<Version, Put> puts = new HashMap<>();
    private final Map<Participant, Doubt> outcomes = new HashMap<>();
    private final Map<Key, List<Version>> deletes = new HashMap<>();

    /** By point. */
    private final List<List<Get>> getsAt = new ArrayList<>();

    private final List<List<Put>> putsAt = new ArrayList<>();

    private final Map<Key, @Nullable Put> newest = new HashMap<>();
    private final Deque<Passed> passed = new ArrayDeque<>();

    /** The place that the walk has reached, and the first at which it found a rule broken. */
    private int cursor;

    private int firstBroken;

    /** The members are transactions that committed, or that may have and delete something. */
    Polygraph(List<Participant> members, Level level, Timing timing, boolean explained) {
        this.level = level;
        realTime = timing == Timing.REAL_TIME;
        points = new Points(members, level, timing, explained);
        order = points.order;
        members.forEach(this::addWrites);
        members.forEach(this::addReads);
    }

    private void addWrites(Participant writer) {
        List<Doubt> ofOutcome = writer.committed
                ? List.of()
                : List.of(doubt(writer, false, writer + " took effect", writer + " never took effect"));
        ofOutcome.forEach(doubt -> outcomes.put(writer, doubt));
        for (Version write : writer.writes) {
            Version version = write.isFinal ? effectOf(write) : null;
            if (version == null) {
                continue;
            }
            List<Doubt> doubts = ofOutcome;
            if (level.takesSnapshots() && !version.surelyWrote) {
                String deleting = writer + ", in deleting " + version.key;
                Doubt wrote = doubt(writer, true, deleting + ", wrote to it", deleting + ", found nothing there");
                doubts = concat(ofOutcome, wrote);
                List<Doubt> idle = concat(ofOutcome, new Doubt(/* yes= */ wrote.no(), /* no= */ wrote.yes()));
                add(new Get(writer, version.key, null, idle, () -> "found nothing to delete at " + version.key));
            }
            Put put = put(version, doubts);
            puts.put(version, put);
            at(putsAt, put.commit()).add(put);
        }
    }

    private Put put(Version version, List<Doubt> doubts) {
        return new Put(version, points.read(version.writer), points.commit(version.writer), doubts);
    }

    /** At read uncommitted, what a transaction of unknown outcome appends has been struck from the lists. */
    private @Nullable Version effectOf(Version write) {
        Version effect = write;
        while (level == Level.READ_UNCOMMITTED && !write.writer.committed && effect != null && effect.value != null) {
            effect = effect.earlier;
        }
        return effect;
    }

    private Doubt doubt(Participant member, boolean likely, String yes, String no) {
        Before<Why> edge = points.whether(member, likely, yes);
        return new Doubt(edge, edge.reversed(new Why("", unused -> no)));
    }

    private void addReads(Participant reader) {
        for (Version read : reader.reads) {
            if (read.value != null || !read.key.isDeleted) {
                addRead(reader, read, level.readsOneState(), () -> read.reading(reader));
            }
        }
        reader.absences.forEach(key -> addRead(reader, key.initial, true, () -> key.initial.reading(reader)));
        for (Version append : reader.writes) {
            Version before = append.before;
            if (before != null && append.earlier == null) {
                addRead(
                        reader,
                        before,
                        true,
                        () -> append.writing()
                                + (before.value == null
                                        ? " as its first element"
                                        : " right after " + show(before.value)));
            }
        }
    }

    /** Below the levels that read one state, a version need not be the newest when it is read. */
    private void addRead(Participant reader, Version read, boolean isNewest, Supplier<String> deed) {
        if (read.value != null && !points.has(read.writer)) {
            return;
        }
        Put source = read.value == null ? null : put(read, List.of());
        if (source != null) {
            Why why =
                    new Why("wr", unused -> read.writer + " " + read.writing() + ", and " + reader + " " + deed.get());
            points.fix(new Before<>(source.commit(), points.read(reader), why));
        }
        if (isNewest) {
            Get get = new Get(reader, read.key, source, List.of(), deed);
            add(get);
            // The search would find this edge too, but it makes the first order a better one.
            Version next = read.after != null ? read.after : read.overwrite;
            Put missed = next == null || next.writer == reader ? null : puts.get(next.finalWrite());
            if (missed != null && (source != null || !read.key.isDeleted)) {
                points.fix(misses(get, missed));
            }
        }
    }

    private void add(Get get) {
        at(getsAt, points.read(get.reader())).add(get);
    }

    private <T> List<T> at(List<List<T>> byPoint, int point) {
        while (byPoint.size() <= point) {
            byPoint.add(new ArrayList<>(0));
        }
        return byPoint.get(point);
    }

    SearchResult search(BooleanSupplier failsNearby, Allowance allowance) {
        return order.sort()
                ? OrderSearch.run(order, this, points.wishes, failsNearby, allowance)
                : SearchResult.IMPOSSIBLE;
    }

    @Override
    public List<Alternatives<Why>> broken(int most) {
        cursor = Math.min(Math.min(cursor, firstBroken), order.takeFirstMoved());
        while (!passed.isEmpty() && passed.getFirst().place() >= cursor) {
            Passed undone = passed.pop();
            newest.put(undone.key(), undone.replaced());
        }
        List<Alternatives<Why>> broken = new ArrayList<>();
        for (; cursor < order.size() && broken.size() < most; cursor++) {
            firstBroken = broken.isEmpty() ? cursor : firstBroken;
            int point = order.pointAt(cursor);
            for (Get get : at(getsAt, point)) {
                Put last = newest.get(get.key());
                if (last != null && broken.size() < most && allYes(get.conditions())) {
                    Alternatives<Why> rule =
                            get.source() == null ? deleteBetween(last, get) : nothingBetween(get.source(), get, last);
                    if (rule != null) {
                        broken.add(rule);
                    }
                }
            }
            for (Put put : at(putsAt, point)) {
                if (allYes(put.doubts())) {
                    Put last = newest.put(put.version().key, put);
                    passed.push(new Passed(cursor, put.version().key, last));
                    if (last != null && order.placeOf(last.commit()) > order.placeOf(put.start())) {
                        broken.add(noOverlap(last, put));
                    }
                }
            }
        }
        return broken;
    }

    private @Nullable Alternatives<Why> nothingBetween(Put source, Get get, Put other) {
        if (other.version() == source.version()) {
            return null;
        }

        return choice(
                List.of(precedes(other, source), misses(get, other)),
                other.doubts(),
                () -> "%s %s, so the write of %s does not lie between that and the write of %s."
                        .formatted(get.reader(), get.deed().get(), other.version().writer, source.version().writer));
    }

    private Alternatives<Why> noOverlap(Put one, Put other) {
        return choice(
                List.of(precedes(one, other), precedes(other, one)),
                Stream.concat(one.doubts().stream(), other.doubts().stream()).toList(),
                () -> "%s and %s both wrote %s, so one committed before the other took its snapshot."
                        .formatted(one.version().writer, other.version().writer, one.version().key));
    }

    /** Each delete gives one option: one of the things that it lacks now to come between the two. */
    private @Nullable Alternatives<Why> deleteBetween(Put write, Get get) {
        if (write.version().value == null) {
            return null;
        }
        Participant writer = write.version().writer;
        List<Before<Why>> options = new ArrayList<>(List.of(misses(get, write)));
        for (Version version : deletesOf(get.key())) {
            Participant deleter = version.writer;
            if (deleter == get.reader()
                    || (realTime
                            && (deleter.end() < writer.start()
                                    || deleter.start() > get.reader().end()))) {
                continue;
            }
            Put delete = puts.get(version);
            if (delete == null) {
                return null;
            }
            if (order.placeOf(delete.commit()) < order.placeOf(write.commit())) {
                options.add(precedes(write, delete));
            } else if (order.placeOf(delete.commit()) > cursor) {
                options.add(new Before<>(
                        delete.commit(),
                        points.read(get.reader()),
                        new Why(
                                "wr",
                                reader -> "%s %s before %s %s"
                                        .formatted(
                                                deleter,
                                                version.writing(),
                                                reader,
                                                get.deed().get()))));
            } else {
                options.add(delete.doubts().stream()
                        .map(Doubt::yes)
                        .filter(it -> !order.keeps(it))
                        .findFirst()
                        .orElseThrow());
            }
        }
        return choice(
                options,
                Stream.concat(write.doubts().stream(), get.conditions().stream())
                        .toList(),
                () -> "%s %s, so it came before the write of %s, or a delete came between."
                        .formatted(get.reader(), get.deed().get(), writer));
    }

    private List<Version> deletesOf(Key key) {
        return deletes.computeIfAbsent(
                key,
                unused -> key.finals.stream()
                        .map(this::effectOf)
                        .filter(it -> it != null && it.value == null)
                        .toList());
    }

    private Alternatives<Why> choice(List<Before<Why>> edges, List<Doubt> unless, Supplier<String> reason) {
        List<Before<Why>> options = new ArrayList<>(edges);
        unless.forEach(doubt -> options.add(doubt.no()));
        options.sort(comparingInt(option -> option.reason().kind().isEmpty()
                ? DISTANCE_OF_A_DOUBT
                : order.placeOf(option.first()) - order.placeOf(option.second())));
        return new Alternatives<>(options, reason);
    }

    private static Before<Why> precedes(Put first, Put second) {
        Version early = first.version();
        return new Before<>(
                first.commit(),
                second.start(),
                new Why(
                        "ww",
                        late -> "%s %s before %s %s"
                                .formatted(
                                        early.writer,
                                        early.writing(),
                                        late,
                                        second.version().writing())));
    }

    private Before<Why> misses(Get get, Put put) {
        return new Before<>(
                points.read(get.reader()),
                put.commit(),
                new Why(
                        "rw",
                        writer -> "%s %s before %s %s"
                                .formatted(
                                        get.reader(),
                                        get.deed().get(),
                                        writer,
                                        put.version().writing())));
    }

    private boolean allYes(List<Doubt> doubts) {
        return doubts.isEmpty() || doubts.stream().allMatch(doubt -> order.keeps(doubt.yes()));
    }

    private static List<Doubt> concat(List<Doubt> doubts, Doubt more) {
        return Stream.concat(doubts.stream(), Stream.of(more)).toList();
    }

    /** Returns the members that have a point within so many places of the rule that was last found broken. */
    List<Participant> nearLastBroken(int places) {
        return IntStream.range(Math.max(0, firstBroken - places), Math.min(order.size(), firstBroken + places))
                .mapToObj(place -> points.owner(order.pointAt(place)))
                .distinct()
                .toList();
    }

    /** Returns the order as it is now, without the transactions that take no effect in it. */
    List<Moment<RecordedTransaction>> witness() {
        List<Moment<RecordedTransaction>> witness = new ArrayList<>();
        for (int place = 0; place < order.size(); place++) {
            int point = order.pointAt(place);
            Participant owner = points.owner(point);
            Doubt outcome = outcomes.get(owner);
            if ((point == points.read(owner) || point == points.commit(owner))
                    && (outcome == null || order.keeps(outcome.yes()))) {
                witness.add(new Moment<>(owner.call, point != points.commit(owner)));
            }
        }
        return witness;
    }
}
