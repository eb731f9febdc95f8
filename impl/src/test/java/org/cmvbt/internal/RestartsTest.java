package org.cmvbt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import org.cmvbt.Retention;
import org.cmvbt.internal.inspect.Stepper;
import org.cmvbt.internal.inspect.Stepper.Actor;
import org.cmvbt.internal.steps.Step;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** When a write goes on and when it starts again, and how a thread waits. */
class RestartsTest {
    private final Stepper stepper = new Stepper(2);
    private final Tree<Long, Long> tree = Trees.empty(5, Retention.ALL_VERSIONS, stepper);

    @AfterEach
    void releasesTheActors() {
        stepper.close();
    }

    private static Step next(Actor<?> actor) {
        return actor.step().orElseThrow().step();
    }

    /** The root's two children are fewer than d, which would make any other node unsafe. */
    @Test
    void writerGoesOnAfterASplitOrAMergeBelowASafeRoot() {
        Tree<Long, Long> wide = Trees.fill(Trees.empty(25, Retention.ALL_VERSIONS), 26);
        long restartsForTheRootSplit = wide.stats().restarts().oneToFive();

        Trees.fill(wide, 50);
        for (long key = 0; key < 10; key++) {
            wide.delete(key);
        }

        var done = wide.stats().reorganizations();
        assertThat(done.keySplits()).isPositive();
        assertThat(done.merges() + done.mergeKeySplits()).isPositive();
        assertThat(wide.stats().restarts().oneToFive()).isEqualTo(restartsForTheRootSplit);
    }

    @Test
    void writerThatMissesTheParentsLatchRestarts() {
        Trees.fill(tree, 7);
        stepper.start(() -> tree.put(7L, 7L)).runThrough(Step.LATCH);
        Actor<?> second = stepper.start(() -> tree.put(8L, 8L));

        second.runThrough(Step.LATCH_FAILED);

        assertThat(next(second)).isEqualTo(Step.UNPIN);
    }

    @Test
    void writerThatMissesTheSiblingsLatchRestarts() {
        Trees.fill(tree, 6).delete(0L);
        stepper.start(() -> tree.put(3L, 3L)).runThrough(Step.LATCH);
        Actor<?> merger = stepper.start(() -> tree.put(1L, 1L));

        merger.runThrough(Step.UNLATCH);

        assertThat(next(merger)).isEqualTo(Step.UNPIN);
    }

    @Test
    void writerThatHasToWaitLongGivesUpItsCore() throws InterruptedException {
        Actor<?> holder = stepper.start(() -> tree.put(1L, 1L));
        holder.runThrough(Step.NEW_VERSION);
        Thread waiter = new Thread(() -> tree.put(1L, 2L));
        waiter.start();

        await(() -> waiter.getState() == Thread.State.TIMED_WAITING);
        holder.finish();
        waiter.join();

        assertThat(tree.get(1L)).isEqualTo(2L);
    }

    @Test
    void interruptedWriterFinishesAndStaysInterrupted() {
        Actor<?> holder = stepper.start(() -> tree.put(1L, 1L));
        holder.runThrough(Step.LATCH);
        Actor<Boolean> waiter = stepper.start(() -> {
            Thread.currentThread().interrupt();
            tree.put(1L, 2L);
            return Thread.interrupted();
        });
        for (int i = 0; i < 30; i++) {
            waiter.runThrough(Step.RESTART);
        }
        holder.finish();

        assertThat(waiter.finish()).isTrue();
        assertThat(tree.get(1L)).isEqualTo(2L);
    }

    /** The test's time limit ends this if the condition never holds. */
    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(1);
        }
    }
}
