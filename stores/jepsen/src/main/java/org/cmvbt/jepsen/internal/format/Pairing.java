package org.cmvbt.jepsen.internal.format;

import static org.cmvbt.jepsen.internal.call.Action.show;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.Action;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.jspecify.annotations.Nullable;

/** Joins each invocation with the next completion by its process, and leaves out the events that are no client's. */
final class Pairing implements JepsenEvent.Sink {
    /** Takes each call once its outcome is known. The completion is null unless the call succeeded. */
    @FunctionalInterface
    interface Sink {
        void accept(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion) throws MalformedTextException;
    }

    /** Where and when a call was. Its times are the places of its events among all, or else their own times. */
    static final class Span {
        final int number;
        final long firstLine;
        long lastLine;
        Outcome outcome = Outcome.UNKNOWN;
        private final long startPlace;
        private long endPlace = ClientCall.NEVER;
        private long startTime;
        private long endTime = ClientCall.NEVER;

        private Span(int number, long line, long place) {
            this.number = number;
            firstLine = line;
            lastLine = line;
            startPlace = place;
        }
    }

    private record Pending(Span span, JepsenEvent invocation) {}

    /** In the order of their invocations. */
    final List<Span> spans = new ArrayList<>();

    private final Sink sink;

    /** Each client so far, with its open call. */
    private final Map<Object, @Nullable Pending> clients = new HashMap<>();

    /** For each process with a name, the first event that was passed over although it was no mere note. */
    private final Map<Object, JepsenEvent> strangers = new HashMap<>();

    private @Nullable JepsenEvent firstUninvoked;
    private boolean anyEvent;
    private boolean anyInvoked;
    private long place;

    private @Nullable Object lastProcess;
    private long lastTime = Long.MIN_VALUE;
    private boolean timedOneProcessAfterAnother = true;
    private boolean timeFalls;

    Pairing(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void accept(JepsenEvent event) throws MalformedTextException {
        anyEvent = true;
        Object process = event.get("process");
        if (JepsenEvent.word(process).equals("nemesis")) {
            return;
        }
        String type = JepsenEvent.word(event.get("type"));
        Pending pending = clients.get(process);
        boolean isCall = Actions.isOnRegister(event) || Actions.isTransaction(event);
        boolean isNamed = process != null && !(process instanceof Long);
        if (pending == null && (type.equals("info") ? isNamed || !isCall : isNamed && !isCall)) {
            if (process != null && !type.equals("info")) {
                strangers.putIfAbsent(process, event);
            }
            return;
        }
        Outcome outcome = switch (type) {
            case "invoke", "info" -> Outcome.UNKNOWN;
            case "ok" -> Outcome.OK;
            case "fail" -> Outcome.FAILED;
            default -> throw event.wrong("type", "invoke, ok, fail or info", event.get("type"));
        };
        if (!(process instanceof Long || process instanceof String || process instanceof Keyword)) {
            throw event.wrong("process", "an integer or a name", process);
        }
        long time = time(event, process);
        place++;
        if (type.equals("invoke")) {
            invoke(event, process, pending, time);
        } else {
            complete(event, pending == null ? uninvoked(event) : pending, outcome, time);
            clients.put(process, null);
        }
    }

    private void invoke(JepsenEvent event, Object process, @Nullable Pending pending, long time)
            throws MalformedTextException {
        if (pending != null) {
            throw event.malformed(
                    "process %s invokes a call while that of line %s is open; after a time-out, write an info event or take a new process"
                            .formatted(show(process), pending.invocation().line()));
        }
        if (firstUninvoked != null) {
            throw notInvoked(firstUninvoked);
        }
        anyInvoked = true;
        Span span = new Span(spans.size() + 1, event.line(), place);
        span.startTime = time;
        spans.add(span);
        clients.put(process, new Pending(span, event));
    }

    /** Elle takes transactions of which only the completions are listed. They may have begun at any time. */
    private Pending uninvoked(JepsenEvent event) throws MalformedTextException {
        if (anyInvoked || !Actions.isTransaction(event)) {
            throw notInvoked(event);
        }
        firstUninvoked = firstUninvoked == null ? event : firstUninvoked;
        timedOneProcessAfterAnother = false;
        Span span = new Span(spans.size() + 1, event.line(), 0);
        spans.add(span);
        return new Pending(span, event);
    }

    private static MalformedTextException notInvoked(JepsenEvent event) {
        return event.malformed("process " + show(event.get("process")) + " completes a call, but has not invoked one");
    }

    private void complete(JepsenEvent event, Pending pending, Outcome outcome, long time)
            throws MalformedTextException {
        JepsenEvent invocation = pending.invocation();
        for (String field : List.of("f", "key")) {
            Object asked = invocation.get(field);
            Object answered = event.get(field);
            boolean same = field.equals("f")
                    ? JepsenEvent.word(asked).equals(JepsenEvent.word(answered))
                    : Objects.equals(asked, answered);
            if (!same && answered != null && (asked != null || field.equals("key"))) {
                throw event.wrong(field, show(asked) + " as in its invocation on line " + invocation.line(), answered);
            }
        }
        Span span = pending.span();
        span.lastLine = event.line();
        span.outcome = outcome;
        span.endPlace = place;
        span.endTime = time;
        // Some recorders learn what a call writes only as it runs.
        if (invocation.get("value") == null
                && event.get("value") != null
                && (outcome == Outcome.OK || event.get("value") instanceof List)
                && !JepsenEvent.word(invocation.get("f")).equals("read")) {
            invocation.fields().put("value", event.get("value"));
        }
        sink.accept(span, invocation, outcome == Outcome.OK ? event : null);
    }

    private long time(JepsenEvent event, Object process) {
        boolean sameProcess = process.equals(lastProcess);
        lastProcess = process;
        if (!(event.get("time") instanceof Long time)) {
            timedOneProcessAfterAnother = false;
            return 0;
        }
        timedOneProcessAfterAnother &= sameProcess ? time >= lastTime : !clients.containsKey(process);
        timeFalls |= time < lastTime;
        lastTime = time;
        return time;
    }

    /** Hands on the calls that never returned. */
    void finish() throws MalformedTextException {
        if (!anyEvent) {
            throw new MalformedTextException("the file is empty: it has no operations to judge");
        }
        for (Map.Entry<Object, JepsenEvent> stranger : strangers.entrySet()) {
            if (spans.isEmpty() || clients.containsKey(stranger.getKey())) {
                throw Actions.unknownFunction(stranger.getValue());
            }
        }
        for (Pending pending : clients.values()) {
            if (pending != null) {
                sink.accept(pending.span(), pending.invocation(), null);
            }
        }
    }

    /** Returns whether the file is the logs of its processes joined end to end, so that only times tell the order. */
    boolean goesByTime() {
        return timedOneProcessAfterAnother && timeFalls;
    }

    <A extends Action> ClientCall<A> call(Span span, A action) {
        return goesByTime()
                ? new ClientCall<>(span.number, span.startTime, span.endTime, span.outcome, action)
                : new ClientCall<>(span.number, span.startPlace, span.endPlace, span.outcome, action);
    }
}
