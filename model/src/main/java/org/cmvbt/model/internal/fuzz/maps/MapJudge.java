package org.cmvbt.model.internal.fuzz.maps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.model.SequentialMvbt;
import org.cmvbt.model.internal.fuzz.Expectation;
import org.cmvbt.model.internal.fuzz.Expectation.Issued;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.Target;
import org.jspecify.annotations.Nullable;

/**
 * Says what each step must do, by making it on the oracle. The two maps number their versions as they please: each is
 * asked for the version that it gave the same write.
 */
final class MapJudge implements Target.Session<MapStep> {
    private final MultiversionMap<Long, Long> map;
    private final MapPlayer subject;
    private final boolean keepsAllVersions;
    private final MapPlayer oracle = new MapPlayer(SequentialMvbt.<Long, Long>naturalOrder(), this::sortedCopy);
    private final Map<Snapshot<Long, Long>, NavigableMap<Long, Long>> copies = new HashMap<>();

    private final NavigableSet<Integer> appliedWrites = new TreeSet<>(Set.of(MapStep.EMPTY_MAP));
    /** The versions that the subject gave its writes, which rise. */
    private final List<Long> writeVersions = new ArrayList<>(List.of(0L));
    /** The subject's version of each open snapshot. */
    private final Map<Integer, Long> openSnapshots = new HashMap<>();

    private Issued newest = new Issued(MapStep.EMPTY_MAP, 0);

    MapJudge(MultiversionMap<Long, Long> map, boolean keepsAllVersions) {
        this.map = map;
        this.subject = new MapPlayer(map, Snapshot::asMap);
        this.keepsAllVersions = keepsAllVersions;
    }

    @Override
    public @Nullable MapStep admit(MapStep step) {
        if (step instanceof MapStep.OpenAt openAt) {
            int write = requireNonNull(appliedWrites.floor(openAt.write()));
            return new MapStep.OpenAt(openAt.id(), write, openAt.justBefore() && write != MapStep.EMPTY_MAP);
        }
        if (step instanceof MapStep.Advance advance) {
            return subject.hasIterator(advance.iterator()) ? step : null;
        }
        if (step instanceof MapStep.Since since) {
            // Two snapshots with no write between them may still differ in their versions.
            Long older = openSnapshots.get(since.older());
            Long newer = openSnapshots.get(since.snapshot());
            return older == null || newer == null
                    ? null
                    : older <= newer
                            ? since
                            : new MapStep.Since(
                                    /* snapshot= */ since.older(),
                                    /* older= */ since.snapshot(),
                                    since.range(),
                                    since.writes());
        }
        if (step instanceof MapStep.OnSnapshot onSnapshot) {
            boolean open = openSnapshots.containsKey(onSnapshot.snapshot());
            return subject.hasSnapshot(onSnapshot.snapshot()) && hasOneAnswer(onSnapshot, open) ? step : null;
        }
        return step;
    }

    private static boolean hasOneAnswer(MapStep.OnSnapshot step, boolean open) {
        if (step instanceof MapStep.Scan scan) {
            return open || !scan.range().isBackwards();
        } else if (step instanceof MapStep.Iterate iterate) {
            return open && !iterate.range().isBackwards();
        } else if (step instanceof MapStep.Navigate navigate) {
            // A view may answer for a key outside its range without asking the closed snapshot.
            return open
                    ? !navigate.view().range().isBackwards()
                    : navigate.view().range().equals(MapStep.Range.ALL);
        }
        return open || !(step instanceof MapStep.Reopen);
    }

    @Override
    public Expectation expect(MapStep step) {
        Outcome outcome = oracle.play(step);
        if (outcome instanceof Outcome.Threw threw) {
            return new Expectation.Refusal(threw.thrown().getClass());
        } else if (outcome instanceof Outcome.Written written
                && written.result().applied()) {
            return new Expectation.AppliedWrite(newest, written.result().previous());
        } else if (step instanceof MapStep.Open) {
            return new Expectation.NewestSnapshot(newest);
        } else if (step instanceof MapStep.Reopen reopen) {
            return new Expectation.PastSnapshot(subject.versionOf(reopen.snapshot()), false, false);
        } else if (step instanceof MapStep.OpenAt openAt) {
            long version = subject.versionAskedBy(openAt);
            boolean mayBeGone = !keepsAllVersions && !openSnapshots.containsValue(version);
            boolean inGap = version != writeVersions.get((int) oracle.versionOf(openAt.id()));
            return new Expectation.PastSnapshot(version, mayBeGone, mayBeGone && inGap);
        }
        if (step instanceof MapStep.Since since && since.writes()) {
            return new Expectation.Usually(
                    outcome, other -> other instanceof Outcome.Threw threw && mayRefuseWrites(threw.thrown()));
        }
        return new Expectation.Exactly(outcome);
    }

    private boolean mayRefuseWrites(Throwable thrown) {
        return thrown instanceof UnsupportedOperationException
                || (thrown instanceof VersionReclaimedException && !keepsAllVersions);
    }

    @Override
    public Outcome play(MapStep step) {
        return subject.play(step);
    }

    @Override
    public void observe(MapStep step, Outcome outcome) {
        if (step instanceof MapStep.Write write && outcome instanceof Outcome.Written written) {
            if (written.result().applied()) {
                newest = new Issued(write.id(), written.result().version());
                appliedWrites.add(write.id());
                writeVersions.add(newest.version());
            }
        } else if (step instanceof MapStep.Opening opening && outcome instanceof Outcome.Opened opened) {
            openSnapshots.put(opening.id(), opened.version());
            if (opened.version() > newest.version()) {
                newest = new Issued(opening.id(), opened.version());
            }
        } else if (step instanceof MapStep.Close close) {
            openSnapshots.remove(close.snapshot());
            copies.clear();
        }
    }

    @Override
    public void close() throws Exception {
        if (map instanceof AutoCloseable closeable) {
            openSnapshots.keySet().forEach(snapshot -> subject.play(new MapStep.Close(snapshot)));
            closeable.close();
        }
    }

    /** Stands in for the oracle's {@code asMap()}, whose code the subject may share. */
    private NavigableMap<Long, Long> sortedCopy(Snapshot<Long, Long> snapshot) {
        return copies.computeIfAbsent(snapshot, unused -> {
            NavigableMap<Long, Long> copy = new TreeMap<>();
            snapshot.scan(null, null).forEachRemaining(row -> copy.put(row.getKey(), row.getValue()));
            return copy;
        });
    }
}
