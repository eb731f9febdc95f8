package com.example;

import java.util.AbstractQueue;
import java.util.Comparator;
import java.util.Iterator;
import java.util.function.IntUnaryOperator;

/** Someone else's library, which the checker does not rewrite. Nothing in it is safe for two writers. */
public final class Unseen {
    private static int total;

    private Unseen() {}

    public static int count() {
        return ++total;
    }

    /** For one producer only. */
    public static final class Ring extends AbstractQueue<Integer> {
        private final Integer[] slots = new Integer[4];
        private volatile int head;
        private volatile int tail;

        @Override
        public boolean offer(Integer element) {
            int slot = tail;
            slots[slot] = element;
            tail = slot + 1;
            return true;
        }

        @Override
        public Integer poll() {
            int slot = head;
            head = Math.min(slot + 1, tail);
            return slots[slot];
        }

        @Override
        public Integer peek() {
            return slots[head];
        }

        @Override
        public int size() {
            return tail - head;
        }

        @Override
        public Iterator<Integer> iterator() {
            throw new UnsupportedOperationException();
        }
    }

    /** Counts the calls of each of its methods. */
    public static final class Counting implements Runnable, IntUnaryOperator, Comparator<Integer> {
        private int calls;

        @Override
        public void run() {
            calls++;
        }

        @Override
        public int applyAsInt(int operand) {
            return calls++;
        }

        @Override
        public int compare(Integer one, Integer other) {
            calls++;
            return one.compareTo(other);
        }

        @Override
        public String toString() {
            return "call " + calls++;
        }
    }
}
