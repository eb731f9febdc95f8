package org.cmvbt.jmm.internal.litmus;

import com.example.Unseen;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Classes whose public methods the tests race. All of them are rewritten. */
@SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue", "JdkObsolete", "JavaUtilDate"
}) // The accesses are what counts.
public final class Subjects {
    private Subjects() {}

    static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    /** Each way out of the rewritten code. */
    public static final class Exits {
        private static final AtomicInteger TOTAL = new AtomicInteger();
        private static final IntSupplier READ_TOTAL = TOTAL::get;

        private final Map.Entry<String, Integer> entry = new AbstractMap.SimpleEntry<>("key", 0);
        private final Map<Integer, Integer> map = new TreeMap<>(Map.of(1, 1));
        private final List<Integer> list = new ArrayList<>(List.of(1));
        private final Iterator<Integer> shared = List.of(1, 2).iterator();
        private final Queue<Integer> ring = new Unseen.Ring();
        private final Unseen.Counting counting = new Unseen.Counting();
        private final Runnable task = counting;
        private final AtomicInteger counter = new AtomicInteger();
        private final Number number = counter;
        private final Consumer<Integer> adder = list::add;
        private final Object anything = list;
        private final Set<Integer> wrapper = new Wrapper();
        private final Date date = new Date(0);
        private final byte[] bytes = {1};
        private final Comparator<Integer> backwards =
                Comparator.<Integer>naturalOrder().reversed();

        private record Pair(Object left, int right) {}

        private final class Wrapper extends AbstractSet<Integer> {
            @Override
            public Iterator<Integer> iterator() {
                return list.iterator();
            }

            @Override
            public int size() {
                return 0;
            }
        }

        public void setValue() {
            entry.setValue(entry.getValue() + 1);
        }

        public void getKey() {
            entry.getKey();
        }

        public void setInMap() {
            map.entrySet().iterator().next().setValue(2);
        }

        public void readMap() {
            for (Map.Entry<Integer, Integer> row : map.entrySet()) {
                row.getValue();
            }
        }

        public void next() {
            shared.next();
        }

        public void addByReference() {
            adder.accept(2);
        }

        public void setByte() {
            bytes[0] = 2;
        }

        public void compareBytes() {
            Arrays.compare(bytes, new byte[1]);
        }

        public void hashBytes() {
            Arrays.hashCode(bytes);
        }

        public void readByReference() {
            READ_TOTAL.getAsInt();
        }

        public void incrementByReferences() {
            IntSupplier get = counter::get;
            IntConsumer set = counter::set;
            set.accept(get.getAsInt() + 1);
        }

        public void counterIsTwo() {
            check(counter.get() == 2, "lost");
        }

        public void idleLoop() {
            for (int even = 0; even != 1; ) {
                even += 2;
            }
        }

        public void harmless() {
            Supplier<List<Integer>> lists = ArrayList::new;
            Map<Integer, List<Integer>> own = new HashMap<>();
            own.computeIfAbsent(1, key -> lists.get()).add(backwards.compare(1, 2));
            check(
                    new Pair("a", 1).equals(new Pair("a", 1))
                            && Map.entry(1, "b").toString().equals("1=" + 'b'),
                    "unequal");
            check(
                    Optional.ofNullable(list).isPresent()
                            && Objects.requireNonNull(counting) != null
                            && wrapper.isEmpty(),
                    "absent");
        }

        public void offer() {
            ring.offer(1);
        }

        public void inheritedOffer() {
            ring.add(1);
        }

        public void run() {
            task.run();
        }

        public void callStatic() {
            Unseen.count();
        }

        public void referToStatic() {
            ((IntSupplier) Unseen::count).getAsInt();
        }

        public void asNumber() {
            number.intValue();
        }

        public void asObject() {
            anything.hashCode();
        }

        public void hashed() {
            Objects.hashCode(anything);
        }

        public void hashedInArray() {
            Objects.hash(1, anything);
        }

        public void concatenated() {
            ("" + counting).length();
        }

        public void inRecord() {
            new Pair(anything, 1).hashCode();
        }

        public void inOptional() {
            Optional.of(anything).hashCode();
        }

        public void asKey() {
            new HashSet<>().add(anything);
        }

        public void compared() {
            Comparator.<Date>naturalOrder().compare(date, date);
        }

        public void extracted() {
            Comparator.comparing((Integer any) -> date).compare(1, 2);
        }

        public void asFunction() {
            counter.updateAndGet(counting);
        }

        public void asComparator() {
            new ArrayList<Integer>().sort(counting);
        }

        public void searched() {
            Arrays.binarySearch(new Integer[] {1}, 1, counting);
        }

        public void handedToInherited() {
            wrapper.containsAll(list);
        }

        public void returnedToInherited() {
            wrapper.contains(1);
        }

        public void written() {
            "a".getChars(0, 1, new char[1], 0);
        }

        public void random() {
            Math.random();
        }

        public void readLock() {
            ((Lock) new ReentrantReadWriteLock().readLock()).tryLock();
        }

        public void timedLock() throws InterruptedException {
            new ReentrantLock().tryLock(1, TimeUnit.SECONDS);
        }
    }

    /** It hands the function over before the race. */
    public static final class KeptFunction {
        private final Set<Integer> set = new TreeSet<>(new Unseen.Counting());

        public void contains() {
            set.contains(1);
        }
    }

    /** The data {@code a} and {@code b} may race. */
    public static final class Seqlock {
        private volatile int begun;
        private volatile int ended;
        private volatile int unrelated;
        private final ReentrantLock lock = new ReentrantLock();
        private int a;
        private int b;

        public void write() {
            begun = 1;
            VarHandle.storeStoreFence();
            a = 1;
            b = 1;
            ended = 1;
            begun = 2;
        }

        public void disturb() {
            unrelated = 1;
        }

        private void read(IntSupplier before, IntSupplier after) {
            int seen = begun;
            before.getAsInt();
            boolean torn = a != b;
            after.getAsInt();
            check(begun != seen || seen == 1 || !torn, "torn");
        }

        private int fence() {
            VarHandle.loadLoadFence();
            return 0;
        }

        public void bare() {
            read(() -> 0, () -> 0);
        }

        public void otherReadBefore() {
            read(() -> unrelated, () -> 0);
        }

        public void otherReadAfter() {
            read(() -> 0, () -> unrelated);
        }

        public void lockTriedAfter() {
            read(() -> 0, () -> lock.tryLock() ? 1 : 0);
        }

        public void fenceTooEarly() {
            read(this::fence, () -> 0);
        }

        public void fenced() {
            read(() -> unrelated, () -> fence() + unrelated);
        }

        public void twoCounters() {
            int seen = ended;
            boolean torn = a != b;
            check(begun != 2 * seen || !torn, "torn");
        }
    }

    /** Accesses that order less than they seem to. */
    public static final class WeakModes {
        private final AtomicInteger flag = new AtomicInteger();
        private int data;

        public void plainCas() {
            flag.weakCompareAndSetPlain(0, 1);
        }

        public void releasingCas() {
            flag.weakCompareAndSetRelease(0, 1);
        }

        public void opaqueLoad() {
            flag.getOpaque();
        }

        public void readThenFenceStores() {
            check(data == 0, "overwritten");
            VarHandle.storeStoreFence();
            flag.setOpaque(1);
        }

        public void writeThenFenceStores() {
            data = 2;
            VarHandle.storeStoreFence();
            flag.setOpaque(1);
        }

        public void readThenRelease() {
            check(data == 0, "overwritten");
            VarHandle.storeStoreFence();
            flag.setRelease(1);
        }

        public void overwrite() {
            if (flag.getAcquire() == 1) {
                data = 1;
            }
        }
    }

    /** Monitors, locks and permits. Some of the methods misuse them. */
    @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry", "UnsynchronizedOverridesSynchronized"})
    public static final class Locking {
        private static final Lock OF_CLASS = new ReentrantLock();
        private static final Condition OF_CLASS_READY = OF_CLASS.newCondition();

        private final ReentrantLock lock = new ReentrantLock();
        private final Lock other = new ReentrantLock();
        private final Condition unused = lock.newCondition();
        private final AtomicReference<Thread> parked = new AtomicReference<>();
        private final AtomicIntegerArray much = new AtomicIntegerArray(500);
        private volatile boolean go;
        private boolean ready;
        private int count;

        public void unguarded() {
            count++;
        }

        public synchronized void method() {
            count++;
        }

        public void block() {
            synchronized (this) {
                method();
                count--;
                method();
            }
        }

        public void staticMethod() {
            increment(this);
        }

        private static synchronized long increment(Locking it) {
            return it.count++;
        }

        public void monitorOfLock() {
            synchronized ((Object) lock) {
                count++;
            }
        }

        public void throwing() {
            try {
                incrementAndThrow();
            } catch (IllegalStateException expected) {
                check(!Thread.holdsLock(this), "still held");
            }
        }

        private synchronized void incrementAndThrow() {
            count++;
            throw new IllegalStateException();
        }

        public void locked() {
            nested(lock, lock);
        }

        public void forwards() {
            nested(lock, other);
        }

        public void backwards() {
            nested(other, lock);
        }

        private void nested(Lock outer, Lock inner) {
            outer.lock();
            try {
                inner.lock();
                inner.unlock();
                count++;
            } finally {
                outer.unlock();
            }
        }

        public void spinning() {
            while (!lock.tryLock()) {
                Thread.onSpinWait();
            }
            check(lock.isHeldByCurrentThread() && lock.getHoldCount() == 1 && lock.isLocked(), "not held");
            count++;
            lock.unlock();
        }

        public void tryOnce() {
            if (lock.tryLock()) {
                count++;
                lock.unlock();
            }
        }

        public void leak() {
            lock.lock();
        }

        public void unlock() {
            lock.unlock();
        }

        public void countIsTwo() {
            check(count == 2, "lost");
        }

        public synchronized void waitInLoop() throws InterruptedException {
            while (!ready) {
                wait();
            }
        }

        public synchronized void waitOnce() throws InterruptedException {
            if (!ready) {
                wait();
            }
            check(ready, "woken early");
        }

        public synchronized void notifyOne() {
            ready = true;
            notify();
        }

        public synchronized void notifyEach() {
            ready = true;
            notifyAll();
        }

        public synchronized void setReady() {
            ready = true;
        }

        private synchronized boolean isReady() {
            return ready;
        }

        public synchronized void lookThrice() {
            for (int looks = 0; looks < 3 && !go; looks++) {
                Thread.onSpinWait();
            }
        }

        public synchronized void spinInLock() {
            while (!go) {
                Thread.onSpinWait();
            }
        }

        public synchronized void goInLock() {
            go = true;
        }

        /** No loop that waits, although it only reads for many moves on end. */
        public void readMuchThenGo() {
            for (int i = 0; i < much.length(); i++) {
                much.get(i);
            }
            go = true;
        }

        public void refuseGo() {
            if (go) {
                throw new AssertionError("the other came first");
            }
        }

        public void pollThenGo() {
            while (!isReady()) {
                Thread.onSpinWait();
            }
            go = true;
        }

        public void setReadyThenSpin() {
            setReady();
            while (!go) {
                Thread.onSpinWait();
            }
        }

        public void await() throws InterruptedException {
            OF_CLASS.lock();
            while (!ready) {
                OF_CLASS_READY.await();
            }
            OF_CLASS.unlock();
        }

        public void signal() {
            OF_CLASS.lock();
            ready = true;
            OF_CLASS_READY.signal();
            OF_CLASS.unlock();
        }

        public void signalWithoutItsLock() {
            OF_CLASS.lock();
            unused.signal();
        }

        public void park() {
            parked.set(Thread.currentThread());
            while (!go) {
                LockSupport.park(this);
            }
        }

        public void parkOnce() {
            parked.set(Thread.currentThread());
            if (!go) {
                LockSupport.park();
            }
            check(go, "woken early");
        }

        public void napThenPark() {
            LockSupport.unpark(Thread.currentThread());
            LockSupport.parkNanos(1);
            LockSupport.park();
        }

        public void ownPermit() {
            LockSupport.unpark(Thread.currentThread());
            LockSupport.park();
        }

        public void unpark() {
            go = true;
            LockSupport.unpark(parked.get());
        }

        public void unparkTooEarly() {
            LockSupport.unpark(parked.get());
            go = true;
        }
    }
}
