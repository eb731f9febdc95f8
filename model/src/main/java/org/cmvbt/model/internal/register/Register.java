package org.cmvbt.model.internal.register;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cmvbt.model.internal.call.Call;
import org.cmvbt.model.internal.call.Call.Outcome;
import org.cmvbt.model.internal.register.Search.Limits;
import org.cmvbt.model.internal.register.Search.Result;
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

    final List<Call<Access>> calls;

    /** By end. */
    private final List<Call<Access>> succeeded = new ArrayList<>();

    /** The writes and compare-and-sets that did not fail. */
    private final List<Call<Access>> writers = new ArrayList<>();

    private final Map<@Nullable Object, Long> firstWrittenBy = new HashMap<>();
    private List<Call<Access>> conflict = List.of();

    Register(List<Call<Access>> calls) {
        this.calls = calls;
        for (Call<Access> call : calls) {
            if (call.isOk()) {
                succeeded.add(call);
            }
            if (call.outcome() != Outcome.FAILED && call.action().writes()) {
                writers.add(call);
                firstWrittenBy.merge(call.action().left(), call.deadline(), Math::min);
            }
        }
        succeeded.sort(comparingLong(Call::end));
    }

    /** Searches all the calls and, if that finds no order, ever more of those before the point where it got stuck. */
    Result decide(Limits limits) {
        if (succeeded.isEmpty()) {
            return Result.FITS;
        }
        Search search = new Search(schedule(succeeded), false);
        Result result = search.run(limits);
        long stuckAt = search.stuckAt();
        if (result == Result.FITS) {
            return result;
        }
        int to = (int) succeeded.stream().filter(call -> call.end() <= stuckAt).count();
        for (long length = 1; length < 4L * to && !limits.isLate(); length *= 4) {
            List<Call<Access>> window = succeeded.subList((int) Math.max(0, to - length), to);
            if (isConflict(window, limits)) {
                conflict = window;
                return Result.IMPOSSIBLE;
            }
        }
        conflict = succeeded.subList(0, to);
        return result;
    }

    /** After {@code IMPOSSIBLE}, returns calls that conflict, by end, and as few as it can find within the limits. */
    List<Call<Access>> narrowConflict(Limits limits) {
        int trials = 0;
        for (int chunk = Integer.highestOneBit(conflict.size()); chunk > 0; chunk /= 2) {
            for (int to = conflict.size(); to > 0 && trials++ < MOST_TRIALS && !limits.isLate(); to -= chunk) {
                List<Call<Access>> rest = new ArrayList<>(conflict);
                rest.subList(Math.max(0, to - chunk), to).clear();
                if (!rest.isEmpty() && isConflict(rest, limits)) {
                    conflict = rest;
                }
            }
        }
        return conflict;
    }

    private boolean isConflict(List<Call<Access>> some, Limits limits) {
        Schedule schedule = schedule(some);
        Result lenient = new Search(schedule, true).run(limits);
        return lenient == Result.IMPOSSIBLE
                || (lenient == Result.FITS
                        && schedule.hasTimeOuts()
                        && new Search(schedule, false).run(limits) == Result.IMPOSSIBLE);
    }

    private Schedule schedule(List<Call<Access>> required) {
        long from = required.stream().mapToLong(Call::start).min().orElseThrow();
        long to = required.get(required.size() - 1).end();
        Set<Integer> numbers = required.stream().map(Call::number).collect(toSet());
        List<Call<Access>> optional = writers.stream()
                .filter(call -> call.deadline() >= from && call.start() <= to && !numbers.contains(call.number()))
                .toList();
        return new Schedule(required, optional, value -> firstWrittenBy.getOrDefault(value, Call.NEVER) < from);
    }
}
