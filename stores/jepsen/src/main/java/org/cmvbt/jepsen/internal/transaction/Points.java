package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.cmvbt.jepsen.internal.order.Before;
import org.cmvbt.jepsen.internal.order.PointOrder;
import org.jspecify.annotations.Nullable;

/**
 * The points at which some transactions read and commit, with the edges that hold in every order of them. Where a level
 * takes no snapshots, the two points of a transaction are one.
 */
final class Points {
    /**
     * What an edge means.
     *
     * @param kind that of {@link Judgement.Edge}, or empty if the edge is no step of a cycle that people are shown
     * @param sentence takes the transaction that the edge leads to
     */
    record Why(String kind, Function<Participant, String> sentence) {
        static final Why UNSHOWN = new Why("", unused -> "");
    }

    /** The orders, besides that of the data, to which transactions can be held. */
    enum Timing {
        REAL_TIME,
        SESSIONS,
        NONE
    }

    final PointOrder order = new PointOrder();
    final List<Participant> members;

    /** The fixed edges by number, if they are to be explained. */
    final @Nullable List<Before<Why>> fixed;

    /** Edges that most stores keep though they do not promise to: writers commit in their order in time. */
    final List<Before<Why>> wishes = new ArrayList<>();

    private final List<Participant> owners = new ArrayList<>();
    private final Int2IntMap readPoints = new Int2IntOpenHashMap();
    private final int toCommit;

    Points(List<Participant> members, Level level, Timing timing, boolean explained) {
        this.members = members;
        fixed = explained ? new ArrayList<>() : null;
        toCommit = level.takesSnapshots() ? 1 : 0;
        List<Participant> guessed = new ArrayList<>(members);
        guessed.sort(likelyOrder(members));
        for (Participant member : guessed) {
            // A read that comes as early as its versions allow misses the fewest writes.
            int rank = readPoints.size();
            boolean onlyReads = level.takesSnapshots() || member.writes.isEmpty();
            readPoints.put(member.node, add(member, onlyReads ? -1 : rank));
            if (level.takesSnapshots()) {
                fix(new Before<>(read(member), add(member, rank), Why.UNSHOWN));
            }
        }
        if (timing == Timing.REAL_TIME) {
            orderInTime(members, this::read, this::fix);
        } else if (!explained) {
            List<Participant> writers =
                    members.stream().filter(it -> !it.writes.isEmpty()).toList();
            orderInTime(writers, this::commit, wishes::add);
            Participant.forEachInSession(
                    writers, (first, second) -> wishes.add(inTime(first, commit(second), Reason.FOLLOWED)));
        }
        if (timing == Timing.SESSIONS || level.keepsSessions()) {
            Participant.forEachInSession(members, (first, second) -> fix(inTime(first, read(second), Reason.FOLLOWED)));
        }
    }

    /**
     * The search begins from the order in time. A history that has only completions has no such order, and the best guess
     * is then that its processes ran side by side.
     */
    private static Comparator<Participant> likelyOrder(List<Participant> members) {
        long firstEnd = members.stream().mapToLong(Participant::end).min().orElse(0);
        if (members.stream().anyMatch(it -> it.start() > firstEnd)) {
            return comparingLong(it -> it.call.isOk() ? it.end() : it.start());
        }
        Map<Integer, IntSummaryStatistics> numbers = members.stream()
                .collect(Collectors.groupingBy(
                        it -> it.call.session(), Collectors.summarizingInt(it -> it.call.number())));
        return Comparator.comparingDouble(member -> {
            IntSummaryStatistics session = requireNonNull(numbers.get(member.call.session()));
            return (member.call.number() - session.getMin() + 0.5) / (session.getMax() - session.getMin() + 1);
        });
    }

    /** A chain of one point for each return stands for all edges from a transaction to those that began later. */
    private void orderInTime(List<Participant> some, ToIntFunction<Participant> begin, Consumer<Before<Why>> edges) {
        List<Participant> byEnd = some.stream()
                .filter(member -> member.call.isOk())
                .sorted(comparingLong(Participant::end))
                .toList();
        int firstReturn = order.size();
        for (Participant member : byEnd) {
            int point = add(member, order.hintOf(commit(member)));
            edges.accept(inTime(member, point, Reason.RETURNED));
            if (point > firstReturn) {
                fix(new Before<>(point - 1, point, Why.UNSHOWN));
            }
        }
        for (Participant member : some) {
            int returned = countWhile(byEnd.size(), i -> byEnd.get(i).end() < member.start());
            if (returned > 0) {
                edges.accept(new Before<>(firstReturn + returned - 1, begin.applyAsInt(member), Why.UNSHOWN));
            }
        }
    }

    private Before<Why> inTime(Participant first, int point, Reason reason) {
        return new Before<>(commit(first), point, new Why(reason.kind, second -> reason.between(first, second)));
    }

    /**
     * Returns an edge that stands for something unknown about a transaction, and is kept if that is so. Its two points are
     * made for it alone, and come before the transaction's own, so the search needs no other kind of choice.
     */
    Before<Why> whether(Participant member, boolean likely, String sentence) {
        int one = add(member, -1);
        int other = add(member, -1);
        fix(new Before<>(one, read(member), Why.UNSHOWN));
        fix(new Before<>(other, read(member), Why.UNSHOWN));
        return new Before<>(likely ? one : other, likely ? other : one, new Why("", unused -> sentence));
    }

    private int add(Participant owner, double hint) {
        owners.add(owner);
        return order.addPoint(hint);
    }

    void fix(Before<Why> edge) {
        order.fix(edge.first(), edge.second());
        if (fixed != null) {
            fixed.add(edge);
        }
    }

    boolean has(Participant participant) {
        return readPoints.containsKey(participant.node);
    }

    int read(Participant member) {
        return readPoints.get(member.node);
    }

    int commit(Participant member) {
        return read(member) + toCommit;
    }

    Participant owner(int point) {
        return owners.get(point);
    }
}
