package org.cmvbt.model.internal.fuzz.maps;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cmvbt.model.internal.fuzz.Expectation;
import org.cmvbt.model.internal.fuzz.Expectation.Issued;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.PlayedStep;
import org.cmvbt.model.internal.fuzz.TestSource;
import org.cmvbt.model.internal.fuzz.maps.MapListing.Statement;

/**
 * Writes a failure as a JUnit 5 class that needs only the map's interfaces. It names no version by its number, so it
 * passes on any right map that keeps the versions that it travels to.
 */
final class MapTestSource {

    private static final String ROWS = """

            static List<String> rows(Iterator<Map.Entry<Long, Long>> scan) {
                return take(1_000_000, scan);
            }
            """;

    private static final String TAKE = """

            static List<String> take(int limit, Iterator<Map.Entry<Long, Long>> scan) {
                List<String> rows = new ArrayList<>();
                while (rows.size() < limit && scan.hasNext()) {
                    Map.Entry<Long, Long> row = scan.next();
                    rows.add(row.getKey() + "=" + row.getValue());
                }
                return rows;
            }
            """;

    private static final String ROWS_BY_FOR_EACH = """

            static List<String> rowsByForEach(Snapshot<Long, Long> snapshot) {
                List<String> rows = new ArrayList<>();
                snapshot.forEach((key, value) -> rows.add(key + "=" + value));
                return rows;
            }
            """;

    private static final String CHANGES = """
            static List<String> changes(Iterator<Change<Long, Long>> changes) {
                List<String> rows = new ArrayList<>();
                changes.forEachRemaining(it -> rows.add(it.key() + "=" + it.before() + "->" + it.after()));
                return rows;
            }
            """;

    private static final String WRITES = """
            static List<String> writes(Iterator<Write<Long, Long>> writes) {
                List<String> rows = new ArrayList<>();
                writes.forEachRemaining(it -> rows.add(it.key() + "=" + it.value()));
                return rows;
            }
            """;

    private final MapListing listing;
    private final List<String> lines = new ArrayList<>();

    private MapTestSource(MapListing listing) {
        this.listing = listing;
    }

    static String of(MapTarget subject, MapListing listing, Duration timeout) {
        MapTestSource test = new MapTestSource(listing);
        test.lines.add("MultiversionMap<Long, Long> map = " + subject.source() + ";");
        List<Statement> statements = listing.statements();
        statements.subList(0, statements.size() - 1).forEach(test::repeat);
        test.check(statements.get(statements.size() - 1).call());

        String body = String.join("\n", test.lines);
        String helpers = (body.contains("rows(") ? ROWS : "")
                + (body.contains("rows(") || body.contains("take(") ? TAKE : "")
                + (body.contains("rowsByForEach(") ? ROWS_BY_FOR_EACH : "")
                + (body.contains("changes(") ? CHANGES : "")
                + (body.contains("writes(") ? WRITES : "");
        return TestSource.of("org.cmvbt", body, helpers, timeout);
    }

    private void repeat(Statement statement) {
        PlayedStep<MapStep> call = statement.call();
        if (call.expected() instanceof Expectation.Refusal) {
            check(call);
        } else if (call.outcome() instanceof Outcome.Threw) {
            lines.add(
                    "try { " + statement.source() + (call.step() instanceof MapStep.Opening ? ".close()" : "") + "; }"
                            + " catch (VersionReclaimedException | IllegalArgumentException | UnsupportedOperationException allowed) { }");
        } else {
            lines.add(statement.source() + ";");
            if (call.step() instanceof MapStep.Opening opening && listing.isReferenced(opening.id())) {
                String snapshot = listing.name(opening.id());
                lines.add("long " + snapshot + "Version = " + snapshot + ".version();");
            }
        }
    }

    private void check(PlayedStep<MapStep> call) {
        String expression = listing.expression(call.step());
        if (call.expected() instanceof Expectation.Refusal refusal) {
            lines.add("assertThrows(" + refusal.type().getSimpleName() + ".class, () -> " + expression + ");");
        } else if (call.expected() instanceof Expectation.AppliedWrite write) {
            lines.add("WriteResult<Long> result = " + expression + ";");
            lines.add("assertTrue(result.applied(), \"applied\");");
            if (write.isTooLow(call.outcome())) {
                lines.add("assertTrue(result.version() > " + variable(write.above()) + ", \"a new version\");");
            }
            lines.add(equality(new Outcome.Value(write.previous()), "result.previous()"));
        } else if (call.expected() instanceof Expectation.NewestSnapshot snapshot) {
            lines.add("assertTrue(" + expression + ".version() >= " + variable(snapshot.atLeast())
                    + ", \"the newest version\");");
        } else if (call.expected() instanceof Expectation.PastSnapshot past) {
            String assertion =
                    "assertEquals(" + listing.versionAskedBy(call.step()) + ", " + expression + ".version());";
            lines.add(
                    past.mayBeGone()
                            ? "try { " + assertion + " } catch (VersionReclaimedException allowed) { }"
                            : assertion);
        } else {
            lines.add(equality(requireNonNull(call.expected().usual()), expression));
        }
    }

    private static String equality(Outcome expected, String expression) {
        if (expected instanceof Outcome.Rows rows) {
            return "assertEquals(\"" + rows.rows() + "\", " + expression + ".toString());";
        } else if (expected instanceof Outcome.Written rejected) {
            return "assertEquals(new WriteResult<Long>(false, 0, "
                    + MapListing.literal(rejected.result().previous()) + "), " + expression + ");";
        } else if (!(expected instanceof Outcome.Value value)) {
            return expression + ";";
        } else if (value.value() instanceof Outcome.Row row) {
            return "assertEquals(Map.entry(" + MapListing.literal((Long) row.key()) + ", "
                    + MapListing.literal((Long) row.value()) + "), " + expression + ");";
        } else if (value.value() instanceof Long number) {
            return "assertEquals(" + MapListing.literal(number) + ", " + expression + ");";
        } else {
            return (value.value() == null ? "assertNull(" : "assertEquals(" + value.value() + ", ") + expression + ");";
        }
    }

    private String variable(Issued version) {
        String name = listing.name(version.id());
        return name.startsWith("s") ? name + "Version" : name;
    }
}
