package org.cmvbt.kit;

import static org.cmvbt.Isolation.READ_COMMITTED;
import static org.cmvbt.Isolation.SERIALIZABLE;
import static org.cmvbt.Isolation.SNAPSHOT;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cmvbt.ConflictException;
import org.cmvbt.Snapshot;

/** Canaries: stores with one bug each that one thread can show, and the most steps that this may take. */
@SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
public enum WrongStore {
    SIGNED_BYTES(4, () -> new TreeStore(Arrays::compare) {
        @Override
        public View snapshot() {
            return new Reads(tree.freshSnapshot()) {
                @Override
                public Iterator<Map.Entry<byte[], byte[]>> scan(byte[] from, byte[] to) {
                    return super.scan(from, from != null && to != null && Arrays.compare(from, to) > 0 ? from : to);
                }
            };
        }
    }),
    A_PREFIX_IS_THE_SAME_KEY(
            4,
            () -> new TreeStore((a, b) -> {
                int shared = Math.min(a.length, b.length);
                return Arrays.compareUnsigned(a, 0, shared, b, 0, shared);
            })),
    KEYS_END_AT_255_BYTES(3, () -> changing(key -> Arrays.copyOf(key, Math.min(key.length, 255)), value -> value)),
    THE_EMPTY_KEY_IS_ZERO(3, () -> changing(key -> key.length == 0 ? new byte[1] : key, value -> value)),
    LENGTHS_HAVE_16_BITS(3, () -> changing(key -> key, value -> Arrays.copyOf(value, value.length & 0xffff))),
    AN_EMPTY_VALUE_DELETES(3, () -> new TreeStore() {
        @Override
        public void put(byte[] key, byte[] value) {
            if (value.length == 0) {
                delete(key);
            } else {
                super.put(key, value);
            }
        }
    }),
    GET_SHOWS_LATER_WRITES(3, () -> new TreeStore() {
        @Override
        public View snapshot() {
            return new Reads(tree.freshSnapshot()) {
                @Override
                public byte[] get(byte[] key) {
                    return tree.get(key);
                }
            };
        }
    }),
    BACKWARDS_IS_FORWARDS(4, () -> new TreeStore() {
        @Override
        public View snapshot() {
            return new Reads(tree.freshSnapshot()) {
                @Override
                public Iterator<Map.Entry<byte[], byte[]>> scanBackwards(byte[] from, byte[] to) {
                    return scan(from, to);
                }
            };
        }
    }),
    LAGS_WITHOUT_SAYING_SO(3, () -> new Lagging(true)),
    MAINTENANCE_DROPS_A_KEY(4, () -> new TreeStore() {
        @Override
        public void maintain() {
            tree.asMap().pollLastEntry();
        }
    }),
    REOPENS_EMPTY(4, () -> new TreeStore() {
        @Override
        public void reopen() {
            tree.asMap().clear();
        }
    }),
    READ_COMMITTED_POSES_AS_SNAPSHOT(6, () -> new TreeTransactions(READ_COMMITTED, SNAPSHOT)),
    SNAPSHOT_POSES_AS_SERIALIZABLE(9, () -> new TreeTransactions(SNAPSHOT, SERIALIZABLE)),
    A_ROLLBACK_COMMITS(5, () -> new TreeTransactions(READ_COMMITTED, READ_COMMITTED) {
        @Override
        public StoreTransaction begin() {
            return new Rows(map.begin(level)) {
                @Override
                public void commit() {}

                @Override
                public void close() {
                    transaction.commit();
                }
            };
        }
    }),
    REFUSES_EVERY_WRITE(12, () -> new TreeTransactions(SNAPSHOT, SNAPSHOT) {
        @Override
        public StoreTransaction begin() {
            return new Rows(map.begin(level)) {
                @Override
                public void put(byte[] key, byte[] value) {
                    throw new ConflictException(key);
                }

                @Override
                public void delete(byte[] key) {
                    throw new ConflictException(key);
                }
            };
        }
    });

    final int mostSteps;
    private final Supplier<AnyStore> factory;

    WrongStore(int mostSteps, Supplier<AnyStore> factory) {
        this.mostSteps = mostSteps;
        this.factory = factory;
    }

    public AnyStore newStore() {
        return factory.get();
    }

    private static Store changing(UnaryOperator<byte[]> keys, UnaryOperator<byte[]> values) {
        return new TreeStore() {
            @Override
            public void put(byte[] key, byte[] value) {
                super.put(keys.apply(key), values.apply(value));
            }
        };
    }

    /** Its snapshots show the state at its last maintenance. */
    static final class Lagging extends TreeStore {
        private final boolean claimsFresh;
        private volatile Snapshot<byte[], byte[]> published = tree.snapshot();

        Lagging(boolean claimsFresh) {
            this.claimsFresh = claimsFresh;
        }

        @Override
        public boolean snapshotsAreFresh() {
            return claimsFresh;
        }

        @Override
        public void maintain() {
            published = tree.snapshot();
        }

        @Override
        public View snapshot() {
            return new Reads(published) {
                @Override
                public void close() {}
            };
        }
    }
}
