package org.cmvbt.model.internal.fuzz;

import static org.cmvbt.model.internal.fuzz.Counterexample.Finding.EXCEPTION;
import static org.cmvbt.model.internal.fuzz.Counterexample.Finding.HANG;
import static org.cmvbt.model.internal.fuzz.Counterexample.Finding.WRONG_ANSWER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.cmvbt.Change;
import org.cmvbt.MultiversionMap;
import org.cmvbt.Snapshot;
import org.cmvbt.VersionReclaimedException;
import org.cmvbt.Write;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.fuzz.Counterexample.Finding;
import org.cmvbt.model.internal.fuzz.maps.MapTarget;

/** Maps with one small bug each, how it shows, and the most steps that its story may take. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
public enum Canary {
    LOSES_A_DELETE_AMONG_MANY_KEYS(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        public WriteResult<Long> delete(Long key) {
            return liveKeys >= 500 && get(key) != null ? new WriteResult<>(false, 0, null) : super.delete(key);
        }
    }),

    FORGETS_THE_END_OF_A_LONG_CHAIN(WRONG_ANSWER, 6, () -> new Variant() {
        private final Map<Long, TreeMap<Long, Boolean>> chains = new HashMap<>();

        @Override
        WriteResult<Long> write(Long key, Supplier<WriteResult<Long>> write) {
            WriteResult<Long> result = write.get();
            chains.computeIfAbsent(key, unused -> new TreeMap<>()).put(result.version(), true);
            return result;
        }

        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Long get(Long key) {
                    Long value = super.get(key);
                    return value != null
                                    && chains.get(key).tailMap(version(), false).size() >= 64
                            ? null
                            : value;
                }
            };
        }
    }),

    RESERVES_THE_LARGEST_KEY(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Iterator<Map.Entry<Long, Long>> scan(Long from, Long to) {
                    return super.scan(from, to == null ? Long.MAX_VALUE : to);
                }
            };
        }
    }),

    OVERLOOKS_A_DELETE_AMONG_THE_CHANGES(WRONG_ANSWER, 5, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Iterator<Change<Long, Long>> changesSince(Snapshot<Long, Long> older, Long from, Long to) {
                    List<Change<Long, Long>> changes = new ArrayList<>();
                    super.changesSince(older, from, to).forEachRemaining(changes::add);
                    return changes.stream()
                            .filter(change -> change.after() != null)
                            .iterator();
                }
            };
        }
    }),

    LISTS_ONLY_THE_LAST_WRITE_TO_A_KEY(WRONG_ANSWER, 5, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Iterator<Write<Long, Long>> writesSince(Snapshot<Long, Long> older, Long from, Long to) {
                    List<Write<Long, Long>> writes = new ArrayList<>();
                    snapshot.writesSince(right.snapshotAt(older.version()), from, to)
                            .forEachRemaining(write -> {
                                writes.removeIf(earlier -> earlier.key().equals(write.key()));
                                writes.add(write);
                            });
                    return writes.iterator();
                }
            };
        }
    }),

    COMPARES_VALUES_BY_IDENTITY(WRONG_ANSWER, 2, () -> new Variant() {
        @Override
        @SuppressWarnings({"BoxedPrimitiveEquality", "ReferenceEquality"}) // That is the bug.
        public WriteResult<Long> replace(Long key, Long expected, Long value) {
            Long found = get(key);
            return expected == null || value == null || found == expected
                    ? super.replace(key, expected, value)
                    : new WriteResult<>(false, 0, found);
        }
    }),

    ITERATOR_FOLLOWS_LATER_WRITES(WRONG_ANSWER, 5, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Iterator<Map.Entry<Long, Long>> scan(Long from, Long to) {
                    Iterator<Map.Entry<Long, Long>> rows = super.scan(from, to);
                    long began = right.version();
                    return new Iterator<>() {
                        @Override
                        public boolean hasNext() {
                            return rows.hasNext();
                        }

                        @Override
                        public Map.Entry<Long, Long> next() {
                            Map.Entry<Long, Long> row = rows.next();
                            Long newest = right.version() > began ? right.get(row.getKey()) : null;
                            return newest == null ? row : Map.entry(row.getKey(), newest);
                        }
                    };
                }
            };
        }
    }),

    REPORTS_A_VERSION_TWICE(WRONG_ANSWER, 2, () -> new Variant() {
        @Override
        public WriteResult<Long> update(Long key, Long value) {
            WriteResult<Long> result = super.update(key, value);
            return result.applied() ? new WriteResult<>(true, result.version() - 1, result.previous()) : result;
        }
    }),

    SNAPSHOT_LAGS(WRONG_ANSWER, 2, () -> new Variant() {
        @Override
        public Snapshot<Long, Long> snapshot() {
            return snapshotAt(Math.max(0, right.version() - 1));
        }
    }),

    CLOSE_DOES_NOTHING(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public void close() {}
            };
        }
    }),

    FOR_EACH_STOPS_EARLY(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public void forEach(BiConsumer<? super Long, ? super Long> action) {
                    asMap().entrySet().stream().limit(20).forEach(row -> action.accept(row.getKey(), row.getValue()));
                }
            };
        }
    }),

    VIEW_TAKES_FLOOR_FOR_LOWER(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public NavigableMap<Long, Long> asMap() {
                    return new TreeMap<>(super.asMap()) {
                        private static final long serialVersionUID = 1L;

                        @Override
                        public Map.Entry<Long, Long> lowerEntry(Long key) {
                            return floorEntry(key);
                        }
                    };
                }
            };
        }
    }),

    SCAN_NEVER_ENDS(WRONG_ANSWER, 3, () -> new Variant() {
        @Override
        Snapshot<Long, Long> wrap(Snapshot<Long, Long> snapshot) {
            return new Forwarding(snapshot) {
                @Override
                public Iterator<Map.Entry<Long, Long>> scan(Long from, Long to) {
                    Iterator<Map.Entry<Long, Long>> rows = super.scan(from, to);
                    return rows.hasNext()
                            ? Collections.nCopies(Integer.MAX_VALUE, rows.next())
                                    .iterator()
                            : rows;
                }
            };
        }
    }),

    RECLAIMS_AN_OPEN_VERSION(EXCEPTION, 4, () -> new Variant() {
        @Override
        public Snapshot<Long, Long> snapshotAt(long version) {
            if (version >= 0 && version < right.version()) {
                throw new VersionReclaimedException(version);
            }
            return super.snapshotAt(version);
        }
    }),

    THROWS_WHEN_IT_EMPTIES(EXCEPTION, 3, () -> new Variant() {
        private boolean hasGrown;

        @Override
        public WriteResult<Long> delete(Long key) {
            hasGrown |= liveKeys >= 10;
            WriteResult<Long> result = super.delete(key);
            if (hasGrown && liveKeys == 0) {
                throw new ArrayIndexOutOfBoundsException("no \u001b[31mroot");
            }
            return result;
        }
    }),

    WAITS_FOR_EVER(HANG, 2, () -> new Variant() {
        @Override
        public WriteResult<Long> insert(Long key, Long value) {
            while (value != null && get(key) != null && !Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            return super.insert(key, value);
        }
    }),

    SPINS_ON_THE_SMALLEST_KEY(HANG, 1, () -> new Variant() {
        @Override
        public Long get(Long key) {
            while (key == Long.MIN_VALUE && Spinning.allowed) {
                Thread.onSpinWait();
            }
            return super.get(key);
        }
    });

    /** Lets a test end the threads that ignore interrupts. */
    static final class Spinning {
        static volatile boolean allowed;

        private Spinning() {}
    }

    final Finding finding;
    final int maxSteps;
    private final Supplier<Variant> factory;

    Canary(Finding finding, int maxSteps, Supplier<Variant> factory) {
        this.finding = finding;
        this.maxSteps = maxSteps;
        this.factory = factory;
    }

    public MultiversionMap<Long, Long> newMap() {
        return factory.get();
    }

    MapTarget subject() {
        return new MapTarget(this::newMap, Canary.class.getName() + "." + name() + ".newMap()", false);
    }
}
