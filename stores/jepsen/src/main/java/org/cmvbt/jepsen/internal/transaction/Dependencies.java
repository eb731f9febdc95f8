package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingLong;
import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Draws the edges between committed transactions.
 *
 * <p>From a key's initial version on, lists and overwrites give its versions in an unbroken line, the <i>trunk</i>. All
 * other versions are <i>loose</i>: they come after the trunk, and only times and witnesses tell more of their order.
 */
final class Dependencies {
    /** An edge that each reader of some version gets. */
    private record Exit(int to, Reason reason) {}

    private final Level level;
    private final Graph graph;
    private final Map<Version, Map<Version, Participant>> outlived;
    private final Map<Version, List<Exit>> exits = new HashMap<>();

    private Dependencies(Versions versions, ReadMatcher reads) {
        level = versions.level;
        graph = new Graph(versions.participants);
        outlived = reads.outlived;
    }

    static Graph of(Versions versions, ReadMatcher reads) {
        Dependencies dependencies = new Dependencies(versions, reads);
        versions.keys().forEach(dependencies::orderVersions);
        versions.participants.forEach(dependencies::place);
        if (versions.level.keepsRealTime()) {
            dependencies.orderInTime(versions.participants);
        }
        if (versions.level.keepsSessions()) {
            Participant.forEachInSession(
                    versions.participants,
                    (first, second) -> dependencies.graph.add(first.node, second.node, Reason.FOLLOWED, null));
        }
        return dependencies.graph;
    }

    private void place(Participant reader) {
        for (Version read : reader.reads) {
            link(read.writer, reader, Reason.READ, read);
            if (level.readsOneState()) {
                if (read.after != null) {
                    link(reader, read.after.writer, Reason.MISSED, read);
                }
                if (read.overwrite != null) {
                    link(reader, read.overwrite.writer, Reason.MISSED, read);
                }
                for (Exit exit : exits.getOrDefault(read, List.of())) {
                    graph.add(reader.node, exit.to(), exit.reason(), read);
                }
            }
        }
        for (Version write : reader.writes) {
            if (write.after != null) {
                link(write.writer, write.after.writer, Reason.OVERWRITTEN, write);
            }
        }
    }

    private void orderVersions(Key key) {
        Set<Version> trunk = new HashSet<>();
        Version tip = key.initial;
        for (Version next = tip; next != null && trunk.add(next); next = successor(next)) {
            tip = next;
            if (tip.after != null && tip.overwrite != null) {
                link(tip.after.writer, tip.overwrite.writer, Reason.OVERWRITTEN, tip.after);
            }
        }
        List<Version> loose = new ArrayList<>();
        for (Version version : key.finals) {
            if (version.writer.committed && !trunk.contains(version)) {
                loose.add(version);
            }
        }
        if (loose.isEmpty()) {
            return;
        }
        List<Version> sure =
                loose.stream().filter(version -> version.surelyWrote).toList();
        for (Version version : sure) {
            link(tip.writer, version.writer, Reason.OVERWRITTEN, tip);
        }
        exit(tip, graph.hubTo(sure.stream().map(version -> version.writer).toList()), Reason.MISSED);
        sure.forEach(this::orderByWitnesses);
        if (level.keepsRealTime()) {
            orderByStarts(loose);
            orderByReads(loose, new ArrayList<>(sure));
        }
    }

    private static @Nullable Version successor(Version version) {
        if (version.after != null) {
            return version.after;
        }
        return version.isFinal ? version.overwrite : version.key.finalWriteOf(version.writer);
    }

    private void orderByWitnesses(Version version) {
        List<Participant> later = outlived.getOrDefault(version, Map.of()).keySet().stream()
                .map(other -> other.writer)
                .toList();
        if (!later.isEmpty()) {
            int hub = graph.hubTo(later);
            graph.add(version.writer.node, hub, Reason.OVERWRITTEN_BY_WITNESS, version);
            exit(version, hub, Reason.MISSED_BY_WITNESS);
        }
    }

    private void orderByStarts(List<Version> loose) {
        Starts starts = new Starts(loose.stream().map(version -> version.writer).toList());
        for (Version version : loose) {
            // If a reader returned before the writer began, that is a cycle by itself.
            int hub = starts.after(Math.max(version.firstToReturn.end(), version.writer.start()));
            if (hub >= 0) {
                exit(version, hub, Reason.MISSED_LATER_START);
            }
        }
    }

    /** Of all versions that were read after this one was there, links only the first that was there itself. */
    private void orderByReads(List<Version> loose, List<Version> sure) {
        sure.sort(
                comparingLong((Version version) -> version.lastToBegin.start()).reversed());
        List<Version> byReturn = new ArrayList<>(loose);
        byReturn.sort(
                comparingLong((Version version) -> version.firstToReturn.end()).reversed());
        List<Version> firstTwo = new ArrayList<>();
        int taken = 0;
        for (Version version : byReturn) {
            while (taken < sure.size() && sure.get(taken).lastToBegin.start() > version.firstToReturn.end()) {
                firstTwo.add(sure.get(taken++));
                firstTwo.sort(comparingLong(other -> other.firstToReturn.end()));
                firstTwo.subList(Math.min(2, firstTwo.size()), firstTwo.size()).clear();
            }
            firstTwo.stream()
                    .filter(other -> other != version)
                    .findFirst()
                    .ifPresent(other -> exit(version, other.writer.node, Reason.MISSED_LATER_READ));
        }
    }

    private void orderInTime(List<Participant> participants) {
        List<Participant> committed = participants.stream()
                .filter(participant -> participant.committed && participant.node > 0)
                .toList();
        Starts starts = new Starts(committed);
        for (Participant participant : committed) {
            int hub = starts.after(participant.end());
            if (hub >= 0) {
                graph.add(participant.node, hub, Reason.RETURNED, null);
            }
        }
    }

    private void exit(Version read, int to, Reason reason) {
        exits.computeIfAbsent(read, unused -> new ArrayList<>(2)).add(new Exit(to, reason));
    }

    private void link(Participant from, Participant to, Reason reason, Version cause) {
        if (from != to && from.node > 0) {
            graph.add(from.node, to.node, reason, cause);
        }
    }

    /** A chain of hubs, so that one edge leads to all of some transactions that begin after a time. */
    private final class Starts {
        private final List<Participant> byStart;
        private final int firstHub;

        Starts(List<Participant> participants) {
            byStart = new ArrayList<>(participants);
            byStart.sort(comparingLong(Participant::start));
            firstHub = graph.chainTo(byStart);
        }

        /** Returns the hub, or -1 if none begins so late. */
        int after(long time) {
            int begun = countWhile(byStart.size(), i -> byStart.get(i).start() <= time);
            return begun == byStart.size() ? -1 : firstHub + begun;
        }
    }
}
