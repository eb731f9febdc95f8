package org.cmvbt.jepsen.internal.format;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static org.cmvbt.jepsen.internal.call.Action.show;
import static org.cmvbt.jepsen.internal.format.JepsenEvent.wrong;
import static org.cmvbt.jepsen.internal.format.Placeholders.completes;
import static org.cmvbt.jepsen.internal.format.Placeholders.isBlank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.register.RegisterAccess.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Collects the calls on registers of one file, or says what is wrong with them. What a value means shows only once the
 * whole file is read: whether it has a key in it, and whether an append adds to a text or to a list.
 */
final class RegisterCalls {
    private static final Map<String, Kind> KINDS = Map.of(
            "read",
            Kind.READ,
            "get",
            Kind.READ,
            "write",
            Kind.WRITE,
            "put",
            Kind.WRITE,
            "cas",
            Kind.CAS,
            "append",
            Kind.APPEND);

    /** A call as it was recorded. The answer is null if there is none. */
    private static final class Call {
        final Span span;
        final Kind kind;

        @Nullable
        Object key;

        @Nullable
        Object asked;

        @Nullable
        Object answer;

        Call(Span span, Kind kind) {
            this.span = span;
            this.kind = kind;
        }

        boolean hasFound() {
            return kind == Kind.READ && span.outcome == Outcome.OK;
        }
    }

    private final List<Call> calls = new ArrayList<>();
    private final Data data = new Data();
    private boolean appends;

    static boolean isOne(JepsenEvent event) {
        return KINDS.containsKey(event.function);
    }

    void add(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion) throws MalformedTextException {
        Call call = new Call(span, requireNonNull(KINDS.get(invocation.function)));
        call.key = data.orNil(invocation.line, "key", invocation.get("key"));
        call.asked = invocation.get("value");
        Object told = completion == null ? null : completion.get("value");
        call.answer = span.outcome == Outcome.OK ? told : null;
        // Some recorders learn what a call writes only as it runs.
        if (call.kind != Kind.READ
                && call.asked == null
                && told != null
                && (span.outcome == Outcome.OK || told instanceof List)) {
            call.asked = told;
        } else if (call.kind == Kind.WRITE && !invocation.has("value")) {
            throw invocation.malformed("a write must have a value");
        }
        if (call.kind != Kind.READ && Objects.equals(call.asked, call.answer)) {
            call.answer = null;
        }
        appends |= call.kind == Kind.APPEND;
        calls.add(call);
    }

    /**
     * Returns the calls, in the order of their invocations.
     *
     * @param independentKeys whether the values are {@code [key value]}, or null if the file is to tell
     */
    List<ClientCall<RegisterAccess>> finish(EventOrder order, @Nullable Boolean independentKeys, List<String> warnings)
            throws MalformedTextException {
        calls.sort((a, b) -> a.span.number - b.span.number);
        if (independentKeys != null ? independentKeys : showKeys(warnings)) {
            for (Call call : calls) {
                takeKey(call);
            }
        }
        takeAnswersOfWrites();
        boolean lists = appends && calls.stream().anyMatch(call -> call.hasFound() && call.answer instanceof List);
        List<ClientCall<RegisterAccess>> accesses = new ArrayList<>(calls.size());
        for (Call call : calls) {
            accesses.add(order.call(call.span, access(call, lists)));
        }
        return accesses;
    }

    /** A client knows the key when it invokes a call, so a pair in an answer alone is a value. */
    private boolean showKeys(List<String> warnings) throws MalformedTextException {
        Call unclear = null;
        boolean allPairs = true;
        for (Call call : calls) {
            if (call.key == null && call.asked instanceof List<?> pair && pair.size() == 2 && !isBlank(pair.get(0))) {
                if (call.kind == Kind.READ
                        ? isBlank(pair.get(1))
                        : call.kind == Kind.CAS && !(pair.get(0) instanceof List) && pair.get(1) instanceof List) {
                    return true;
                }
                unclear = unclear == null && call.kind == Kind.READ ? call : unclear;
            } else if (call.kind != Kind.READ || call.key != null) {
                allPairs = false;
            }
        }
        if (unclear != null && allPairs) {
            throw new MalformedTextException(
                    unclear.span.firstLine,
                    "a read is invoked with %s, which may be a key with a value or one value; say which with --independent-keys or --no-independent-keys"
                            .formatted(show(unclear.asked)));
        }
        if (allPairs && calls.stream().anyMatch(call -> call.kind == Kind.WRITE)) {
            warnings.add(
                    "The pairs were taken as the values of one register, since no read is invoked with a key. If they are [key value], add --independent-keys.");
        }
        return false;
    }

    private void takeKey(Call call) throws MalformedTextException {
        String shape = "[key value], as elsewhere in the file";
        boolean isAsked = call.kind != Kind.READ || call.asked instanceof List;
        if (isAsked) {
            List<?> pair = Data.pair(call.span.firstLine, "value", shape, call.asked);
            call.key = data.orNil(call.span.firstLine, "key", pair.get(0));
            call.asked = pair.get(1);
        }
        if (call.hasFound() || call.answer instanceof List) {
            List<?> pair = Data.pair(call.span.lastLine, "value", shape, call.answer);
            if (isAsked && !Objects.equals(call.key, pair.get(0))) {
                throw wrong(
                        call.span.lastLine,
                        "the key",
                        show(call.key) + " as in its invocation on line " + call.span.firstLine,
                        pair.get(0));
            }
            call.key = data.orNil(call.span.lastLine, "key", pair.get(0));
            call.answer = pair.get(1);
        }
    }

    /** A write may learn a part of its value, such as its version, from its answer. Then reads find that part too. */
    private void takeAnswersOfWrites() throws MalformedTextException {
        List<Call> learners = new ArrayList<>();
        for (Call call : calls) {
            if (call.kind == Kind.READ
                    || call.answer == null
                    || call.answer.equals(call.asked)
                    || isAcknowledgement(call.answer)) {
                continue;
            }
            if (call.kind != Kind.WRITE || !completes(call.answer, call.asked)) {
                throw new MalformedTextException(
                        call.span.lastLine,
                        "this answer has %s, and its invocation on line %s has %s, so it is not clear what was written"
                                .formatted(show(call.answer), call.span.firstLine, show(call.asked)));
            }
            learners.add(call);
        }
        if (learners.isEmpty()) {
            return;
        }
        Set<@Nullable Object> found = new HashSet<>();
        calls.stream().filter(call -> call.hasFound() && call.answer != null).forEach(call -> found.add(call.answer));
        if (learners.stream().noneMatch(call -> found.contains(call.asked))) {
            learners.forEach(call -> call.asked = call.answer);
            completeTimeOuts();
        }
    }

    private static boolean isAcknowledgement(Object answer) {
        return answer.equals(true) || JepsenEvent.word(answer).equals("ok");
    }

    /** A write that has no answer never learned its value. The earliest such takes the first that nothing else explains. */
    private void completeTimeOuts() {
        Set<List<?>> explained = new HashSet<>();
        List<Call> timeOuts = new ArrayList<>();
        for (Call call : calls) {
            if (call.kind == Kind.WRITE && call.span.outcome == Outcome.OK) {
                explained.add(Arrays.asList(call.key, call.asked));
            } else if (call.kind == Kind.WRITE && call.span.outcome == Outcome.UNKNOWN && call.asked != null) {
                timeOuts.add(call);
            }
        }
        calls.stream()
                .filter(Call::hasFound)
                .sorted(comparingLong(read -> read.span.lastLine))
                .filter(read -> explained.add(Arrays.asList(read.key, read.answer)))
                .forEachOrdered(read -> timeOuts.stream()
                        .filter(write -> Objects.equals(write.key, read.key) && completes(read.answer, write.asked))
                        .findFirst()
                        .ifPresent(write -> {
                            write.asked = read.answer;
                            timeOuts.remove(write);
                        }));
    }

    private RegisterAccess access(Call call, boolean lists) throws MalformedTextException {
        long line = call.span.firstLine;
        return switch (call.kind) {
            case READ -> RegisterAccess.read(call.key, value(call.span.lastLine, call.answer));
            case WRITE -> RegisterAccess.write(call.key, value(line, call.asked));
            case CAS -> {
                List<?> pair = Data.pair(line, "the value of a cas", "[expected new]", call.asked);
                yield RegisterAccess.cas(call.key, value(line, pair.get(0)), value(line, pair.get(1)));
            }
            case APPEND -> {
                Object added = data.present(line, "what is appended", call.asked);
                yield RegisterAccess.append(
                        call.key, lists || !(added instanceof String) ? List.of(added) : value(line, added));
            }
        };
    }

    /** Where there are appends, a register starts empty, which is the same as absent. */
    private @Nullable Object value(long line, @Nullable Object value) throws MalformedTextException {
        return appends && ("".equals(value) || List.of().equals(value)) ? null : data.orNil(line, "value", value);
    }
}
