package org.cmvbt.jmm.internal.rewrite;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmvbt.jmm.internal.memory.Mode;

/**
 * What an instruction does to one variable, or a fence. A mutant is made by changing this.
 *
 * @param load the mode of its load, if it has one, or of the fence
 * @param store the mode of its store, if it has one
 * @param returnsNew whether an update returns the value that it leaves, and not the one that it found
 * @param atomicity how an update is carried out
 */
public record MemoryOperation(Verb verb, Mode load, Mode store, boolean returnsNew, Atomicity atomicity) {
    /** Each takes so many arguments, besides those that name the variable, and is what the JDK's methods of these names do. */
    public enum Verb {
        FENCE(0, ""),
        GET(0, "get"),
        SET(1, "set"),
        COMPARE_AND_SET(2, "compareAndSet"),
        WEAK_COMPARE_AND_SET(2, "weakCompareAndSet"),
        COMPARE_AND_EXCHANGE(2, "compareAndExchange"),
        SWAP(1, "getAndSet"),
        ADD(1, "getAndAdd|addAndGet"),
        INCREMENT(0, "getAndIncrement|incrementAndGet"),
        DECREMENT(0, "getAndDecrement|decrementAndGet"),
        BITWISE_OR(1, "getAndBitwiseOr"),
        BITWISE_AND(1, "getAndBitwiseAnd"),
        BITWISE_XOR(1, "getAndBitwiseXor"),
        /** A loop round a CAS, with a function of the old value. */
        UPDATE(1, "getAndUpdate|updateAndGet"),
        ACCUMULATE(2, "getAndAccumulate|accumulateAndGet");

        final int arguments;
        private final String methods;

        Verb(int arguments, String methods) {
            this.arguments = arguments;
            this.methods = methods;
        }
    }

    /** The shipped code has only the first. */
    public enum Atomicity {
        ATOMIC,
        LOAD_THEN_STORE,
        ONE_TRY
    }

    private static final Pattern MODE_AT_THE_END = Pattern.compile("(.*?)(Plain|Opaque|Acquire|Release|Volatile)?");

    static MemoryOperation of(Verb verb, Mode mode) {
        return new MemoryOperation(verb, mode, mode, false, Atomicity.ATOMIC);
    }

    /** Reads the name of a method of {@code VarHandle}, or else of {@code AtomicLong} and its kin. */
    static Optional<MemoryOperation> named(String method, boolean ofVarHandle) {
        Matcher parts = MODE_AT_THE_END.matcher(method.equals("lazySet") ? "setRelease" : method);
        String stem = parts.matches() ? parts.group(1) : method;
        Verb verb = Stream.of(Verb.values())
                .filter(any -> stem.matches(any.methods))
                .findAny()
                .orElse(null);
        if (verb == null) {
            return Optional.empty();
        }
        boolean plainUnlessSaid =
                ofVarHandle ? verb == Verb.GET || verb == Verb.SET : verb == Verb.WEAK_COMPARE_AND_SET;
        Mode mode = parts.group(2) != null
                ? Mode.valueOf(parts.group(2).toUpperCase(Locale.ROOT))
                : plainUnlessSaid ? Mode.PLAIN : Mode.VOLATILE;
        return Optional.of(new MemoryOperation(verb, mode, mode, stem.endsWith("AndGet"), Atomicity.ATOMIC).in(mode));
    }

    public boolean isUpdate() {
        return verb != Verb.FENCE && verb != Verb.GET && verb != Verb.SET;
    }

    /** The same in another mode. The half of an update that acquire or release does not order is opaque. */
    public MemoryOperation in(Mode mode) {
        Mode loading = isUpdate() && mode == Mode.RELEASE ? Mode.OPAQUE : mode;
        Mode storing = isUpdate() && mode == Mode.ACQUIRE ? Mode.OPAQUE : mode;
        return new MemoryOperation(verb, loading, storing, returnsNew, atomicity);
    }

    public MemoryOperation as(Atomicity other) {
        return new MemoryOperation(verb, load, store, returnsNew, other);
    }
}
