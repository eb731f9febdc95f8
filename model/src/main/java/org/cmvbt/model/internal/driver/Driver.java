package org.cmvbt.model.internal.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.history.History;
import org.cmvbt.model.internal.history.Operation;
import org.cmvbt.model.internal.history.Rows;
import org.cmvbt.model.internal.workload.KeyType;
import org.cmvbt.model.internal.workload.Workload;

/** Runs writers and readers on a map, and records what they saw. */
public final class Driver<K, V> {
    private final MultiversionMap<K, V> map;
    private final Workload<K, V> workload;
    private final DriverSettings settings;
    private final Pace<K, V> pace;
    private final List<Client<K, V>> clients = new ArrayList<>();

    private Driver(MultiversionMap<K, V> map, Workload<K, V> workload, DriverSettings settings) {
        this.map = map;
        this.workload = workload;
        this.settings = settings;
        this.pace = new Pace<>(workload.size(), settings.readers());
    }

    /**
     * Makes the workload's writes, and ends with a scan of the final state.
     *
     * @param map an empty map, whose keys are in the workload's order
     * @param progress is told the number of writes made, several times a second and on the calling thread
     */
    public static <K, V> Recording<K, V> drive(
            MultiversionMap<K, V> map, Workload<K, V> workload, DriverSettings settings, LongConsumer progress)
            throws MapFailure, InterruptedException {
        Driver<K, V> driver = new Driver<>(map, workload, settings);
        Duration elapsed = driver.runWorkload(progress);
        driver.readFinalState();
        return driver.recording(elapsed);
    }

    private Duration runWorkload(LongConsumer progress) throws MapFailure, InterruptedException {
        WatchedThreads crew = new WatchedThreads(pace::cancel, settings.patience());
        List<List<WriterThread.Share<K, V>>> hands = WriterThread.deal(workload, settings.writers());
        for (int i = 0; i < settings.writers(); i++) {
            Client<K, V> client = newClient(settings.scans());
            crew.add("writer " + (i + 1), client, new WriterThread<>(client, hands.get(i), pace)::run);
        }
        SplittableRandom random = new SplittableRandom(settings.seed());
        for (int i = 0; i < settings.readers(); i++) {
            Client<K, V> client = newClient(settings.scans());
            crew.add(
                    "reader " + (i + 1),
                    client,
                    new ReaderThread<>(client, workload, settings, pace, random.split())::run);
        }
        long start = pace.now();
        crew.run(() -> progress.accept(pace.written()));
        return Duration.ofNanos(pace.now() - start);
    }

    /** This too has a thread of its own, since it too could hang. */
    private void readFinalState() throws MapFailure, InterruptedException {
        Client<K, V> client = newClient(DriverSettings.Scans.LISTED);
        WatchedThreads crew = new WatchedThreads(pace::cancel, settings.patience());
        crew.add("the last reader", client, () -> {
            Client.Taken<K, V> last = client.snapshot();
            client.scan(last, null, null, Long.MAX_VALUE);
            client.close(last);
        });
        crew.run(() -> {});
    }

    private Client<K, V> newClient(DriverSettings.Scans scans) {
        Client<K, V> client = new Client<>(map, workload, settings.fresh(), scans, pace);
        clients.add(client);
        return client;
    }

    private Recording<K, V> recording(Duration elapsed) {
        List<Operation<K, V>> operations = new ArrayList<>(
                clients.stream().mapToInt(client -> client.operations.size()).sum());
        clients.forEach(client -> operations.addAll(client.operations));
        Operation.Scan<K, V> finalScan = (Operation.Scan<K, V>) operations.get(operations.size() - 1);
        operations.sort(Comparator.comparingLong(Operation::start));
        long applied = operations.stream()
                .filter(operation -> operation instanceof Operation.Write<K, V> write && write.applied())
                .count();
        Recording.Totals totals = new Recording.Totals(
                applied,
                workload.size() - applied,
                operations.stream().filter(Operation.Get.class::isInstance).count(),
                clients.stream().mapToLong(client -> client.snapshots).sum(),
                clients.stream().mapToLong(client -> client.rows).sum(),
                clients.get(clients.size() - 1).rows,
                elapsed);
        KeyType<K> keys = workload.keyType();
        return new Recording<>(
                new History<>(operations, keys.order(), keys.written()),
                ((Rows.Listed<K, V>) finalScan.rows()).entries(),
                totals);
    }
}
