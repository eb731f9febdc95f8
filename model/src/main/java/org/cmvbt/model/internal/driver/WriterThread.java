package org.cmvbt.model.internal.driver;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.model.internal.workload.Generator;
import org.cmvbt.model.internal.workload.Request;
import org.cmvbt.model.internal.workload.Workload;

/** Makes one share of a workload's writes, and now and then reads its own write back. */
final class WriterThread<K, V> implements Runnable {
    /** Reporting each write would put a contended fence between any two. */
    private static final int BATCH = 16;

    private static final int BATCHES_PER_SNAPSHOT = 16;

    /** A writer's part of one phase, which it may begin when {@code start} writes have been made. */
    record Share<K, V>(int start, List<Request<K, V>> requests) {}

    private final Client<K, V> client;
    private final List<Share<K, V>> shares;
    private final Pace<K, V> pace;
    private long batches;

    WriterThread(Client<K, V> client, List<Share<K, V>> shares, Pace<K, V> pace) {
        this.client = client;
        this.shares = shares;
        this.pace = pace;
    }

    /** Returns each writer's shares. Contended requests go round in turn, and the others by their key. */
    static <K, V> List<List<Share<K, V>>> deal(Workload<K, V> workload, int writers) {
        List<List<Share<K, V>>> hands = new ArrayList<>();
        while (hands.size() < writers) {
            hands.add(new ArrayList<>());
        }
        int start = 0;
        int turn = 0;
        for (int end : workload.phaseEnds()) {
            for (Request<K, V> request : workload.requests().subList(start, end)) {
                int lot = request.contended()
                        ? turn++
                        : Generator.scatter(request.key().hashCode());
                List<Share<K, V>> hand = hands.get(Math.floorMod(lot, writers));
                if (hand.isEmpty() || hand.get(hand.size() - 1).start() != start) {
                    hand.add(new Share<>(start, new ArrayList<>()));
                }
                hand.get(hand.size() - 1).requests().add(request);
            }
            start = end;
        }
        return hands;
    }

    @Override
    public void run() {
        for (Share<K, V> share : shares) {
            pace.awaitWritten(share.start());
            List<Request<K, V>> requests = share.requests();
            for (int from = 0; from < requests.size(); from += BATCH) {
                writeBatch(requests.subList(from, Math.min(from + BATCH, requests.size())));
            }
        }
    }

    private void writeBatch(List<Request<K, V>> batch) {
        Write<K, V> lastApplied = null;
        for (Request<K, V> request : batch) {
            Write<K, V> write = write(request);
            lastApplied = write.applied() ? write : lastApplied;
        }
        readBack(batch.get(batch.size() - 1).key());
        pace.wrote(batch.size(), lastApplied);
    }

    private Write<K, V> write(Request<K, V> request) {
        V expected = null;
        if (request.kind() == Write.Kind.REPLACE) {
            V found = client.get(request.key());
            expected = found != null ? found : request.value();
        }
        return client.write(request.kind(), request.key(), expected, request.value());
    }

    /** No other thread can ask so soon after the write has returned. */
    private void readBack(K key) {
        if (batches++ % BATCHES_PER_SNAPSHOT != 0) {
            client.get(key);
            return;
        }
        Client.Taken<K, V> taken = batches / BATCHES_PER_SNAPSHOT % 2 == 0 ? client.freshSnapshot() : client.snapshot();
        client.get(taken, key);
        client.close(taken);
    }
}
