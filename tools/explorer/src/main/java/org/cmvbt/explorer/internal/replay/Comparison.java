package org.cmvbt.explorer.internal.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cmvbt.Change;
import org.cmvbt.Snapshot;
import org.cmvbt.explorer.internal.frame.Phrase;
import org.cmvbt.explorer.internal.scene.TreeCall;
import org.jspecify.annotations.Nullable;

/** What differs between two snapshots in a range of keys. A null bound is open. */
record Comparison(
        long older,
        long newer,
        @Nullable String from,
        @Nullable String to,
        List<Change<String, String>> changes) {
    static Comparison of(Snapshot<String, String> older, Snapshot<String, String> newer, TreeCall.Scan range) {
        List<Change<String, String>> changes = new ArrayList<>();
        newer.changesSince(older, range.from(), range.to()).forEachRemaining(change -> {
            Fuel.burn();
            changes.add(change);
        });
        return new Comparison(older.version(), newer.version(), range.from(), range.to(), changes);
    }

    CallResult result() {
        Phrase told = Phrase.of("compares version " + older + " with " + newer
                        + (changes.isEmpty() ? ", and finds no change." : "."))
                .and(listed("Added", it -> it.before() == null, it -> it.key() + "=" + it.after()))
                .and(listed(
                        "Changed",
                        it -> it.before() != null && it.after() != null,
                        it -> it.key() + "=" + it.before() + " → " + it.after()))
                .and(listed("Deleted", it -> it.after() == null, it -> it.key() + "=" + it.before()));
        return CallResult.done(told);
    }

    private Phrase listed(
            String heading, Predicate<Change<String, String>> kind, Function<Change<String, String>, String> row) {
        List<String> rows = changes.stream().filter(kind).map(row).toList();
        return rows.isEmpty()
                ? Phrase.EMPTY
                : Phrase.of(" " + heading + ": ").items(rows).words(".");
    }
}
