package org.cmvbt.kit.internal.sequential;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.FailureText;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.PlayedStep;
import org.cmvbt.model.internal.fuzz.TestSource;
import org.jspecify.annotations.Nullable;

/** A store's steps in Java, which the story and the printed test both show. */
public final class StoreListing {
    /** The methods of a printed test, by the text that calls for each. */
    private static final List<Map.Entry<String, String>> HELPERS = List.of(
            Map.entry("hex(", """

            static byte[] hex(String digits) {
                return HexFormat.of().parseHex(digits);
            }
            """),
            Map.entry("value(", """

            static byte[] value(int id, int length) {
                byte[] bytes = new byte[length];
                new Random(31L * id + length).nextBytes(bytes);
                return java.nio.ByteBuffer.wrap(bytes).putInt(id).array();
            }
            """),
            Map.entry("rows(", """

            static List<String> rows(Iterator<Map.Entry<byte[], byte[]>> scan) throws Exception {
                return first(1_000_000, scan);
            }
            """),
            Map.entry("first(", """

            static List<String> first(int limit, Iterator<Map.Entry<byte[], byte[]>> scan) throws Exception {
                List<String> rows = take(limit, scan);
                close(scan);
                return rows;
            }
            """),
            Map.entry("take(", """

            static List<String> take(int limit, Iterator<Map.Entry<byte[], byte[]>> scan) {
                List<String> rows = new ArrayList<>();
                while (rows.size() < limit && scan.hasNext()) {
                    Map.Entry<byte[], byte[]> next = scan.next();
                    rows.add(row(next.getKey(), next.getValue()));
                }
                return rows;
            }

            static String row(byte[] key, byte[] value) {
                return HexFormat.of().formatHex(key) + "=" + HexFormat.of().formatHex(value);
            }
            """),
            Map.entry(" close(", """

            static void close(Iterator<?> scan) throws Exception {
                if (scan instanceof AutoCloseable closeable) closeable.close();
            }
            """));

    private final Map<Integer, String> names = new HashMap<>();

    /** A write in a transaction of its own takes a number too, as it does in the words of a judge. */
    private int numbered;

    /** Returns the next step as a statement. A variable that no earlier step has declared is named by its id. */
    String statement(StoreStep step) {
        String name = name(step.id());
        if (step instanceof StoreStep.Kill kill) {
            if (kill.during() == StoreStep.Chore.NOTHING) {
                return "kill()";
            }
            String when =
                    kill.percent() == StoreStep.Kill.AFTERWARDS ? "After" : kill.isOnlyIfSlow() ? "IfSlow" : "During";
            return "kill" + when + "(" + statement(kill.during()) + ")";
        } else if (step == StoreStep.Chore.RECOVER) {
            return "restartAndReadAll()";
        } else if (step == StoreStep.Chore.SETTLE) {
            return "readBackAndJudge()";
        } else if (step instanceof StoreStep.Write write) {
            numbered += step.id() == StoreStep.ALONE ? 1 : 0;
            String call = write.value() == null
                    ? "delete(" + write.key().source() + ")"
                    : "put(" + write.key().source() + ", " + write.value().source() + ")";
            return step.id() == StoreStep.ALONE
                    ? "try (var t = store.begin()) { t." + call + "; t.commit(); }"
                    : name + "." + call;
        } else if (step instanceof StoreStep.Open open) {
            return open.transaction() ? declare("t", step) + "store.begin()" : declare("s", step) + "store.snapshot()";
        } else if (step instanceof StoreStep.Get get) {
            return name + ".get(" + get.key().source() + ")";
        } else if (step instanceof StoreStep.Scan scan) {
            return (scan.limit() == StoreStep.Scan.ALL_ROWS ? "rows(" : "first(" + scan.limit() + ", ") + name + "."
                    + scan.range().source() + ")";
        } else if (step instanceof StoreStep.Iterate iterate) {
            return declare("it", step) + name(iterate.view()) + "."
                    + iterate.range().source();
        } else if (step instanceof StoreStep.Advance advance) {
            return "take(" + advance.rows() + ", " + name + ")";
        } else if (step instanceof StoreStep.Commit) {
            return "try (" + name + ") { " + name + ".commit(); }";
        } else if (step instanceof StoreStep.Chore chore) {
            return "store." + chore.name().toLowerCase(Locale.ROOT) + "()";
        }
        return name.startsWith("it") ? "close(" + name + ")" : name + ".close()";
    }

    /** Returns each call with what came of it. */
    public static List<Line> lines(List<PlayedStep<StoreStep>> calls) {
        StoreListing listing = new StoreListing();
        return calls.stream()
                .map(call -> FailureText.line(listing.statement(call.step()), call.outcome()))
                .toList();
    }

    /** Returns a step apart from its neighbours. */
    static String alone(StoreStep step) {
        return new StoreListing().statement(step).replaceFirst("^var \\w+", "var x" + step.id());
    }

    private String name(int id) {
        return id == StoreStep.DIRECT ? "store" : names.getOrDefault(id, "x" + id);
    }

    private String declare(String prefix, StoreStep step) {
        String name = prefix + ++numbered;
        names.put(step.id(), name);
        return "var " + name + " = ";
    }

    static String test(String store, List<PlayedStep<StoreStep>> calls, Duration timeout) {
        StoreListing listing = new StoreListing();
        boolean transactional = calls.stream()
                .map(PlayedStep::step)
                .anyMatch(step ->
                        step.id() == StoreStep.ALONE || (step instanceof StoreStep.Open open && open.transaction()));
        boolean plain = calls.stream().anyMatch(call -> !(call.step() instanceof StoreStep.Chore));
        String type = transactional ? "TransactionalStore" : plain ? "Store" : "AnyStore";
        StringBuilder body = new StringBuilder("var store = (" + type + ") " + store + ";\n");
        for (int i = 0; i < calls.size(); i++) {
            PlayedStep<StoreStep> call = calls.get(i);
            String statement = listing.statement(call.step());
            if (i == calls.size() - 1) {
                body.append(check(statement, call.expected().usual()));
            } else if (call.outcome() instanceof Outcome.Conflict) {
                boolean closes =
                        call.step() instanceof StoreStep.Commit || call.step().id() == StoreStep.ALONE;
                body.append("try { " + ended(statement) + " } catch (Exception conflict) { }"
                        + (closes ? "" : " " + listing.name(call.step().id()) + ".close();"));
            } else {
                body.append(ended(statement));
            }
            body.append('\n');
        }
        String helpers = "";
        for (Map.Entry<String, String> helper : HELPERS) {
            if ((body + helpers).replace('\n', ' ').contains(helper.getKey())) {
                helpers += helper.getValue();
            }
        }
        return TestSource.of("org.cmvbt.kit", body.toString(), helpers, timeout);
    }

    private static String check(String statement, @Nullable Outcome expected) {
        if (expected instanceof Outcome.Value value) {
            return "assertArrayEquals(" + source(value.value()) + ", " + statement + ");";
        } else if (expected instanceof Outcome.Rows rows) {
            return rows.rows().stream()
                    .map(row -> "row(" + source(row.key()) + ", " + source(row.value()) + ")")
                    .collect(joining(", ", "assertEquals(List.of(", "), " + statement + ");"));
        }
        return expected instanceof Outcome.Conflict
                ? "assertTrue(store.isConflict(assertThrows(Exception.class, () -> { " + statement + " })));"
                : ended(statement);
    }

    private static String ended(String statement) {
        return statement.endsWith("}") ? statement : statement + ";";
    }

    private static String source(@Nullable Object bytes) {
        return bytes == null ? "null" : ((Bytes) bytes).source();
    }
}
