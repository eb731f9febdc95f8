package org.cmvbt.jepsen.internal.register;

import static java.util.Comparator.comparingLong;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.jepsen.internal.call.Allowance;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.call.SearchResult;
import org.cmvbt.shared.internal.search.DeltaDebugging;
import org.jspecify.annotations.Nullable;

/**
 * The calls on one key, and the searches that decide whether they have an order.
 *
 * <p>Some successful calls <i>conflict</i> if they have no order even when each other call may take effect or not, and
 * the register may start with any value that was written before them. Then the whole history has none. A short
 * conflict is both quick to search and easy to read.
 */
final class Register {
    /** Narrowing is for the reader's sake only, so it may not cost much more than the verdict did. */
    private static final int MOST_TRIALS = 300;

    final List<ClientCall<RegisterAccess>> calls;

    /** By end. */
    private final List<ClientCall<RegisterAccess>> succeeded = new ArrayList<>();

    /** The writes and compare-and-sets that did not fail. */
    private final List<ClientCall<RegisterAccess>> writers = new ArrayList<>();

    boolean appends;
    private List<ClientCall<RegisterAccess>> conflict = List.of();

    /** Once the calls are known to fit: those that take effect, in their order. */
    List<ClientCall<RegisterAccess>> order = List.of();

    Register(List<ClientCall<RegisterAccess>> calls) {
        this.calls = calls;
        for (ClientCall<RegisterAccess> call : calls) {
            appends |= call.action().kind() == RegisterAccess.Kind.APPEND;
            if (call.isOk()) {
                succeeded.add(call);
            }
            if (call.outcome() != Outcome.FAILED && call.action().writes()) {
                writers.add(call);
            }
        }
        succeeded.sort(comparingLong(ClientCall::end));
    }

    /** Searches all the calls and, if that finds no order, ever more of those before the point where it got stuck. */
    SearchResult decide(Allowance allowance, long steps) {
        if (succeeded.isEmpty()) {
            return SearchResult.FITS;
        }
        LinearizationSearch search = new LinearizationSearch(schedule(succeeded), false);
        SearchResult result = search.run(allowance, steps);
        long stuckAt = search.stuckAt();
        if (result == SearchResult.FITS) {
            order = search.order();
            return result;
        }
        int to = (int) succeeded.stream().filter(call -> call.end() <= stuckAt).count();
        for (long length = 1; length < 4L * to && !allowance.isLate(); length *= 4) {
            List<ClientCall<RegisterAccess>> window = succeeded.subList((int) Math.max(0, to - length), to);
            if (isConflict(window, allowance, steps)) {
                conflict = window;
                return SearchResult.IMPOSSIBLE;
            }
        }
        conflict = succeeded.subList(0, to);
        return result;
    }

    /** After {@code IMPOSSIBLE}, returns calls that conflict, by end, and as few as it can find within the limits. */
    List<ClientCall<RegisterAccess>> narrowConflict(Allowance allowance, long steps) {
        AtomicInteger trials = new AtomicInteger();
        DeltaDebugging.shrink(
                () -> conflict,
                rest -> {
                    if (!rest.isEmpty() && isConflict(rest, allowance, steps)) {
                        conflict = rest;
                    }
                },
                () -> trials.getAndIncrement() >= MOST_TRIALS || allowance.isLate());
        return conflict;
    }

    private boolean isConflict(List<ClientCall<RegisterAccess>> some, Allowance allowance, long steps) {
        OpenCalls schedule = schedule(some);
        SearchResult lenient = new LinearizationSearch(schedule, true).run(allowance, steps);
        return lenient == SearchResult.IMPOSSIBLE
                || (lenient == SearchResult.FITS
                        && schedule.hasTimeOuts()
                        && new LinearizationSearch(schedule, false).run(allowance, steps) == SearchResult.IMPOSSIBLE);
    }

    private OpenCalls schedule(List<ClientCall<RegisterAccess>> required) {
        long from = required.stream().mapToLong(ClientCall::start).min().orElseThrow();
        long to = required.get(required.size() - 1).end();
        IntSet numbers = new IntOpenHashSet(required.size());
        required.forEach(call -> numbers.add(call.number()));
        List<ClientCall<RegisterAccess>> optional = new ArrayList<>();
        Set<@Nullable Object> written = new HashSet<>();
        for (ClientCall<RegisterAccess> call : writers) {
            if (call.deadline() < from) {
                written.add(call.action().left());
            } else if (call.start() <= to && !numbers.contains(call.number())) {
                optional.add(call);
            }
        }
        return new OpenCalls(
                required, optional, appends, value -> appends ? !written.isEmpty() : written.contains(value));
    }
}
