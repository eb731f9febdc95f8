package org.cmvbt.jepsen.internal.register;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;
import org.cmvbt.jepsen.internal.register.LinearizationSearch.Limits;
import org.cmvbt.jepsen.internal.register.LinearizationSearch.Result;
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

    private final Map<@Nullable Object, Long> firstWrittenBy = new HashMap<>();
    private List<ClientCall<RegisterAccess>> conflict = List.of();

    Register(List<ClientCall<RegisterAccess>> calls) {
        this.calls = calls;
        for (ClientCall<RegisterAccess> call : calls) {
            if (call.isOk()) {
                succeeded.add(call);
            }
            if (call.outcome() != Outcome.FAILED && call.action().writes()) {
                writers.add(call);
                firstWrittenBy.merge(call.action().left(), call.deadline(), Math::min);
            }
        }
        succeeded.sort(comparingLong(ClientCall::end));
    }

    /** Searches all the calls and, if that finds no order, ever more of those before the point where it got stuck. */
    Result decide(Limits limits) {
        if (succeeded.isEmpty()) {
            return Result.FITS;
        }
        LinearizationSearch search = new LinearizationSearch(schedule(succeeded), false);
        Result result = search.run(limits);
        long stuckAt = search.stuckAt();
        if (result == Result.FITS) {
            return result;
        }
        int to = (int) succeeded.stream().filter(call -> call.end() <= stuckAt).count();
        for (long length = 1; length < 4L * to && !limits.isLate(); length *= 4) {
            List<ClientCall<RegisterAccess>> window = succeeded.subList((int) Math.max(0, to - length), to);
            if (isConflict(window, limits)) {
                conflict = window;
                return Result.IMPOSSIBLE;
            }
        }
        conflict = succeeded.subList(0, to);
        return result;
    }

    /** After {@code IMPOSSIBLE}, returns calls that conflict, by end, and as few as it can find within the limits. */
    List<ClientCall<RegisterAccess>> narrowConflict(Limits limits) {
        AtomicInteger trials = new AtomicInteger();
        DeltaDebugging.shrink(
                () -> conflict,
                rest -> {
                    if (!rest.isEmpty() && isConflict(rest, limits)) {
                        conflict = rest;
                    }
                },
                () -> trials.getAndIncrement() >= MOST_TRIALS || limits.isLate());
        return conflict;
    }

    private boolean isConflict(List<ClientCall<RegisterAccess>> some, Limits limits) {
        OpenCalls schedule = schedule(some);
        Result lenient = new LinearizationSearch(schedule, true).run(limits);
        return lenient == Result.IMPOSSIBLE
                || (lenient == Result.FITS
                        && schedule.hasTimeOuts()
                        && new LinearizationSearch(schedule, false).run(limits) == Result.IMPOSSIBLE);
    }

    private OpenCalls schedule(List<ClientCall<RegisterAccess>> required) {
        long from = required.stream().mapToLong(ClientCall::start).min().orElseThrow();
        long to = required.get(required.size() - 1).end();
        Set<Integer> numbers = required.stream().map(ClientCall::number).collect(toSet());
        List<ClientCall<RegisterAccess>> optional = writers.stream()
                .filter(call -> call.deadline() >= from && call.start() <= to && !numbers.contains(call.number()))
                .toList();
        return new OpenCalls(required, optional, value -> firstWrittenBy.getOrDefault(value, ClientCall.NEVER) < from);
    }
}
