package org.cmvbt.model.internal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.cmvbt.Retention;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.model.internal.driver.Client.Taken;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.workload.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Reads in rounds until the writers are done. A round makes a few gets, takes and reads a snapshot of each kind, and
 * reads again a snapshot that has been held open since an earlier round.
 */
final class ReaderThread<K, V> implements Runnable {
    /** All readers together earn one recorded call for this many writes. */
    private static final int WRITES_PER_CALL = 4;

    private static final int GETS_PER_ROUND = 8;
    private static final int SHORT_SCAN = 16;
    private static final int READS_PER_LONG_SCAN = 4;
    private static final int VERSIONS_REMEMBERED = 64;
    private static final int NEARBY_REQUESTS = 64;

    /** A snapshot is held for between 1/8 and 1/2^10 of the run. Short holds let the map reuse its nodes. */
    private static final int LONGEST_HOLD_SHIFT = 3;

    private static final int SHORTEST_HOLD_SHIFT = 10;

    private final Client<K, V> client;
    private final Workload<K, V> workload;
    private final DriverSettings settings;
    private final Pace<K, V> pace;
    private final SplittableRandom random;
    private final List<Long> pastVersions = new ArrayList<>();
    private long rounds;

    ReaderThread(
            Client<K, V> client,
            Workload<K, V> workload,
            DriverSettings settings,
            Pace<K, V> pace,
            SplittableRandom random) {
        this.client = client;
        this.workload = workload;
        this.settings = settings;
        this.pace = pace;
        this.random = random;
    }

    @Override
    public void run() {
        do {
            Taken<K, V> held = client.snapshot();
            read(held);
            long until =
                    pace.written() + (workload.size() >> random.nextInt(LONGEST_HOLD_SHIFT, SHORTEST_HOLD_SHIFT + 1));
            do {
                round();
                read(held);
            } while (pace.written() < until && !pace.isOver());
            Taken<K, V> twin = client.snapshotAt(held.version());
            client.close(held);
            readAndClose(twin);
            // With nothing held, only the reader's passing snapshots stand between a dead node and its reuse.
            round();
        } while (!pace.isOver());
    }

    private void round() {
        pace.awaitTurnToRead((long) client.operations.size() * settings.readers() * WRITES_PER_CALL);
        long began = pace.written();
        for (int i = 0; i < GETS_PER_ROUND; i++) {
            client.get(someKey());
        }
        readAndClose(client.snapshot());
        readAndClose(client.freshSnapshot());
        travelInTime();
        pace.read(began);
    }

    /** Asks for the version of a write just made, which may still be the newest, or for one from any time in the run. */
    private void travelInTime() {
        Write<K, V> recent = pace.recentWrite();
        long version = recent == null ? 0 : recent.version();
        long slot = random.nextLong(++rounds);
        if (pastVersions.size() < VERSIONS_REMEMBERED) {
            pastVersions.add(version);
        } else if (slot < VERSIONS_REMEMBERED) {
            pastVersions.set((int) slot, version);
        }
        Taken<K, V> taken;
        try {
            taken = client.snapshotAt(
                    random.nextBoolean() ? version : pastVersions.get(random.nextInt(pastVersions.size())));
        } catch (VersionReclaimedException gone) {
            if (settings.retention() == Retention.ALL_VERSIONS) {
                throw gone;
            }
            return;
        }
        readAndClose(taken);
    }

    private void readAndClose(Taken<K, V> taken) {
        read(taken);
        client.close(taken);
    }

    /** Most scans are cut short, which leaves time for more snapshots. All are, past the reader's share of rows. */
    private void read(Taken<K, V> taken) {
        client.get(taken, someKey());
        boolean overShare = client.rows * settings.readers() > pace.written() * settings.scans().rowsPerWrite;
        if (overShare || random.nextInt(READS_PER_LONG_SCAN) != 0) {
            scanRange(taken, random.nextInt(1, SHORT_SCAN));
            return;
        }
        switch (random.nextInt(4)) {
            case 0 -> client.forEach(taken);
            case 1 -> client.scan(taken, null, null, Long.MAX_VALUE);
            default -> scanRange(taken, Long.MAX_VALUE);
        }
    }

    private void scanRange(Taken<K, V> taken, long limit) {
        K from = someBound();
        K to = someBound();
        if (from != null && to != null && workload.keyType().order().compare(from, to) > 0) {
            client.scan(taken, to, from, limit);
        } else {
            client.scan(taken, from, to, limit);
        }
    }

    private @Nullable K someBound() {
        return random.nextInt(8) == 0 ? null : someKey();
    }

    /** Favours the keys that are being written, since that is where a race would be. */
    private K someKey() {
        Write<K, V> recent = pace.recentWrite();
        int choice = random.nextInt(4);
        if (choice == 0 && recent != null) {
            return recent.key();
        }
        long position =
                choice == 1 ? random.nextLong(pace.written() + 1) : pace.written() + random.nextInt(NEARBY_REQUESTS);
        return workload.requests().get((int) (position % workload.size())).key();
    }
}
