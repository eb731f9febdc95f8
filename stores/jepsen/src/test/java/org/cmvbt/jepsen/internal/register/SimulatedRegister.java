package org.cmvbt.jepsen.internal.register;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.ClientCall.Outcome;

/**
 * Makes histories of right registers.
 *
 * @param values how many there are, or 0 if each write has a new one
 * @param timeOuts the share of calls whose outcome is unknown
 */
public record SimulatedRegister(int clients, int keys, int values, double timeOuts) {
    private record Timing(long start, long effect, long end) {}

    public List<ClientCall<RegisterAccess>> history(int size, Random random) {
        return history(size, false, random);
    }

    static Object after(Object held, RegisterAccess access) {
        return access.kind() == RegisterAccess.Kind.APPEND ? Objects.toString(held, "") + access.left() : access.left();
    }

    /** With appends, the values are letters. */
    List<ClientCall<RegisterAccess>> history(int size, boolean appends, Random random) {
        long[] free = new long[clients];
        List<Timing> timings = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            long start = free[i % clients] + random.nextInt(3);
            long effect = start + random.nextInt(2 * clients);
            free[i % clients] = effect + random.nextInt(2 * clients);
            timings.add(new Timing(start, effect, free[i % clients]));
        }
        timings.sort(Comparator.comparingLong(Timing::effect));
        Map<Long, Object> state = new HashMap<>();
        List<ClientCall<RegisterAccess>> calls = new ArrayList<>();
        for (Timing timing : timings) {
            long key = random.nextInt(keys);
            long number = values == 0 ? calls.size() : random.nextInt(values);
            Object value = appends ? Character.toString('a' + (int) number) : (Object) number;
            Object current = state.get(key);
            RegisterAccess access = switch (random.nextInt(appends ? 9 : 5)) {
                case 5, 6, 7, 8 -> RegisterAccess.append(key, value);
                case 0, 1 -> RegisterAccess.read(key, current);
                case 2, 3 -> RegisterAccess.write(key, value);
                default ->
                    RegisterAccess.cas(key, random.nextBoolean() ? current : Long.valueOf(random.nextInt(3)), value);
            };
            boolean timedOut = random.nextDouble() < timeOuts;
            boolean applies = (!access.reads() || Objects.equals(access.found(), current))
                    && random.nextInt(timedOut ? 2 : 10) > 0;
            if (applies) {
                state.put(key, after(state.get(key), access));
            }
            Outcome outcome = timedOut ? Outcome.UNKNOWN : applies ? Outcome.OK : Outcome.FAILED;
            calls.add(new ClientCall<>(
                    calls.size() + 1, timing.start(), timedOut ? timing.start() : timing.end(), outcome, access));
        }
        return calls;
    }
}
