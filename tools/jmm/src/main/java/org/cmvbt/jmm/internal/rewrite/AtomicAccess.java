package org.cmvbt.jmm.internal.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.cmvbt.jmm.internal.memory.AccessSite;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation.Atomicity;
import org.cmvbt.jmm.internal.rewrite.MemoryOperation.Verb;
import org.cmvbt.jmm.internal.schedule.Actor;
import org.cmvbt.jmm.internal.schedule.Cell;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * Carries a {@link MemoryOperation} out, as loads, stores and updates of an actor.
 *
 * @param cellOf finds the variable from the first operands
 * @param byIdentity whether the variable holds references
 */
record AtomicAccess(MemoryOperation operation, Function<@Nullable Object[], Cell> cellOf, boolean byIdentity)
        implements Substitute {
    @Override
    public @Nullable Object perform(Actor actor, @Nullable Object[] operands, AccessSite site) {
        Verb verb = operation.verb();
        Cell cell = cellOf.apply(operands);
        Object first = verb.arguments == 0 ? null : operands[operands.length - verb.arguments];
        Object last = verb.arguments == 0 ? null : operands[operands.length - 1];
        return switch (verb) {
            case GET -> actor.load(cell, operation.load(), site);
            case SET -> {
                actor.store(cell, operation.store(), first, site);
                yield null;
            }
            case COMPARE_AND_SET -> isSame(exchange(actor, cell, first, last, site), first);
            case COMPARE_AND_EXCHANGE -> exchange(actor, cell, first, last, site);
            case WEAK_COMPARE_AND_SET ->
                !actor.failsSpuriously(site) && isSame(exchange(actor, cell, first, last, site), first);
            case UPDATE, ACCUMULATE -> {
                if (Trust.unseenIn(requireNonNull(last), false) != null) {
                    throw actor.unknown("the function " + last.getClass().getName(), site);
                }
                yield retry(actor, cell, found -> apply(last, found, first), site);
            }
            default -> {
                Object found = update(actor, cell, old -> changed(old, first), site);
                yield operation.returnsNew() ? changed(found, first) : found;
            }
        };
    }

    private @Nullable Object update(Actor actor, Cell cell, UnaryOperator<@Nullable Object> change, AccessSite site) {
        if (operation.atomicity() != Atomicity.LOAD_THEN_STORE) {
            return actor.update(cell, operation.load(), operation.store(), change, site);
        }
        Object found = actor.load(cell, operation.load(), site);
        Object changed = change.apply(found);
        if (changed != Actor.KEEP) {
            actor.store(cell, operation.store(), changed, site);
        }
        return found;
    }

    private @Nullable Object exchange(
            Actor actor, Cell cell, @Nullable Object expected, @Nullable Object value, AccessSite site) {
        return update(actor, cell, found -> isSame(found, expected) ? value : Actor.KEEP, site);
    }

    /** As in the JDK, the function runs between a load and a CAS, and so may itself be interrupted. */
    private @Nullable Object retry(Actor actor, Cell cell, UnaryOperator<@Nullable Object> change, AccessSite site) {
        while (true) {
            Object found = actor.load(cell, operation.load(), site);
            Object changed = change.apply(found);
            if (isSame(exchange(actor, cell, found, changed, site), found)
                    || operation.atomicity() == Atomicity.ONE_TRY) {
                return operation.returnsNew() ? changed : found;
            }
        }
    }

    private boolean isSame(@Nullable Object one, @Nullable Object other) {
        if (byIdentity || one == null) {
            return one == other;
        }
        return (one instanceof Long || one instanceof Integer) ? number(one) == number(other) : one.equals(other);
    }

    private @Nullable Object changed(@Nullable Object found, @Nullable Object argument) {
        if (operation.verb() == Verb.SWAP) {
            return argument;
        }
        long result = switch (operation.verb()) {
            case INCREMENT -> number(found) + 1;
            case DECREMENT -> number(found) - 1;
            case BITWISE_OR -> number(found) | number(argument);
            case BITWISE_AND -> number(found) & number(argument);
            case BITWISE_XOR -> number(found) ^ number(argument);
            default -> number(found) + number(argument);
        };
        return found instanceof Long ? (Object) result : (Object) (int) result;
    }

    @SuppressWarnings("unchecked") // The rewritten code was compiled against the type arguments.
    private static @Nullable Object apply(Object function, @Nullable Object found, @Nullable Object argument) {
        if (function instanceof LongUnaryOperator unary) {
            return unary.applyAsLong(number(found));
        } else if (function instanceof IntUnaryOperator unary) {
            return unary.applyAsInt((int) number(found));
        } else if (function instanceof LongBinaryOperator binary) {
            return binary.applyAsLong(number(found), number(argument));
        } else if (function instanceof IntBinaryOperator binary) {
            return binary.applyAsInt((int) number(found), (int) number(argument));
        } else if (function instanceof BinaryOperator<?> binary) {
            return ((BinaryOperator<@Nullable Object>) binary).apply(found, argument);
        }
        return ((UnaryOperator<@Nullable Object>) function).apply(found);
    }

    private static long number(@Nullable Object boxed) {
        if (!(boxed instanceof Long || boxed instanceof Integer)) {
            throw new NoVerdictException("the checker does atomic arithmetic on int and long only");
        }
        return ((Number) boxed).longValue();
    }
}
