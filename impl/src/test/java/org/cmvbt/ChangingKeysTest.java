package org.cmvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Keys that their owner changes after taking them out of the map, as a timer queue does. */
class ChangingKeysTest {
    private static final Comparator<Task> BY_DEADLINE =
            Comparator.<Task>comparingLong(task -> task.due).thenComparingInt(task -> task.id);

    private static final class Task {
        long due;
        final int id;

        Task(long due, int id) {
            this.due = due;
            this.id = id;
        }

        Task copy() {
            return new Task(due, id);
        }
    }

    private record Box(Object content) {}

    @SuppressWarnings("ArrayRecordComponent") // That is the point.
    private record Name(String text, LocalDate born, Isolation level, byte[] bytes) {}

    /** Returns the tasks in the order in which they ran. */
    private static List<Integer> runTimers(NavigableMap<Task, String> queue) {
        Random random = new Random(1);
        IntStream.range(0, 200).forEach(id -> queue.put(new Task(random.nextInt(1000), id), "job"));
        List<Integer> ran = new ArrayList<>();
        while (ran.size() < 3000) {
            Task task = queue.pollFirstEntry().getKey();
            ran.add(task.id);
            task.due += 1 + random.nextInt(1000);
            queue.put(task, "job");
        }
        return ran;
    }

    private static void onBothMaps(ConcurrentMvbt.Builder builder, Consumer<NavigableMap<Task, String>> check) {
        check.accept(builder.<Task, String>build(BY_DEADLINE).asMap());
        try (Transaction<Task, String> transaction =
                builder.<Task, String>buildTransactional(BY_DEADLINE).begin(Isolation.SERIALIZABLE)) {
            check.accept(transaction.asMap());
        }
    }

    @Test
    void firstRemovalIsRefusedWithItsCauseAndRemedy() {
        onBothMaps(ConcurrentMvbt.builder(), queue -> {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> runTimers(queue))
                    .withMessageContainingAll("Task.due can change", "copyKeys", "trustKeys");
            assertThat(queue).hasSize(200);
        });
    }

    @Test
    void mapThatCopiesKeysRunsTimersAsTheJdksDoes() {
        onBothMaps(
                ConcurrentMvbt.builder().capacity(10).copyKeys(Task::copy),
                queue -> assertThat(runTimers(queue)).isEqualTo(runTimers(new TreeMap<>(BY_DEADLINE))));
    }

    @Test
    void snapshotHandsOutCopiesToo() {
        ConcurrentMvbt<Task, String> map =
                ConcurrentMvbt.builder().copyKeys(Task::copy).build(BY_DEADLINE);
        map.put(new Task(1, 1), "job");

        try (Snapshot<Task, String> snapshot = map.snapshot()) {
            snapshot.forEach((task, job) -> task.due++);
            snapshot.scan(null, null).next().getKey().due++;
        }
        map.asMap().keySet().forEach(task -> task.due++);

        assertThat(map.get(new Task(1, 1))).isEqualTo("job");
    }

    @Test
    void brokenPromiseMakesAPollThrowAndNotSpin() {
        assertThatIllegalStateException()
                .isThrownBy(() -> runTimers(ConcurrentMvbt.builder()
                        .trustKeys()
                        .<Task, String>build(BY_DEADLINE)
                        .asMap()))
                .withMessageContainingAll("has changed its place", "copyKeys");
    }

    private static boolean canBeRemoved(Object key) {
        ConcurrentMvbt<Object, String> map =
                ConcurrentMvbt.builder().build(Comparator.comparing(System::identityHashCode));
        map.put(key, "value");
        try {
            return map.delete(key).applied();
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }

    @Test
    void keysAreJudgedByAllThatTheyHold() {
        assertThat(List.of(
                        1.5,
                        'c',
                        new UUID(1, 2),
                        BigDecimal.TEN,
                        Instant.EPOCH,
                        Path.of("a"),
                        new byte[1],
                        List.of(1, "a"),
                        new Box("a"),
                        new Box(null),
                        new Name("a", LocalDate.EPOCH, Isolation.SNAPSHOT, new byte[1])))
                .allMatch(ChangingKeysTest::canBeRemoved);
        assertThat(List.of(
                        new Task(1, 1),
                        new Box(new Task(1, 1)),
                        List.of(new Task(1, 1)),
                        new ArrayList<>(),
                        new BitSet(),
                        ByteBuffer.allocate(1),
                        new AtomicLong()))
                .noneMatch(ChangingKeysTest::canBeRemoved);
    }
}
