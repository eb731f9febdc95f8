package org.cmvbt.model.internal.fuzz.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cmvbt.model.internal.fuzz.Expectation;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.PlayedStep;
import org.cmvbt.model.internal.fuzz.maps.MapStep.Write;
import org.jspecify.annotations.Nullable;

/** A failure's steps in Java, which the story and the printed test both show. */
final class MapListing {
    private static final int SHORTEST_LOOP = 4;

    /** One call, or a run of like writes as a loop, of which {@code call} is the last. */
    record Statement(String source, PlayedStep<MapStep> call, int repeats) {}

    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Integer> namesByPrefix = new HashMap<>();
    /** The ids of the writes and snapshots whose versions later lines need. */
    private final Set<Integer> referenced = new HashSet<>();

    private final List<Statement> statements = new ArrayList<>();

    private MapListing() {}

    MapListing(Failure<MapStep> failure) {
        List<PlayedStep<MapStep>> calls = failure.calls();
        for (PlayedStep<MapStep> call : calls) {
            if (call.step() instanceof MapStep.OpenAt openAt) {
                referenced.add(openAt.write());
            }
        }
        if (failure.last().expected() instanceof Expectation.AppliedWrite write
                && write.isTooLow(failure.last().outcome())) {
            referenced.add(write.above().id());
        } else if (failure.last().expected() instanceof Expectation.NewestSnapshot snapshot) {
            referenced.add(snapshot.atLeast().id());
        }
        int from = 0;
        while (from < calls.size()) {
            List<PlayedStep<MapStep>> run = runAtStartOf(calls.subList(from, calls.size() - 1));
            PlayedStep<MapStep> call = run.isEmpty() ? calls.get(from) : run.get(run.size() - 1);
            String source = run.isEmpty() ? statement(call) : loop(run);
            statements.add(new Statement(source, call, Math.max(1, run.size())));
            from += Math.max(1, run.size());
        }
    }

    /** Returns a step that has not been made yet, with its variables named by their ids. */
    static String alone(MapStep step) {
        String expression = new MapListing().expression(step);
        if (step instanceof MapStep.Opening opening) {
            return "var x" + opening.id() + " = " + expression;
        }
        return step instanceof MapStep.Iterate iterate ? "var x" + iterate.id() + " = " + expression : expression;
    }

    List<Statement> statements() {
        return statements;
    }

    boolean isReferenced(int id) {
        return referenced.contains(id);
    }

    /** Returns the variable for a snapshot, an iterator or a write's version. */
    String name(int id) {
        return id == MapStep.EMPTY_MAP ? "0" : names.getOrDefault(id, "x" + id);
    }

    private String declare(String prefix, int id) {
        return names.computeIfAbsent(id, unused -> prefix + namesByPrefix.merge(prefix, 1, Integer::sum));
    }

    private String statement(PlayedStep<MapStep> call) {
        MapStep step = call.step();
        if (step instanceof Write write && referenced.contains(write.id())) {
            return "long " + declare("v", write.id()) + " = " + expression(step) + ".version()";
        } else if (step instanceof MapStep.Opening opening && call.outcome() instanceof Outcome.Opened) {
            return "var " + declare("s", opening.id()) + " = " + expression(step);
        } else if (step instanceof MapStep.Iterate iterate) {
            return "var " + declare("it", iterate.id()) + " = " + expression(step);
        }
        return expression(step);
    }

    String expression(MapStep step) {
        if (step instanceof Write write) {
            return write(write, literal(write.key()));
        } else if (step instanceof MapStep.Get get) {
            return "map.get(" + literal(get.key()) + ")";
        } else if (step instanceof MapStep.Open open) {
            return open.fresh() ? "map.freshSnapshot()" : "map.snapshot()";
        } else if (step instanceof MapStep.OpenAt || step instanceof MapStep.Reopen) {
            return "map.snapshotAt(" + versionAskedBy(step) + ")";
        } else if (step instanceof MapStep.Advance advance) {
            return "take(" + advance.rows() + ", " + name(advance.iterator()) + ")";
        } else if (step instanceof MapStep.Misuse misuse) {
            return "map." + misuse.mistake().source;
        }
        return onSnapshot((MapStep.OnSnapshot) step);
    }

    String versionAskedBy(MapStep step) {
        return step instanceof MapStep.OpenAt openAt
                ? name(openAt.write()) + (openAt.justBefore() ? " - 1" : "")
                : name(((MapStep.Reopen) step).snapshot()) + ".version()";
    }

    private String onSnapshot(MapStep.OnSnapshot step) {
        String snapshot = name(step.snapshot());
        if (step instanceof MapStep.Read read) {
            return snapshot + ".get(" + literal(read.key()) + ")";
        } else if (step instanceof MapStep.Scan scan) {
            return "rows(" + scan(snapshot, scan.range()) + ")";
        } else if (step instanceof MapStep.Iterate iterate) {
            return scan(snapshot, iterate.range());
        } else if (step instanceof MapStep.Since since) {
            return "%2$s(%1$s.%2$sSince(%3$s, %4$s, %5$s))"
                    .formatted(
                            snapshot,
                            since.writes() ? "writes" : "changes",
                            name(since.older()),
                            literal(since.range().from()),
                            literal(since.range().to()));
        } else if (step instanceof MapStep.ForEach) {
            return "rowsByForEach(" + snapshot + ")";
        } else if (step instanceof MapStep.Navigate navigate) {
            String query = snapshot + ".asMap()" + navigate.view().source() + "."
                    + navigate.query().source.replace("%s", literal(navigate.key()));
            return navigate.query() == MapView.Query.ROWS ? "rows(" + query + ")" : query;
        }
        return snapshot + ".close()";
    }

    private static String scan(String snapshot, MapStep.Range range) {
        return snapshot + ".scan(" + literal(range.from()) + ", " + literal(range.to()) + ")";
    }

    private static String write(Write write, String key) {
        String values = switch (write.kind()) {
            case DELETE -> "";
            case REPLACE -> ", " + literal(write.expected()) + ", " + literal(write.value());
            case PUT, INSERT, UPDATE -> ", " + literal(write.value());
        };
        return "map." + write.kind().name().toLowerCase(Locale.ROOT) + "(" + key + values + ")";
    }

    /** Returns the leading writes that differ only by keys that stay, rise by one or fall by one, if they are many. */
    private List<PlayedStep<MapStep>> runAtStartOf(List<PlayedStep<MapStep>> calls) {
        if (calls.size() < SHORTEST_LOOP || !(calls.get(0).step() instanceof Write first)) {
            return List.of();
        }
        long stride = calls.get(1).step() instanceof Write second ? Long.compare(second.key(), first.key()) : 0;
        int length = 0;
        while (length < calls.size()
                && calls.get(length).step() instanceof Write write
                && !referenced.contains(write.id())
                && write.key() == first.key() + stride * length
                && (stride == 0 || (write.key() != Long.MIN_VALUE && write.key() != Long.MAX_VALUE))
                && write(write, "").equals(write(first, ""))) {
            length++;
        }
        return length < SHORTEST_LOOP ? List.of() : calls.subList(0, length);
    }

    private static String loop(List<PlayedStep<MapStep>> run) {
        Write first = (Write) run.get(0).step();
        Write last = (Write) run.get(run.size() - 1).step();
        if (first.key() == last.key()) {
            return "for (int i = 0; i < " + run.size() + "; i++) " + write(first, literal(first.key()));
        }
        return "for (long k = " + literal(first.key()) + "; k " + (first.key() < last.key() ? "<= " : ">= ")
                + literal(last.key()) + (first.key() < last.key() ? "; k++) " : "; k--) ") + write(first, "k");
    }

    static String literal(@Nullable Long number) {
        if (number == null) {
            return "null";
        }
        return number == Long.MIN_VALUE ? "Long.MIN_VALUE" : number == Long.MAX_VALUE ? "Long.MAX_VALUE" : number + "L";
    }
}
