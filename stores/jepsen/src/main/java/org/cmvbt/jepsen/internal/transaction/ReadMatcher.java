package org.cmvbt.jepsen.internal.transaction;

import static java.util.Objects.requireNonNull;
import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Read;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Scan;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction.Step;
import org.jspecify.annotations.Nullable;

/** Matches each read of a committed transaction with the version that it saw, and finds the reads that fit none. */
final class ReadMatcher {
    /** For each version, those that must be later, since a witness that saw this one's writer read or wrote them. */
    final Map<Version, Map<Version, Participant>> outlived = new LinkedHashMap<>();

    private final Versions versions;
    private final Level level;
    private final Map<Key, Absences> absences = new HashMap<>();
    private Judgement.@Nullable Violated wrongRead;
    private Judgement.@Nullable Violated lostUpdate;

    ReadMatcher(Versions versions) {
        this.versions = versions;
        this.level = versions.level;
    }

    /** Goes through all reads, unless one is wrong. */
    Optional<Judgement.Violated> match() {
        for (Participant reader : versions.participants) {
            if (reader.call.isOk()) {
                new Walk(reader).run();
            }
            if (wrongRead != null) {
                return Optional.of(wrongRead);
            }
        }
        return Optional.ofNullable(lostUpdate);
    }

    /** One transaction's way through its steps. */
    private final class Walk {
        private final Participant reader;

        /** Its latest write to each key so far. */
        private final Map<Key, Version> own = new LinkedHashMap<>();

        /** What it saw of the others at each key. The initial version stands for any absence. */
        private final Map<Key, Version> seen = new LinkedHashMap<>();

        Walk(Participant reader) {
            this.reader = reader;
        }

        void run() {
            int written = 0;
            for (Step step : reader.call.action().steps()) {
                if (step instanceof Read read) {
                    read(versions.key(read.key()), read.found());
                } else if (step instanceof Scan scan) {
                    scan(scan);
                } else {
                    Version write = reader.writes.get(written++);
                    own.put(write.key, write);
                }
            }
            if (level.readsOneState()) {
                explainAbsences(compareWithWritersSeen());
                reader.reads.forEach(this::noteOverwrite);
            }
        }

        private void scan(Scan scan) {
            Set<Key> shown = new HashSet<>();
            Object previous = null;
            for (Read row : scan.rows()) {
                Key key = versions.key(row.key());
                if ((scan.from() != null && versions.keyOrder.compare(key.name, scan.from()) < 0)
                        || (scan.to() != null && versions.keyOrder.compare(key.name, scan.to()) >= 0)) {
                    report(Anomaly.SCAN_ORDER, "scanned a range and got " + key + ", which is outside it");
                } else if (previous != null && versions.keyOrder.compare(previous, key.name) >= 0) {
                    report(Anomaly.SCAN_ORDER, "scanned a range and got " + key + " after key " + show(previous));
                }
                previous = key.name;
                shown.add(key);
                read(key, row.found());
            }
            for (Key key : versions.keysIn(scan)) {
                if (!shown.contains(key) && (level.guardsGaps() || own.containsKey(key))) {
                    read(key, null);
                }
            }
        }

        private void read(Key key, @Nullable Object found) {
            boolean absent =
                    found == null || (found.equals(List.of()) && (key.isList() || !key.byValue.containsKey(found)));
            Version mine = own.get(key);
            if (key.isList() && (found == null || found instanceof List)) {
                readList(key, found == null ? List.of() : (List<?>) found);
            } else if (mine != null) {
                if (key.isList() || !Objects.equals(mine.value, absent ? null : found)) {
                    reportIgnored(mine, found);
                }
            } else if (absent) {
                see(key.initial);
            } else if (key.isList()) {
                report(Anomaly.GARBAGE_READ, "read " + show(found) + " from " + key + ", which holds a list");
            } else {
                Version version = source(key, found);
                if (version != null) {
                    see(version);
                }
            }
        }

        /** The list must end with the reader's own appends. What comes before them is what it saw of the others. */
        private void readList(Key key, List<?> list) {
            int others = list.size();
            for (Version mine = own.get(key); mine != null; mine = mine.earlier) {
                if (mine.value == null ? others > 0 : others == 0 || !mine.value.equals(list.get(--others))) {
                    reportIgnored(mine, list);
                    return;
                }
                if (mine.value == null) {
                    return;
                }
            }
            Version previous = key.initial;
            for (int i = 0; i < others; i++) {
                Object element = list.get(i);
                Version version = key.byValue.get(element);
                if (level == Level.READ_UNCOMMITTED && version != null && !version.writer.call.isOk()) {
                    continue; // It may have been rolled back, and then has no place in the list.
                }
                // Each pair of neighbours is checked once, however many lists show it.
                if (version == null || version.before != previous || version.writer == reader) {
                    version = follow(previous, element, list);
                    if (version == null) {
                        return;
                    }
                }
                previous = version;
            }
            see(previous);
        }

        /** Notes that an element comes right after a version, and returns its own, or null if that cannot be. */
        private @Nullable Version follow(Version previous, @Nullable Object element, List<?> list) {
            Key key = previous.key;
            Version known = key.byValue.get(element);
            if (known != null
                    && (known.before != null || known.writer == reader)
                    && list.indexOf(element) != list.lastIndexOf(element)) {
                report(
                        Anomaly.DUPLICATE_ELEMENT,
                        listing(key, list) + ", with " + show(element) + " twice",
                        known.writer);
                return null;
            }
            Version version = source(key, element);
            if (version == null) {
                return null;
            }
            Version rival = version.before != null ? version : previous.after;
            Version earlier = version.earlier;
            if (rival != null) {
                Participant other = requireNonNull(rival.shownTo);
                String theirs = placing(rival, requireNonNull(rival.before));
                String deed = "%s, with %s, but %s read it with %s"
                        .formatted(listing(key, list), placing(version, previous), other, theirs);
                report(Anomaly.INCOMPATIBLE_ORDER, deed, other);
                return null;
            }
            if (earlier != null && (earlier.value == null ? previous != key.initial : !leadsTo(earlier, previous))) {
                String deed = "%s, although %s %s just before it %s"
                        .formatted(listing(key, list), version.writer, earlier.writing(), version.writing());
                report(Anomaly.INCOMPATIBLE_ORDER, deed, version.writer);
                return null;
            }
            version.before = previous;
            version.shownTo = reader;
            version.writer.committed = true;
            // After a delete the list starts anew, so then several elements may each be first.
            if (previous != key.initial || !key.isDeleted) {
                previous.after = version;
            }
            return version;
        }

        /** Returns the version with a value, or null if the reader should not have seen it. */
        private @Nullable Version source(Key key, @Nullable Object value) {
            Version version = key.byValue.get(value);
            if (version != null
                    && version.writer != reader
                    && (level == Level.READ_UNCOMMITTED || version.writer.call.outcome() != Outcome.FAILED)) {
                return version;
            }
            String claim = "read " + show(value) + " from " + key;
            if (version == null) {
                report(Anomaly.GARBAGE_READ, claim + ", which no transaction wrote there; every key starts absent");
            } else if (version.writer == reader) {
                report(Anomaly.INTERNAL_READ, claim + " before it wrote that itself");
            } else {
                report(
                        Anomaly.ABORTED_READ,
                        claim + ", although its writer " + version.writer + " failed",
                        version.writer);
            }
            return null;
        }

        private void see(Version version) {
            if (level == Level.READ_UNCOMMITTED) {
                return;
            }
            Key key = version.key;
            Version before = seen.put(key, version);
            if (!version.isFinal) {
                String deed = "%s, although %s then %s before it committed"
                        .formatted(
                                version.reading(reader),
                                version.writer,
                                version.finalWrite().writing());
                report(Anomaly.INTERMEDIATE_READ, deed, version.writer);
            } else if (before != null && before != version && level.readsOneState()) {
                boolean rowCameOrWent = (before.value == null || version.value == null) && !reader.asksFor(key);
                report(
                        rowCameOrWent ? Anomaly.PHANTOM : Anomaly.NON_REPEATABLE_READ,
                        "first " + before.reading(reader) + ", and then " + version.reading(reader),
                        before.writer,
                        version.writer);
            } else if (before != version && (version.value != null || !key.isDeleted)) {
                version.readBy(reader);
            }
        }

        /**
         * Who sees one write of a transaction comes after them all. Returns the keys that it found absent although it
         * saw a transaction that left them present.
         */
        private Set<Key> compareWithWritersSeen() {
            Set<Participant> writers = new LinkedHashSet<>();
            reader.reads.forEach(version -> writers.add(version.writer));
            Map<Key, Version> met = new LinkedHashMap<>(seen);
            own.forEach(met::putIfAbsent);
            Set<Key> filled = new HashSet<>();
            for (Participant writer : writers) {
                for (Version write : writer.finalWritesTo(met.keySet())) {
                    Version later = requireNonNull(met.get(write.key));
                    if (later == write.key.initial) {
                        if (write.value != null) {
                            filled.add(write.key);
                        }
                    } else if (later != write && (!write.key.isList() || write.key.isDeleted)) {
                        outlived.computeIfAbsent(write, unused -> new LinkedHashMap<>(2))
                                .putIfAbsent(later, reader);
                    }
                }
            }
            return filled;
        }

        private void explainAbsences(Set<Key> filled) {
            seen.forEach((key, found) -> {
                if (found.value == null && key.isDeleted) {
                    reader.absences.add(key);
                    Version absence = absences.computeIfAbsent(key, unused -> new Absences(key, level.keepsRealTime()))
                            .seenBy(reader, filled.contains(key));
                    if (absence != null) {
                        absence.readBy(reader);
                    }
                }
            });
        }

        private void noteOverwrite(Version read) {
            Version write = own.get(read.key);
            if (write == null || !(write.surelyWrote || read.value != null)) {
                return;
            }
            write.surelyWrote = true;
            if (read.overwrite == null) {
                read.overwrite = write;
            } else if (lostUpdate == null) {
                lostUpdate = Cycle.lostUpdate(level, read, read.overwrite.writer, reader);
            }
        }

        private void reportIgnored(Version mine, @Nullable Object found) {
            report(Anomaly.INTERNAL_READ, mine.writing() + ", but then found " + show(found) + " there");
        }

        private void report(Anomaly anomaly, String deed, Participant... others) {
            if (wrongRead == null) {
                List<Participant> involved = new ArrayList<>(List.of(reader));
                involved.addAll(List.of(others));
                String phenomenon = switch (anomaly) {
                    case ABORTED_READ -> "G1a";
                    case INTERMEDIATE_READ -> "G1b";
                    default -> null;
                };
                wrongRead = anomaly.found(level, phenomenon, reader + " " + deed + ".", involved, List.of());
            }
        }
    }

    private static boolean leadsTo(Version earlier, Version later) {
        Version version = later;
        while (version != null && version != earlier) {
            version = version.before;
        }
        return version != null;
    }

    private static String listing(Key key, List<?> list) {
        return "read " + show(list) + " from " + key;
    }

    private static String placing(Version element, Version previous) {
        return show(element.value) + (previous.value == null ? " first" : " right after " + show(previous.value));
    }
}
