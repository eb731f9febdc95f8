package org.cmvbt.model.internal.workload;

import java.util.List;

/**
 * The writes of one run.
 *
 * @param requests at least one write; the list is not copied
 * @param phaseEnds ascending positions in {@code requests}, the last being its size; no writer goes past one until all
 *     have reached it
 */
public record Workload<K, V>(KeyType<K> keyType, List<Request<K, V>> requests, List<Integer> phaseEnds) {
    /** Creates a workload of one phase. */
    public Workload(KeyType<K> keyType, List<Request<K, V>> requests) {
        this(keyType, requests, List.of(requests.size()));
    }

    public int size() {
        return requests.size();
    }
}
