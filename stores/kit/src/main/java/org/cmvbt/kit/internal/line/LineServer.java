package org.cmvbt.kit.internal.line;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.TransactionalStore;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.Cursor;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Doubt;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.Json;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * Serves a store of the kit over the line protocol. Requests run side by side, and all those of a view on one thread, as
 * an adapter is promised.
 */
public final class LineServer {
    /** An open view, and the thread that it has to itself. */
    private record Held(View view, ExecutorService thread) {}

    private final Callable<AnyStore> opener;
    private final BooleanSupplier durable;
    private final PrintWriter answers;
    private final Deque<ExecutorService> idle = new ConcurrentLinkedDeque<>();
    private final Map<Long, Held> views = new ConcurrentHashMap<>();
    private volatile @Nullable AnyStore store;

    /** The store is opened at {@code hello}, and then asked whether it is durable. */
    public LineServer(Callable<AnyStore> opener, BooleanSupplier durable, PrintWriter answers) {
        this.opener = opener;
        this.durable = durable;
        this.answers = answers;
    }

    /** Answers the requests until there are no more, and then closes the store unless it is in use. */
    public void serve(BufferedReader requests) throws Exception {
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            JsonNode request = Json.MAPPER.readTree(line);
            Held held = views.get(request.path("view").asLong(-1));
            ExecutorService thread = held != null
                    ? held.thread()
                    : requireNonNullElseGet(idle.poll(), Executors::newSingleThreadExecutor);
            thread.execute(() -> {
                ObjectNode answer = answer(request, held, thread).set("id", request.get("id"));
                boolean isFree = held == null ? !answer.has("view") : !views.containsValue(held);
                if (isFree) {
                    idle.push(thread);
                }
                answers.println(Json.text(answer));
            });
        }
        AnyStore opened = store;
        if (opened != null && views.isEmpty()) {
            opened.close();
        }
    }

    private ObjectNode answer(JsonNode request, @Nullable Held held, ExecutorService thread) {
        ObjectNode answer = Json.MAPPER.createObjectNode();
        try {
            if (request.path("op").asText().equals("hello")) {
                return hello();
            } else if (held == null) {
                onStore(request, thread, answer);
            } else {
                onView(request, held.view(), answer);
            }
            return answer;
        } catch (NoVerdictException | OutOfMemoryError e) {
            return answer.put("undecided", e instanceof Error ? e.toString() : e.getMessage());
        } catch (UnusableMapException e) {
            return answer.put(store == null ? "error" : "undecided", e.getMessage());
        } catch (Throwable thrown) {
            answer.put("error", thrown.toString()).put("conflict", false);
            if (store instanceof TransactionalStore it && thrown instanceof Exception e) {
                answer.put("conflict", it.isConflict(e)).put("setting", Doubt.settingThatDecides(it, e));
            }
            return answer;
        }
    }

    @SuppressWarnings("try") // As in AnyStore.
    private ObjectNode hello() throws Exception {
        AnyStore opened = opener.call();
        Abilities can = Abilities.of(opened);
        boolean backwards;
        try (View view = open(opened)) {
            backwards = new ScanRange(null, null, true).suitedTo(view).backwards();
        }
        Map<String, Boolean> steps =
                Map.of("maintain", can.maintains(), "reopen", can.reopens(), "scanBackwards", backwards);
        store = opened;
        return new Hello(
                        opened.nameAndVersion(),
                        durable.getAsBoolean(),
                        can.fresh(),
                        can.interleaves(),
                        can.minKeyLength() == 0,
                        can.maxKeyLength(),
                        can.maxValueLength(),
                        can.isolation(),
                        opened instanceof BuiltIn it ? it.levels() : List.of(),
                        Hello.STEPS.stream().filter(steps::get).toList())
                .write();
    }

    private static View open(AnyStore store) throws Exception {
        return requireNonNull(
                store instanceof Store plain ? plain.snapshot() : ((TransactionalStore) store).begin(),
                "the store returned null");
    }

    private void onStore(JsonNode request, ExecutorService thread, ObjectNode answer) throws Exception {
        AnyStore opened = requireNonNull(store);
        switch (request.path("op").asText()) {
            case "put" -> ((Store) opened).put(bytes(request, "key"), bytes(request, "value"));
            case "delete" -> ((Store) opened).delete(bytes(request, "key"));
            case "maintain" -> opened.maintain();
            case "reopen" -> opened.reopen();
            case "snapshot", "begin" -> {
                views.put(request.path("id").asLong(), new Held(open(opened), thread));
                answer.set("view", request.get("id"));
            }
            default -> throw new IllegalArgumentException("no such request: " + request);
        }
    }

    private void onView(JsonNode request, View view, ObjectNode answer) throws Exception {
        String op = request.path("op").asText();
        switch (op) {
            case "get" -> answer.put("value", RemoteView.hex(view.get(bytes(request, "key"))));
            case "scan", "scanBackwards" -> {
                ScanRange range =
                        new ScanRange(bound(request, "from"), bound(request, "to"), op.equals("scanBackwards"));
                List<Map.Entry<Bytes, Bytes>> found = Cursor.read(view, range, StoreStep.Scan.ALL_ROWS);
                ArrayNode rows = answer.putArray("rows");
                found.forEach(row -> rows.addArray()
                        .add(row.getKey().hex())
                        .add(row.getValue().hex()));
            }
            case "put" -> ((StoreTransaction) view).put(bytes(request, "key"), bytes(request, "value"));
            case "delete" -> ((StoreTransaction) view).delete(bytes(request, "key"));
            case "commit" -> ((StoreTransaction) view).commit();
            case "release" -> {
                views.remove(request.path("view").asLong());
                view.close();
            }
            default -> throw new IllegalArgumentException("no such request: " + request);
        }
    }

    private static byte[] bytes(JsonNode request, String field) {
        return HexFormat.of().parseHex(request.path(field).asText());
    }

    private static @Nullable Bytes bound(JsonNode request, String field) {
        return request.hasNonNull(field) ? Bytes.of(bytes(request, field)) : null;
    }
}
