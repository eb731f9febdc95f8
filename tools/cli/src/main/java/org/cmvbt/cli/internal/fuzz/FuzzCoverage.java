package org.cmvbt.cli.internal.fuzz;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.shared.internal.report.Words;

/** What happened in the runs on a store that passed, since a pass says nothing of what never happened. */
record FuzzCoverage(EventCounts events, Abilities abilities, FuzzJob job) {
    Map<String, Long> fields() {
        Map<String, Long> fields = new LinkedHashMap<>();
        fields.put("commits", events.of(Event.COMMIT));
        fields.put("conflicts", events.of(Event.CONFLICT));
        fields.put("maintenance", events.of(Event.MAINTENANCE));
        fields.put("reopenings", events.of(Event.REOPENING));
        fields.put("crashes", events.of(Event.CRASH));
        fields.put("interleavings", events.of(Event.INTERLEAVING));
        return fields;
    }

    String line() {
        List<String> counts = new ArrayList<>(
                List.of(Words.count(events.of(Event.COMMIT), abilities.transactional() ? "commit" : "write")));
        if (abilities.transactional()) {
            counts.add(Words.count(events.of(Event.CONFLICT), "conflict"));
        }
        counts.add(Words.count(events.of(Event.MAINTENANCE), "maintenance call"));
        counts.add(Words.count(events.of(Event.REOPENING), "reopening"));
        if (job.crash()) {
            counts.add(Words.count(events.of(Event.CRASH), "kill")
                    + ". A kill is not a power cut: what the system had cached survived it");
        }
        return "covered: " + String.join(", ", counts);
    }

    List<String> warnings() {
        boolean sql = requireNonNull(job.store()).database() != null;
        String more = "give more --seconds";
        List<String> warnings = new ArrayList<>();
        if (events.of(Event.COMMIT) == 0) {
            warnings.add("nothing was ever written; " + more);
        }
        if (abilities.transactional() && events.of(Event.CONFLICT) == 0) {
            warnings.add("no transaction met a conflict" + (job.threads() < 2 ? "; add --threads 4" : ""));
        }
        if (events.of(Event.MAINTENANCE) == 0) {
            warnings.add("no maintenance ran; "
                    + (abilities.maintains()
                            ? more
                            : sql
                                    ? "name a statement with --maintenance"
                                    : "give the store a maintain step that flushes or compacts, and tiny buffers"));
        }
        if (events.of(Event.REOPENING) == 0) {
            warnings.add("the store was never reopened"
                    + (abilities.reopens() ? "; " + more : sql ? "" : "; give it a reopen step"));
        }
        return warnings;
    }
}
