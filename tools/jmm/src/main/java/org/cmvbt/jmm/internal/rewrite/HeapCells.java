package org.cmvbt.jmm.internal.rewrite;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.cmvbt.jmm.internal.schedule.Cell;
import org.jspecify.annotations.Nullable;

/** Reaches the real heap. Only one thread runs at a time, so the mode of these accesses does not matter. */
final class HeapCells {
    private static final AtomicInteger LAST_KEY = new AtomicInteger();
    private static final Map<String, Integer> FIELD_KEYS = new ConcurrentHashMap<>();

    private HeapCells() {}

    /** A field of some class, which is looked up on first use, since its class may still be loading. */
    static final class FieldRef {
        final int key;
        private final ClassLoader loader;
        private final String owner;
        private final String name;
        private volatile @Nullable Field field;

        FieldRef(ClassLoader loader, String owner, String name) {
            this.loader = loader;
            this.owner = owner.replace('/', '.');
            this.name = name;
            key = FIELD_KEYS.computeIfAbsent(this.owner + "." + name, first -> LAST_KEY.decrementAndGet());
        }

        Field field() {
            Field known = field;
            if (known == null) {
                try {
                    known = Class.forName(owner, false, loader).getDeclaredField(name);
                } catch (ReflectiveOperationException e) {
                    throw new LinkageError(owner + "." + name, e);
                }
                known.setAccessible(true);
                field = known;
            }
            return known;
        }
    }

    /** The holder of a static field is its class. */
    record OfField(Object holder, FieldRef ref) implements Cell {
        @Override
        public int key() {
            return ref.key;
        }

        @Override
        public @Nullable Object get() {
            try {
                return ref.field().get(holder);
            } catch (IllegalAccessException e) {
                throw new LinkageError(ref.name, e);
            }
        }

        @Override
        public void set(@Nullable Object value) {
            try {
                ref.field().set(holder, value);
            } catch (IllegalAccessException e) {
                throw new LinkageError(ref.name, e);
            }
        }
    }

    record OfElement(Object holder, int key) implements Cell {
        OfElement {
            if (key < 0 || key >= Array.getLength(holder)) {
                throw new ArrayIndexOutOfBoundsException(key);
            }
        }

        @Override
        public @Nullable Object get() {
            // Array.get is a native call, so the common types go round it.
            if (holder instanceof Object[] objects) {
                return objects[key];
            } else if (holder instanceof short[] shorts) {
                return shorts[key];
            } else if (holder instanceof long[] longs) {
                return longs[key];
            }
            return Array.get(holder, key);
        }

        @Override
        public void set(@Nullable Object value) {
            Array.set(holder, key, value);
        }
    }

    /** The value of an {@code AtomicLong} or one of its kin, or an element of an atomic array. */
    record OfAtomic(Object holder, int key) implements Cell {
        @Override
        public @Nullable Object get() {
            if (holder instanceof AtomicLong atomic) {
                return atomic.get();
            } else if (holder instanceof AtomicReference<?> atomic) {
                return atomic.get();
            } else if (holder instanceof AtomicLongArray atomic) {
                return atomic.get(key);
            } else if (holder instanceof AtomicInteger atomic) {
                return atomic.get();
            } else if (holder instanceof AtomicBoolean atomic) {
                return atomic.get();
            } else if (holder instanceof AtomicIntegerArray atomic) {
                return atomic.get(key);
            }
            return ((AtomicReferenceArray<?>) holder).get(key);
        }

        @Override
        @SuppressWarnings("unchecked") // The rewritten code was compiled against the type arguments.
        public void set(@Nullable Object value) {
            if (holder instanceof AtomicReference<?> atomic) {
                ((AtomicReference<@Nullable Object>) atomic).set(value);
            } else if (holder instanceof AtomicReferenceArray<?> atomic) {
                ((AtomicReferenceArray<@Nullable Object>) atomic).set(key, value);
            } else if (holder instanceof AtomicBoolean atomic) {
                atomic.set(Objects.equals(value, true));
            } else {
                setNumber((Number) Objects.requireNonNull(value));
            }
        }

        private void setNumber(Number value) {
            if (holder instanceof AtomicLong atomic) {
                atomic.set(value.longValue());
            } else if (holder instanceof AtomicLongArray atomic) {
                atomic.set(key, value.longValue());
            } else if (holder instanceof AtomicInteger atomic) {
                atomic.set(value.intValue());
            } else {
                ((AtomicIntegerArray) holder).set(key, value.intValue());
            }
        }
    }
}
