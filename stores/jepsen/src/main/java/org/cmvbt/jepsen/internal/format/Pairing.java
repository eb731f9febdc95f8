package org.cmvbt.jepsen.internal.format;

import static org.cmvbt.jepsen.internal.call.Action.show;
import static org.cmvbt.jepsen.internal.format.JepsenEvent.wrong;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.jspecify.annotations.Nullable;

/** Joins each invocation with the next completion by its process, and leaves out the events that are no client's. */
final class Pairing implements JepsenEvent.Sink {
    /** Takes each call once its outcome is known. The completion is null if the call never returned. */
    @FunctionalInterface
    interface Sink {
        void accept(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion) throws MalformedTextException;
    }

    private record Pending(Span span, JepsenEvent invocation) {}

    /** A process, with its open call. Events that name no process are those of one client, whose session is 0. */
    private static final class Session {
        final int number;

        @Nullable
        Pending pending;

        Session(int number) {
            this.number = number;
        }
    }

    /** In the order of their invocations. */
    final List<Span> spans = new ArrayList<>();

    final EventOrder order = new EventOrder();

    private final Sink sink;
    private final Map<@Nullable Object, Session> sessions = new LinkedHashMap<>();

    /** For each process with a name, the first event that was passed over although it was no mere note. */
    private final Map<Object, JepsenEvent> strangers = new HashMap<>();

    private @Nullable JepsenEvent firstUninvoked;
    private boolean anyEvent;
    private boolean anyInvoked;

    Pairing(Sink sink) {
        this.sink = sink;
    }

    @Override
    public void accept(JepsenEvent event) throws MalformedTextException {
        anyEvent = true;
        Object process = event.get("process");
        Session session = sessions.get(process);
        if ((session == null || session.pending == null) && isNoClients(event, process)) {
            return;
        }
        Outcome outcome = switch (event.type) {
            case "invoke", "info" -> Outcome.UNKNOWN;
            case "ok" -> Outcome.OK;
            case "fail" -> Outcome.FAILED;
            default -> throw wrong(event.line, "type", "invoke, ok, fail or info", event.get("type"));
        };
        session = session == null ? open(event, process) : session;
        int place = order.add(event, session.number);
        if (event.type.equals("invoke")) {
            invoke(event, session, place);
        } else {
            complete(event, session.pending == null ? uninvoked(event, session) : session.pending, outcome, place);
            session.pending = null;
        }
    }

    private boolean isNoClients(JepsenEvent event, @Nullable Object process) {
        boolean isNamed = process != null && !(process instanceof Long);
        if (isNamed && JepsenEvent.word(process).equals("nemesis")) {
            return true;
        }
        boolean isCall = RegisterCalls.isOne(event) || TransactionCalls.isOne(event.function, event.get("value"));
        if (event.type.equals("info")) {
            return isNamed || !isCall;
        }
        if (process != null && isNamed && !isCall) {
            strangers.putIfAbsent(process, event);
        }
        return isNamed && !isCall;
    }

    private Session open(JepsenEvent event, @Nullable Object process) throws MalformedTextException {
        boolean isName = process instanceof Long || process instanceof String || process instanceof Keyword;
        if (process == null ? !sessions.isEmpty() : !isName) {
            throw wrong(event.line, "process", "an integer or a name", process);
        }
        if (sessions.containsKey(null)) {
            throw event.malformed("this event names its process, but those before it do not");
        }
        Session session = new Session(process == null ? 0 : sessions.size() + 1);
        sessions.put(process, session);
        return session;
    }

    private void invoke(JepsenEvent event, Session session, int place) throws MalformedTextException {
        if (session.pending != null) {
            String remedy = session.number == 0
                    ? "calls that overlap need a process each"
                    : "after a time-out, write an info event or take a new process";
            throw event.malformed("%s invokes a call while that of line %s is open; %s"
                    .formatted(who(event), session.pending.invocation().line, remedy));
        }
        if (firstUninvoked != null) {
            throw notInvoked(firstUninvoked);
        }
        anyInvoked = true;
        session.pending = begin(event, session, place);
    }

    /** Elle takes transactions of which only the completions are listed. They may have begun at any time. */
    private Pending uninvoked(JepsenEvent event, Session session) throws MalformedTextException {
        if (anyInvoked || !TransactionCalls.isOne(event.function, event.get("value"))) {
            throw notInvoked(event);
        }
        firstUninvoked = firstUninvoked == null ? event : firstUninvoked;
        return begin(event, session, Span.NO_PLACE);
    }

    private Pending begin(JepsenEvent event, Session session, int place) {
        Span span = new Span(spans.size() + 1, session.number, event.line, place);
        spans.add(span);
        return new Pending(span, event);
    }

    private static MalformedTextException notInvoked(JepsenEvent event) {
        return event.malformed(who(event) + " completes a call, but has not invoked one");
    }

    private static String who(JepsenEvent event) {
        return event.get("process") == null ? "this event" : "process " + show(event.get("process"));
    }

    private void complete(JepsenEvent event, Pending pending, Outcome outcome, int place)
            throws MalformedTextException {
        JepsenEvent invocation = pending.invocation();
        if (event.get("f") != null && invocation.get("f") != null && !event.function.equals(invocation.function)) {
            throw differs("f", invocation, event);
        }
        if (event.get("key") != null && !Objects.equals(event.get("key"), invocation.get("key"))) {
            throw differs("key", invocation, event);
        }
        Span span = pending.span();
        span.lastLine = event.line;
        span.outcome = outcome;
        span.end = place;
        sink.accept(span, invocation, event);
    }

    private static MalformedTextException differs(String field, JepsenEvent invocation, JepsenEvent completion) {
        String asked = show(invocation.get(field)) + " as in its invocation on line " + invocation.line;
        return wrong(completion.line, field, asked, completion.get(field));
    }

    /** Hands on the calls that never returned, and settles the order of the events. */
    void finish(Interpretation.@Nullable Order named, List<String> warnings) throws MalformedTextException {
        if (!anyEvent) {
            throw new MalformedTextException("the file is empty: it has no operations to judge");
        }
        for (Map.Entry<Object, JepsenEvent> stranger : strangers.entrySet()) {
            if (spans.isEmpty() || sessions.containsKey(stranger.getKey())) {
                throw stranger.getValue().unknownFunction();
            }
        }
        for (Session session : sessions.values()) {
            if (session.pending != null) {
                sink.accept(session.pending.span(), session.pending.invocation(), null);
            }
        }
        order.settle(named, warnings);
    }
}
