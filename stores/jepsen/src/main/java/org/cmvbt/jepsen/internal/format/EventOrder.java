package org.cmvbt.jepsen.internal.format;

import static org.cmvbt.shared.internal.search.Bisection.countWhile;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.jepsen.internal.call.Action;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.format.Interpretation.Order;
import org.jspecify.annotations.Nullable;

/** Gives each event its time. That is its place in the file, unless the file shows that it was put together afterwards. */
final class EventOrder {
    /** The numbers that the events have in one field. */
    private static final class Stamps {
        final String field;
        final List<Number> byPlace = new ArrayList<>();
        final Map<Integer, Number> lastOfSession = new HashMap<>();

        @Nullable
        Number last;

        /** The first line that has no number, one below the last, and one below its process's last; or else 0. */
        long missing;

        long falls;
        long fallsInSession;

        Stamps(String field) {
            this.field = field;
        }

        void add(JepsenEvent event, int session) {
            if (!(event.get(field) instanceof Number stamp)) {
                missing = missing == 0 ? event.line : missing;
                return;
            }
            byPlace.add(stamp);
            Number ofSession = lastOfSession.put(session, stamp);
            if (falls == 0 && last != null && compare(stamp, last) < 0) {
                falls = event.line;
            }
            if (fallsInSession == 0 && ofSession != null && compare(stamp, ofSession) < 0) {
                fallsInSession = event.line;
            }
            last = stamp;
        }

        boolean canOrder() {
            return missing == 0 && fallsInSession == 0;
        }

        /** Equal stamps get equal ranks, and so overlap. */
        long[] ranks() {
            List<Number> sorted = byPlace.stream().sorted(EventOrder::compare).toList();
            return byPlace.stream()
                    .mapToLong(stamp -> 1 + countWhile(sorted.size(), i -> compare(sorted.get(i), stamp) < 0))
                    .toArray();
        }
    }

    private final Stamps times = new Stamps("time");
    private final Stamps indexes = new Stamps("index");
    private int places;
    private int lastSession = -1;
    private boolean lastWasInvocation;

    /** Whether some call has another process's event between its two. Logs that were joined, or written late, have none. */
    private boolean showsOverlap;

    private long @Nullable [] ranks;

    /** Returns the event's place. */
    int add(JepsenEvent event, int session) {
        times.add(event, session);
        indexes.add(event, session);
        boolean isInvocation = event.type.equals("invoke");
        showsOverlap |= !isInvocation && !(lastWasInvocation && session == lastSession);
        lastWasInvocation = isInvocation;
        lastSession = session;
        return places++;
    }

    /** Settles the order, once all events are there. */
    void settle(@Nullable Order named, List<String> warnings) throws MalformedTextException {
        if (named != null) {
            ranks = named == Order.FILE ? null : ranksBy(named == Order.TIME ? times : indexes);
        } else if (times.falls != 0 && times.canOrder() && !showsOverlap) {
            ranks = times.ranks();
            warnings.add(
                    "The file has each completion right after its invocation, and its times go back, so its events were ordered by their times.");
        } else if (indexes.falls != 0) {
            ranks = indexes.canOrder() ? indexes.ranks() : null;
            if (ranks == null || LongStream.of(ranks).distinct().count() < places) {
                throw new MalformedTextException(
                        indexes.falls,
                        "the index goes back, and gives no order of its own; if the file has several runs, check each by itself, and if its lines are in order, add --order file");
            }
            warnings.add(
                    "The index goes back on line " + indexes.falls + ", so the events were ordered by their indexes.");
        } else if (times.falls != 0 && times.canOrder() && indexes.missing != 0) {
            warnings.add("The time goes back on line " + times.falls
                    + ". The order of the file was taken; --order time takes the times.");
        }
    }

    private static long[] ranksBy(Stamps stamps) throws MalformedTextException {
        if (!stamps.canOrder()) {
            throw stamps.missing != 0
                    ? new MalformedTextException(
                            stamps.missing, "to go by " + stamps.field + ", each event needs a number in that field")
                    : new MalformedTextException(
                            stamps.fallsInSession,
                            "the " + stamps.field + " is below that of the same process's last event");
        }
        return stamps.ranks();
    }

    <A extends Action> ClientCall<A> call(Span span, A action) {
        long start = span.start == Span.NO_PLACE ? 0 : timeAt(span.start);
        long end = span.end == Span.NO_PLACE ? ClientCall.NEVER : timeAt(span.end);
        return new ClientCall<>(span.number, span.session, start, end, span.outcome, action);
    }

    private long timeAt(int place) {
        return ranks == null ? place + 1 : ranks[place];
    }

    private static int compare(Number a, Number b) {
        return a instanceof Long x && b instanceof Long y
                ? Long.compare(x, y)
                : decimal(a).compareTo(decimal(b));
    }

    private static BigDecimal decimal(Number number) {
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }
}
