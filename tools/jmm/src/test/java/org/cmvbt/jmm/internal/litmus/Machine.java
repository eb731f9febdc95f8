package org.cmvbt.jmm.internal.litmus;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Ordinary Java with every kind of access, which the tests have rewritten just as the tree is. */
public final class Machine implements Litmus.Executor {
    private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(int[].class);

    /** The variables x, y and z. */
    private final int[] cells = new int[3];

    private final AtomicInteger counter = new AtomicInteger();
    private final Queue<Integer> concurrentQueue = new ConcurrentLinkedQueue<>();
    private final Queue<Integer> plainQueue = new ArrayDeque<>();
    private final ConcurrentSkipListMap<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(1, 1, 2, 2));
    private final Lock mutex = new ReentrantLock();
    private volatile int field;
    private int racy;
    private Holder holder;

    private static final class Holder {
        final int[] frozen = {1};
        int loose = 1;
    }

    public Machine() {}

    /**
     * Runs {@code x:MODE} to load, {@code x=1:MODE} to store, {@code x+:MODE} to increment, {@code x?:MODE} to stop the
     * thread unless x is 1, {@code x!:MODE} to wait until it is, {@code fence:MODE}, or one of the words below.
     */
    @Override
    public Object execute(String instruction) {
        int colon = instruction.indexOf(':');
        if (colon < 0) {
            return executeWord(instruction);
        }
        String mode = instruction.substring(colon + 1);
        int cell = instruction.charAt(0) - 'x';
        switch (instruction.charAt(1)) {
            case ':' -> {
                return load(cell, mode);
            }
            case '?' -> {
                return load(cell, mode) == 1;
            }
            case '+' -> {
                return increment(cell, mode);
            }
            case '=' -> store(cell, instruction.charAt(2) - '0', mode);
            case '!' -> {
                while (load(cell, mode) != 1) {
                    Thread.onSpinWait();
                }
            }
            default -> fence(mode);
        }
        return null;
    }

    private int load(int cell, String mode) {
        return switch (mode) {
            case "plain" -> cells[cell];
            case "opaque" -> (int) CELLS.getOpaque(cells, cell);
            case "acquire" -> (int) CELLS.getAcquire(cells, cell);
            case "volatile" -> (int) CELLS.getVolatile(cells, cell);
            default -> throw new IllegalArgumentException(mode);
        };
    }

    private void store(int cell, int value, String mode) {
        switch (mode) {
            case "plain" -> cells[cell] = value;
            case "opaque" -> CELLS.setOpaque(cells, cell, value);
            case "release" -> CELLS.setRelease(cells, cell, value);
            case "volatile" -> CELLS.setVolatile(cells, cell, value);
            default -> throw new IllegalArgumentException(mode);
        }
    }

    private int increment(int cell, String mode) {
        return switch (mode) {
            case "acquire" -> (int) CELLS.getAndAddAcquire(cells, cell, 1);
            case "release" -> (int) CELLS.getAndAddRelease(cells, cell, 1);
            case "volatile" -> (int) CELLS.getAndAdd(cells, cell, 1);
            default -> throw new IllegalArgumentException(mode);
        };
    }

    private static void fence(String mode) {
        switch (mode) {
            case "acquire" -> VarHandle.acquireFence();
            case "release" -> VarHandle.releaseFence();
            case "full" -> VarHandle.fullFence();
            case "none" -> {}
            default -> throw new IllegalArgumentException(mode);
        }
    }

    private Object executeWord(String word) {
        return switch (word) {
            case "racy" -> racy;
            case "field" -> field;
            case "frozen" -> readHolder(true);
            case "loose" -> readHolder(false);
            case "update" -> counter.updateAndGet(old -> old + 1);
            case "weak" -> counter.weakCompareAndSetVolatile(0, 1) ? 1 : 0;
            case "entered?" -> mutex.tryLock();
            case "offered?" -> concurrentQueue.peek() != null;
            case "removed?" -> map.firstKey() == 2;
            default -> {
                perform(word);
                yield null;
            }
        };
    }

    private int readHolder(boolean frozen) {
        Holder seen = holder;
        return seen == null ? 0 : frozen ? seen.frozen[0] : seen.loose;
    }

    @SuppressWarnings("ReturnValueIgnored") // The accesses are what counts.
    private void perform(String word) {
        switch (word) {
            case "glance" -> Integer.signum(racy);
            case "racy=1" -> racy = 1;
            case "racy=2" -> racy = 2;
            case "field=1" -> field = 1;
            case "publish" -> holder = new Holder();
            case "fill" -> Arrays.fill(cells, 1);
            case "copy" -> Arrays.copyOf(cells, 3);
            case "clone" -> cells.clone();
            case "arraycopy" -> System.arraycopy(new int[1], 0, cells, 0, 1);
            case "offer" -> concurrentQueue.add(1);
            case "remove" -> map.remove(1);
            case "push" -> plainQueue.add(1);
            case "lock" -> {
                while (!CELLS.compareAndSet(cells, 2, 0, 1)) {
                    Thread.onSpinWait();
                }
            }
            case "busy" -> {
                while (field == 0) {
                    racy = 1;
                }
            }
            case "impatient" -> {
                for (int tries = 0; field == 0; tries++) {
                    perform(tries == 100 ? "throw" : "pause");
                }
            }
            case "pause" -> Thread.onSpinWait();
            case "duplicate" -> new ArrayDeque<>(plainQueue).size();
            case "throw" -> throw new IllegalStateException("as asked");
            case "synchronized" -> {
                synchronized (this) {
                    synchronized (this) {
                        perform("push");
                    }
                    perform("push");
                }
            }

            case "enter" -> mutex.lock();
            case "exit" -> mutex.unlock();
            case "adder" -> new LongAdder().increment();
            case "sort" -> Arrays.sort(cells);
            case "iterate" -> concurrentQueue.iterator();

            default -> throw new IllegalArgumentException(word);
        }
    }
}
