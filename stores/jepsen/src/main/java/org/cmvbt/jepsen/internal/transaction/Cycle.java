package org.cmvbt.jepsen.internal.transaction;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.jspecify.annotations.Nullable;

/** Names a cycle, and puts each of its edges into a sentence. */
final class Cycle {
    /** An edge between two transactions. Its cause is the version that the first wrote or read, if one is involved. */
    record Link(
            Participant from,
            Participant to,
            Reason reason,
            @Nullable Version cause) {
        /** Where a key is deleted, some edges hold only since a write would else be missed, which read committed allows. */
        boolean hidesAMissedWrite() {
            return cause != null
                    && (reason == Reason.READ
                            ? cause.value == null
                            : reason == Reason.OVERWRITTEN && cause.key.isDeleted && listedElement(cause) == null);
        }

        boolean isPhantom() {
            return reason.isAnti && cause != null && cause.value == null && !from.asksFor(cause.key);
        }

        /** Returns the element whose place in a list shows that a write came before that of {@code to}, if any. */
        @Nullable
        Version listedElement(Version write) {
            if (write.after != null && write.after.writer == to) {
                return write.after;
            }
            return write.shownTo == null || write.key.isDeleted ? null : write;
        }

        /** Returns the read that the cause overwrote, if that and no list is why the cause is the earlier write. */
        Optional<Version> readBehind() {
            return from.reads.stream()
                    .filter(read -> reason == Reason.OVERWRITTEN && read.overwrite == cause)
                    .filter(read -> cause != null && listedElement(cause) == null)
                    .findFirst();
        }
    }

    private final List<Link> links;
    private final Map<Version, Map<Version, Participant>> outlived;

    /** Those on the cycle, and then those whom a sentence calls on. */
    private final List<Participant> involved = new ArrayList<>();

    Cycle(List<Link> cycle, Map<Version, Map<Version, Participant>> outlived) {
        this.outlived = outlived;
        links = new ArrayList<>(cycle);
        Collections.rotate(links, -links.indexOf(Collections.min(links, comparingInt(link -> link.from().node))));
        links.forEach(link -> involved.add(link.from()));
        // A cycle that rests on a missed write must not pass for one that read committed forbids too.
        boolean showsARead = links.stream().anyMatch(link -> link.reason().isAnti);
        for (int i = 0; i < links.size() && !showsARead; i++) {
            Link link = links.get(i);
            Optional<Version> read = link.readBehind();
            showsARead = read.isPresent();
            if (showsARead) {
                links.set(i, new Link(link.from(), link.to(), Reason.MISSED, read.get()));
            }
        }
    }

    /** Two transactions overwrote the version that both had read. Whichever did so first, there is a cycle. */
    static Judgement.Violated lostUpdate(Level level, Version read, Participant one, Participant other) {
        List<Link> links =
                List.of(new Link(one, other, Reason.MISSED, read), new Link(other, one, Reason.MISSED, read));
        String explanation = "%s and %s both changed %s from the same state, so neither saw the other's write."
                .formatted(one, other, read.key);
        return new Cycle(links, Map.of()).report(level, Anomaly.LOST_UPDATE, "G-single", explanation);
    }

    Judgement.Violated report(Level level) {
        long anti = links.stream().filter(link -> link.reason().isAnti).count();
        boolean phantom = links.stream().anyMatch(Link::isPhantom);
        boolean inARow = IntStream.range(0, links.size())
                .anyMatch(i -> links.get(i).reason().isAnti
                        && links.get((i + 1) % links.size()).reason().isAnti);
        Anomaly anomaly;
        String phenomenon;
        if (inARow) {
            anomaly = Anomaly.WRITE_SKEW;
            phenomenon = phantom ? "G2" : "G2-item";
        } else if (anti > 1) {
            anomaly = Anomaly.LONG_FORK;
            phenomenon = "G-nonadjacent";
        } else if (anti == 1
                || has(Reason.OVERWRITTEN_BY_WITNESS)
                || links.stream().anyMatch(Link::hidesAMissedWrite)) {
            anomaly = anti == 1 && overwritesWhatItMissed() ? Anomaly.LOST_UPDATE : Anomaly.READ_SKEW;
            phenomenon = "G-single";
        } else {
            anomaly = has(Reason.READ) ? Anomaly.CIRCULAR_INFORMATION_FLOW : Anomaly.DIRTY_WRITE;
            phenomenon = has(Reason.READ) ? "G1c" : "G0";
        }
        if (has(Reason.RETURNED)) {
            anomaly = anti > 0 ? Anomaly.STALE_READ : Anomaly.REAL_TIME_ORDER;
        } else if (has(Reason.FOLLOWED)) {
            anomaly = anti > 0 ? Anomaly.STALE_READ : Anomaly.SESSION_ORDER;
            phenomenon += "-process";
        } else if (phantom && anomaly != Anomaly.LOST_UPDATE) {
            anomaly = Anomaly.PHANTOM;
        }
        boolean realTime = links.stream().anyMatch(link -> link.reason().restsOnRealTime());
        String explanation = "Each of these %s transactions must come before the next, and the last before the first."
                .formatted(links.size());
        return report(level, anomaly, realTime ? phenomenon + "-realtime" : phenomenon, explanation);
    }

    private boolean has(Reason reason) {
        return links.stream().anyMatch(link -> link.reason() == reason);
    }

    /** Returns whether the cycle is all about one key, which the transaction that missed a write wrote too. */
    private boolean overwritesWhatItMissed() {
        Link missed =
                links.stream().filter(link -> link.reason().isAnti).findFirst().orElseThrow();
        Key key = requireNonNull(missed.cause()).key;
        return key.finalWriteOf(missed.from()) != null
                && links.stream().allMatch(link -> link.cause() != null && link.cause().key == key);
    }

    private Judgement.Violated report(Level level, Anomaly anomaly, String phenomenon, String explanation) {
        List<Judgement.Edge> edges = new ArrayList<>();
        for (Link link : links) {
            edges.add(new Judgement.Edge(link.from().call, link.to().call, link.reason().kind, sentence(link) + "."));
        }
        return anomaly.found(level, phenomenon, explanation, involved, edges);
    }

    private String sentence(Link link) {
        Participant from = link.from();
        Participant to = link.to();
        Version cause = link.cause();
        if (cause == null) {
            return link.reason().between(from, to);
        }
        if (link.reason() == Reason.READ) {
            return cause.value == null
                    ? "%s %s, and %s %s, which nothing else explains"
                            .formatted(from, cause.writing(), to, cause.reading(to))
                    : "%s %s, and %s read that".formatted(from, cause.writing(), to);
        }
        boolean adjacent = cause.after != null && cause.after.writer == to;
        Version later = requireNonNull(adjacent ? cause.after : cause.key.finalWriteOf(to));
        String deed = link.reason().isAnti ? cause.reading(from) : cause.writing();
        return "%s %s before %s %s".formatted(from, deed, to, later.writing())
                + switch (link.reason()) {
                    case MISSED_LATER_START -> inTime(cause, to, later);
                    case MISSED_LATER_READ -> inTime(cause, later.finalWrite().lastToBegin, later.finalWrite());
                    case MISSED_BY_WITNESS, OVERWRITTEN_BY_WITNESS -> byWitness(cause, later.finalWrite());
                    case OVERWRITTEN ->
                        link.readBehind()
                                .map(read -> ", since " + from + " " + read.reading(from)
                                        + " and nothing may come between that and its write")
                                .orElseGet(() -> byList(link.listedElement(cause)));
                    default -> "";
                };
    }

    private String byList(@Nullable Version element) {
        return element == null ? "" : ", as the list that " + cite(requireNonNull(element.shownTo)) + " read shows";
    }

    private String inTime(Version older, Participant late, Version newer) {
        Participant early = older.firstToReturn;
        return ", which is the newer state since %s, which %s the older, returned before %s%s began"
                .formatted(
                        cite(early),
                        early == older.writer ? "wrote" : "read",
                        cite(late),
                        late == newer.writer ? "" : ", which read the newer,");
    }

    private String byWitness(Version older, Version newer) {
        Participant witness = requireNonNull(requireNonNull(outlived.get(older)).get(newer));
        return ", which is the newer state since %s, which %s it, saw another write of %s"
                .formatted(cite(witness), witness == newer.writer ? "wrote" : "read", cite(older.writer));
    }

    private Participant cite(Participant participant) {
        involved.add(participant);
        return participant;
    }
}
