package org.cmvbt.jepsen.internal.register;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Moment;
import org.jspecify.annotations.Nullable;

/** Runs calls on a plain map in the order of a witness, and compares every result. A pass rests on this alone. */
final class RegisterReplay {
    private RegisterReplay() {}

    static boolean confirms(List<Moment<RegisterAccess>> witness, List<ClientCall<RegisterAccess>> calls) {
        Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
        for (Moment<RegisterAccess> moment : witness) {
            RegisterAccess access = moment.call().action();
            Object held = map.get(access.key());
            if (moment.isSnapshot() || (access.reads() && !Objects.equals(held, access.found()))) {
                return false;
            }
            map.put(
                    access.key(),
                    access.kind() == RegisterAccess.Kind.APPEND ? joined(held, access.left()) : access.left());
        }
        return Moment.fitTheCalls(witness, calls, true);
    }

    /** What cannot be joined gives a value that no read finds. */
    private static @Nullable Object joined(@Nullable Object held, @Nullable Object suffix) {
        if (held instanceof String start && suffix instanceof String end) {
            return start + end;
        }
        if (held instanceof List<?> start && suffix instanceof List<?> end) {
            return Stream.concat(start.stream(), end.stream()).toList();
        }
        return held == null ? suffix : suffix == null ? held : new Object();
    }
}
