package org.cmvbt.model.internal.history;

import java.util.Objects;
import java.util.Optional;
import org.cmvbt.model.internal.history.Operation.Write;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;

/** The three rules about applied writes. Once they hold, version order is a legal sequential run of the writes. */
final class WriteRules<K, V> {
    private final SortedHistory<K, V> history;
    private final Notation<K, V> notation;

    WriteRules(SortedHistory<K, V> history) {
        this.history = history;
        this.notation = history.notation;
    }

    Optional<Violation<K, V>> uniqueVersion() {
        Write<K, V> before = null;
        for (Write<K, V> write : history.applied) {
            if (write.version() <= 0) {
                return Violation.of(
                        Rule.UNIQUE_VERSION,
                        "%s was applied with version %s, which is not positive."
                                .formatted(notation.call(write), write.version()),
                        write);
            }
            if (before != null && before.version() == write.version()) {
                return Violation.of(
                        Rule.UNIQUE_VERSION,
                        "%s and %s were both applied with version %s."
                                .formatted(notation.call(before), notation.call(write), write.version()),
                        write,
                        before);
            }
            before = write;
        }
        return Optional.empty();
    }

    Optional<Violation<K, V>> versionOrder() {
        Write<K, V> lastToBegin = null;
        for (Write<K, V> write : history.applied) {
            if (lastToBegin != null && write.precedes(lastToBegin)) {
                return Violation.of(
                        Rule.VERSION_ORDER,
                        "%s got version %s, although %s had returned before it began."
                                .formatted(
                                        notation.call(lastToBegin), lastToBegin.version(), notation.versioned(write)),
                        lastToBegin,
                        write);
            }
            if (lastToBegin == null || write.start() > lastToBegin.start()) {
                lastToBegin = write;
            }
        }
        return Optional.empty();
    }

    Optional<Violation<K, V>> writeResult() {
        for (SortedHistory.KeyHistory<K, V> key : history.keys) {
            Write<K, V> before = null;
            for (Write<K, V> write : key.writes) {
                V found = before == null ? null : before.value();
                if (!write.appliesTo(found)) {
                    return wrongResult(write, "was applied, but its condition fails:", before);
                }
                if (!Objects.equals(found, write.previous())) {
                    return wrongResult(write, "says it found " + Words.scalar(write.previous()) + ", but", before);
                }
                before = write;
            }
        }
        return Optional.empty();
    }

    private Optional<Violation<K, V>> wrongResult(Write<K, V> write, String claim, @Nullable Write<K, V> before) {
        String truth = before == null
                ? "no earlier version wrote to that key"
                : "the key's last write was " + notation.versioned(before);
        return Violation.of(
                Rule.WRITE_RESULT, "%s %s %s.".formatted(notation.versioned(write), claim, truth), write, before);
    }
}
