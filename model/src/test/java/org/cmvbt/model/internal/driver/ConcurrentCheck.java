package org.cmvbt.model.internal.driver;

import java.util.Optional;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.history.Violation;
import org.cmvbt.model.internal.workload.Workload;

/** Drives a map from several threads and checks the outcome, in one call that suits a test. */
final class ConcurrentCheck {
    private ConcurrentCheck() {}

    /**
     * Runs any workload on an empty map.
     *
     * @throws AssertionError if the map breaks a guarantee, throws or hangs
     */
    static <K, V> Recording<K, V> verify(MultiversionMap<K, V> map, Workload<K, V> workload, DriverSettings settings) {
        String origin = "\n(" + workload.size() + " operations, seed " + settings.seed() + ")";
        Recording<K, V> recording;
        try {
            recording = Driver.drive(map, workload, settings, written -> {});
        } catch (MapFailure failure) {
            throw new AssertionError(failure.getMessage() + origin, failure.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted before a verdict" + origin, e);
        }
        Optional<Violation<K, V>> found = recording.check();
        if (found.isPresent()) {
            Violation<K, V> finding = found.get();
            throw new AssertionError(finding + "\n  "
                    + String.join("\n  ", finding.evidence(recording.history().notation())) + origin);
        }
        return recording;
    }
}
