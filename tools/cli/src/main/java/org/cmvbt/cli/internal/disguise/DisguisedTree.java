package org.cmvbt.cli.internal.disguise;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cmvbt.Isolation;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;
import org.cmvbt.TransactionalMap;
import org.cmvbt.WriteResult;
import org.cmvbt.cli.internal.disguise.Disguise.Route;
import org.cmvbt.internal.Tree;
import org.cmvbt.internal.nodes.Capacity;
import org.cmvbt.internal.nodes.Settings;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.internal.steps.Tuning;
import org.cmvbt.internal.transactions.Transactions;
import org.jspecify.annotations.Nullable;

/**
 * A tree that is used by one {@link Route}, and compacted now and then. Where a route has several ways to do a thing, the
 * numbers in the call choose one, so that a step does the same whichever steps a shrinker drops around it.
 */
public final class DisguisedTree<K> implements MultiversionMap<Long, Long> {
    private static final int LEAST_CALLS_PER_COMPACTION = 8;

    public final Tree<K, Long> tree;

    private final KeyCode<K> code;
    private final Route route;
    private final ConcurrentNavigableMap<K, Long> live;
    private final @Nullable TransactionalMap<K, Long> transactions;

    /** Only the tree's own writes return their versions. The others' are overheard: a write's own entry is its last. */
    @SuppressWarnings("ThreadLocalUsage") // Each map has its own, and its threads end with it.
    private final ThreadLocal<Long> lastAppended = ThreadLocal.withInitial(() -> 0L);

    DisguisedTree(KeyCode<K> code, Route route, int capacity, Retention retention, StepHook hook) {
        this.code = code;
        this.route = route;
        StepHook listening = (step, subject, value) -> {
            if (step == Step.APPEND) {
                lastAppended.set(value);
            }
            hook.after(step, subject, value);
        };
        tree = new Tree<>(new Settings<>(
                code.order(), code.policy(), new Capacity(capacity), retention, listening, Tuning.forThisMachine()));
        live = tree.asMap();
        transactions = route == Route.TRANSACTIONS ? new Transactions<>(tree, code.order(), code.policy()) : null;
    }

    @Override
    public @Nullable Long get(Long number) {
        return code.<@Nullable Long>call(number, key -> switch (route) {
            case TREE -> tree.get(key);
            case LIVE_MAP -> find(live, key, number);
            case TRANSACTIONS ->
                requireNonNull(transactions)
                        .<@Nullable Long>transact(
                                oneOf(number, Isolation.values()), it -> find(it.asMap(), key, number));
        });
    }

    private @Nullable Long find(NavigableMap<K, Long> map, K key, long choice) {
        int way = Math.floorMod(choice, 5);
        if (way == 0) {
            return map.get(key);
        }
        Map.Entry<K, Long> row = way == 1
                ? map.ceilingEntry(key)
                : way == 2
                        ? map.floorEntry(key)
                        : (way == 3 ? map : map.descendingMap())
                                .tailMap(key, true)
                                .firstEntry();
        return row != null && code.order().compare(row.getKey(), key) == 0 ? row.getValue() : null;
    }

    @Override
    public WriteResult<Long> put(Long number, Long value) {
        return write(
                number,
                requireNonNull(value),
                found -> true,
                key -> tree.put(key, value),
                key -> value % 2 == 0 ? live.put(key, value) : computed(key, value));
    }

    private @Nullable Long computed(K key, Long value) {
        AtomicReference<@Nullable Long> previous = new AtomicReference<>();
        live.compute(key, (unused, found) -> {
            previous.set(found);
            return value;
        });
        return previous.get();
    }

    @Override
    public WriteResult<Long> insert(Long number, Long value) {
        return write(
                number,
                requireNonNull(value),
                Objects::isNull,
                key -> tree.insert(key, value),
                key -> live.putIfAbsent(key, value));
    }

    @Override
    public WriteResult<Long> update(Long number, Long value) {
        return write(
                number,
                requireNonNull(value),
                Objects::nonNull,
                key -> tree.update(key, value),
                key -> live.replace(key, value));
    }

    @Override
    public WriteResult<Long> replace(Long number, Long expected, Long value) {
        return write(
                number,
                requireNonNull(value),
                requireNonNull(expected)::equals,
                key -> tree.replace(key, expected, value),
                key -> {
                    Long found;
                    do {
                        found = live.get(key);
                    } while (expected.equals(found) && !live.replace(key, expected, value));
                    return found;
                });
    }

    @Override
    public WriteResult<Long> delete(Long number) {
        return write(number, null, Objects::nonNull, tree::delete, key -> {
            if (number % 3 == 0) {
                return live.remove(key);
            }
            NavigableMap<K, Long> only = live.subMap(key, true, key, true);
            Map.Entry<K, Long> row = number % 2 == 0 ? only.pollFirstEntry() : only.pollLastEntry();
            return row == null ? null : row.getValue();
        });
    }

    /** The way through the live map returns the value that it found. */
    private WriteResult<Long> write(
            long number,
            @Nullable Long value,
            Predicate<@Nullable Long> applies,
            Function<K, WriteResult<Long>> onTree,
            Function<K, @Nullable Long> onLiveMap) {
        compactIfDue(number + (value == null ? 0 : value));
        return code.call(number, key -> {
            if (route == Route.TREE) {
                return onTree.apply(key);
            }
            Long found = transactions == null
                    ? onLiveMap.apply(key)
                    : transactions.<@Nullable Long>transact(
                            oneOf(number, Isolation.SNAPSHOT, Isolation.SERIALIZABLE),
                            Integer.MAX_VALUE,
                            transaction -> {
                                Long seen = transaction.get(key);
                                if (applies.test(seen) && value == null) {
                                    transaction.delete(key);
                                } else if (applies.test(seen) && value != null) {
                                    transaction.put(key, value);
                                }
                                return seen;
                            });
            return new WriteResult<>(applies.test(found), applies.test(found) ? lastAppended.get() : 0, found);
        });
    }

    /** It takes time in proportion to the map, so it gets rarer as that grows. */
    private void compactIfDue(long choice) {
        if (new SplittableRandom(choice).nextInt(LEAST_CALLS_PER_COMPACTION + live.size()) == 0) {
            if (transactions == null) {
                tree.compact();
            } else {
                transactions.compact();
            }
        }
    }

    private static Isolation oneOf(long choice, Isolation... levels) {
        return levels[Math.floorMod(choice, levels.length)];
    }

    @Override
    public Snapshot<Long, Long> freshSnapshot() {
        return disguised(transactions == null ? tree.snapshot() : transactions.snapshot());
    }

    @Override
    public Snapshot<Long, Long> snapshotAt(long version) {
        return disguised(tree.snapshotAt(version));
    }

    private Snapshot<Long, Long> disguised(Snapshot<K, Long> snapshot) {
        long version = snapshot.version();
        return new DisguisedSnapshot<>(snapshot, code, () -> compactIfDue(version));
    }
}
