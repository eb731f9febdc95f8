package org.cmvbt.jmm.internal.rewrite;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    /** Each takes so many arguments, besides those that name the variable. */
    public enum Verb {
        FENCE(0),
        GET(0),
        SET(1),
        COMPARE_AND_SET(2),
        WEAK_COMPARE_AND_SET(2),
        COMPARE_AND_EXCHANGE(2),
        SWAP(1),
        ADD(1),
        INCREMENT(0),
        DECREMENT(0),
        BITWISE_OR(1),
        BITWISE_AND(1),
        BITWISE_XOR(1),
        /** A loop round a CAS, with a function of the old value. */
        UPDATE(1),
        ACCUMULATE(2);

        final int arguments;

        Verb(int arguments) {
            this.arguments = arguments;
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
        Verb verb = switch (stem) {
            case "get" -> Verb.GET;
            case "set" -> Verb.SET;
            case "compareAndSet" -> Verb.COMPARE_AND_SET;
            case "weakCompareAndSet" -> Verb.WEAK_COMPARE_AND_SET;
            case "compareAndExchange" -> Verb.COMPARE_AND_EXCHANGE;
            case "getAndSet" -> Verb.SWAP;
            case "getAndAdd", "addAndGet" -> Verb.ADD;
            case "getAndIncrement", "incrementAndGet" -> Verb.INCREMENT;
            case "getAndDecrement", "decrementAndGet" -> Verb.DECREMENT;
            case "getAndBitwiseOr" -> Verb.BITWISE_OR;
            case "getAndBitwiseAnd" -> Verb.BITWISE_AND;
            case "getAndBitwiseXor" -> Verb.BITWISE_XOR;
            case "getAndUpdate", "updateAndGet" -> Verb.UPDATE;
            case "getAndAccumulate", "accumulateAndGet" -> Verb.ACCUMULATE;
            default -> null;
        };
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

    /** The same in another mode. The half of an update that the mode does not order is still atomic. */
    public MemoryOperation in(Mode mode) {
        Mode loading = isUpdate() && (mode == Mode.RELEASE || mode == Mode.PLAIN) ? Mode.OPAQUE : mode;
        Mode storing = isUpdate() && (mode == Mode.ACQUIRE || mode == Mode.PLAIN) ? Mode.OPAQUE : mode;
        return new MemoryOperation(verb, loading, storing, returnsNew, atomicity);
    }

    public MemoryOperation as(Atomicity other) {
        return new MemoryOperation(verb, load, store, returnsNew, other);
    }
}
