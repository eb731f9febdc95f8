package org.cmvbt.internal;

import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.cmvbt.Retention;
import org.cmvbt.Snapshot;

/**
 * Makes each call at every depth of a full stack, from the deepest up, until it gets through. So the stack overflows at
 * each point inside the call in turn, and often again in the handler.
 */
final class Overflows {
    private static final int KEYS = 40;

    /** An overflow takes time in proportion to the stack, so this asks for less than the smallest that the JVM allows. */
    private static final Executor SHALLOW = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(null, task, "shallow", 1);
        thread.setDaemon(true);
        return thread;
    });

    private final Tree<Long, Long> tree;
    private final NavigableMap<Long, Long> model = new TreeMap<>();
    private Snapshot<Long, Long> opened;
    private long overflows;

    private Overflows(Retention retention) {
        tree = Trees.empty(5, retention);
    }

    public static void main(String[] args) {
        for (Retention retention : Retention.values()) {
            new Overflows(retention).growAndShrink(retention);
        }
        System.out.println("the tree went on");
    }

    private void growAndShrink(Retention retention) {
        Random random = new Random(1);
        for (long i = 0; i < 150; i++) {
            Long key = (long) random.nextInt(KEYS);
            Long value = random.nextInt(100) < (i % 150 < 70 ? 85 : 3) ? i : null;
            atEveryDepth(value == null ? () -> tree.delete(key) : () -> tree.put(key, value));
            model.compute(key, (same, old) -> value);
            atEveryDepth(() -> tree.get(key));
            atEveryDepth(() -> opened = tree.freshSnapshot());
            atEveryDepth(() -> opened.get(key));
            check(Trees.rows(opened).equals(Trees.rows(model)), "the rows");
            Snapshot<Long, Long> first = opened;
            atEveryDepth(() -> opened = tree.snapshotAt(first.version()));
            atEveryDepth(first::close);
            atEveryDepth(opened::close);
            if (i % 10 == 0) {
                atEveryDepth(tree::compact);
            }
            check(tree.asMap().size() == model.size(), "the size");
        }
        long reused = tree.stats().nodesReused();
        Trees.hammer(tree, 0, 1000);
        check(retention == Retention.ALL_VERSIONS || tree.stats().nodesReused() > reused + 100, "reclamation");
        check(tree.stats().oldestOpenSnapshot().isEmpty() && tree.stats().leakedSnapshots() == 0, "the registry");
        check(tree.picture().seats().isEmpty(), "the seats");
        check(overflows > 10_000, "the number of overflows");
        Trees.assertSound(tree);
    }

    private void atEveryDepth(Runnable call) {
        CompletableFuture.runAsync(() -> fromTheDeepestUp(call), SHALLOW).join();
    }

    @SuppressWarnings("InfiniteRecursion")
    private void fromTheDeepestUp(Runnable call) {
        try {
            fromTheDeepestUp(call);
        } catch (StackOverflowError deeper) {
            overflows++;
            try {
                call.run();
            } catch (InternalError whileLinkingALambda) {
                throw whileLinkingALambda.getCause() instanceof StackOverflowError overflow
                        ? overflow
                        : whileLinkingALambda;
            }
        }
    }

    private static void check(boolean right, String what) {
        if (!right) {
            throw new AssertionError("wrong: " + what);
        }
    }
}
