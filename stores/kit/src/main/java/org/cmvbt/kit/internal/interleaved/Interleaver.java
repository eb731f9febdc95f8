package org.cmvbt.kit.internal.interleaved;

import static java.util.Objects.requireNonNull;
import static java.util.function.Function.identity;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.Store;
import org.cmvbt.kit.StoreTransaction;
import org.cmvbt.kit.View;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.concurrent.StoreClient;
import org.cmvbt.kit.internal.sequential.StorePlayer;
import org.cmvbt.kit.internal.sequential.StoreStep;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.model.internal.fuzz.Fuzzer;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.UnusableMapException;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * Makes the steps of several transactions one by one, each transaction on a thread of its own. If a step does not return
 * soon, it is taken to wait for a lock, and the script goes on with the others. A step that was only slow makes another
 * interleaving than was meant, and never a false alarm, since the history has the true times.
 */
final class Interleaver {
    private static final Outcome RETURNED = new Outcome.Returned();
    private static final int DURATIONS_KEPT = 8;
    private static final Duration PATIENCE_WITH_WORK = Duration.ofMillis(500);

    private record Turn(StoreStep step, CompletableFuture<Outcome> outcome) {}

    private final AnyStore store;
    private final Duration leastPatience;
    private final long origin = System.nanoTime();
    private final Deque<Long> lastNanos = new ArrayDeque<>(List.of(0L));
    private final List<Actor> actors = new ArrayList<>();
    private final Map<Integer, Actor> byId = new HashMap<>();
    private @Nullable Actor lastWaited;

    /** A step gets {@code leastPatience} to return, and more on a store that is slow. */
    Interleaver(AnyStore store, Duration leastPatience) {
        this.store = store;
        this.leastPatience = leastPatience;
    }

    Outcome play(StoreStep step) throws InterruptedException {
        boolean begins = step instanceof StoreStep.Open || step.id() == StoreStep.ALONE;
        Actor actor = begins ? new Actor(step) : requireNonNull(byId.get(step.id()));
        CompletableFuture<Outcome> outcome = begins ? start(actor) : actor.take(step);
        long start = System.nanoTime();
        // Nothing can have freed a transaction that was found waiting at the step before.
        long patience = running().size() < 2 ? Long.MAX_VALUE : actor.equals(lastWaited) ? 0 : patience();
        lastWaited = null;
        if (!returns(outcome, patience, actor)) {
            lastWaited = actor;
            return new Outcome.Waited(outcome);
        }
        lastNanos.add(System.nanoTime() - start);
        if (lastNanos.size() > DURATIONS_KEPT) {
            lastNanos.remove();
        }
        return outcome.join();
    }

    /**
     * An adapter's thread that is at work gets far longer than one that sleeps, so that two calls overlap only if one
     * waits. A store that is not made for threads then passes too. One of the kit's own may wait in a socket or in native code.
     */
    private boolean returns(CompletableFuture<Outcome> outcome, long patience, Actor actor)
            throws InterruptedException {
        BooleanSupplier overdue = Fuzzer.after(PATIENCE_WITH_WORK);
        while (!completes(outcome, patience)) {
            boolean works = !actor.isInTheStore
                    || (!(store instanceof BuiltIn) && actor.thread.getState() == Thread.State.RUNNABLE);
            if (patience == 0 || !works || overdue.getAsBoolean()) {
                return outcome.isDone();
            }
        }
        return true;
    }

    private CompletableFuture<Outcome> start(Actor actor) {
        actors.add(actor);
        byId.put(actor.first.step().id(), actor);
        if (running().size() > 1) {
            running().forEach(each -> each.client.accompany());
        }
        actor.thread.start();
        return actor.first.outcome().applyToEither(actor.end, identity());
    }

    /** It goes by the slower of the last steps but not the slowest, which may have waited for a lock after all. */
    private long patience() {
        long slow = lastNanos.stream().sorted().toList().get(lastNanos.size() * 3 / 4);
        return leastPatience.toNanos() + 4 * slow;
    }

    private List<Actor> running() {
        return actors.stream().filter(actor -> !actor.end.isDone()).toList();
    }

    /** Rolls back what is open, and waits for all to end. Returns false if several still wait for each other after so long. */
    boolean finish(Duration deadlockTime) throws InterruptedException {
        for (Actor actor : running()) {
            returns(actor.take(new StoreStep.Close(0)), patience(), actor);
        }
        CompletableFuture<Void> all =
                CompletableFuture.allOf(actors.stream().map(actor -> actor.end).toArray(CompletableFuture<?>[]::new));
        return completes(all, deadlockTime.toNanos()) || (running().size() < 2 && completes(all, Long.MAX_VALUE));
    }

    /** Returns how the transactions that have ended did so. */
    List<Outcome> ends() {
        return actors.stream()
                .filter(actor -> actor.end.isDone())
                .map(actor -> actor.end.join())
                .toList();
    }

    /** Returns the clients of the transactions so far, and forgets them. */
    List<StoreClient> takeClients() {
        List<StoreClient> clients = actors.stream().map(actor -> actor.client).toList();
        actors.clear();
        byId.clear();
        return clients;
    }

    /** Looks up keys in a transaction of its own, once all others have ended, and returns how that ended. */
    Outcome lookUp(Collection<Bytes> keys) throws InterruptedException {
        int id = Integer.MAX_VALUE;
        play(new StoreStep.Open(id, true));
        for (Bytes key : keys) {
            play(new StoreStep.Get(id, key));
        }
        return play(new StoreStep.Commit(id));
    }

    /** Returns an outcome, unless it was thrown for a reason that says nothing of the store: that is thrown on. */
    static Outcome ofTheStore(Outcome outcome) {
        Throwable thrown = outcome instanceof Outcome.Threw threw ? threw.thrown() : null;
        if (thrown instanceof NoVerdictException || thrown instanceof UnusableMapException) {
            throw (RuntimeException) thrown;
        } else if (thrown instanceof OutOfMemoryError || thrown instanceof LinkageError) {
            throw (Error) thrown;
        }
        return outcome;
    }

    private static boolean completes(Future<?> future, long nanos) throws InterruptedException {
        try {
            future.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IllegalStateException("an actor ends with an outcome, whatever the store throws", e);
        }
    }

    /** One transaction or snapshot. Once it has ended, that is the outcome of all its further steps. */
    private final class Actor {
        final StoreClient client = new StoreClient(store, 0, origin, new Fuzzer.Progress() {});
        final BlockingQueue<Turn> turns = new LinkedBlockingQueue<>();
        final CompletableFuture<Outcome> end = new CompletableFuture<>();
        final Thread thread = new Thread(this::live, "cmvbt-transaction");
        final Turn first;
        volatile boolean isInTheStore;

        Actor(StoreStep first) {
            this.first = new Turn(first, new CompletableFuture<>());
            thread.setDaemon(true);
        }

        CompletableFuture<Outcome> take(StoreStep step) {
            Turn turn = new Turn(step, new CompletableFuture<>());
            CompletableFuture<Outcome> outcome = turn.outcome().applyToEither(end, identity());
            turns.add(turn);
            return outcome;
        }

        void live() {
            isInTheStore = true;
            try {
                if (first.step() instanceof StoreStep.Write write && store instanceof Store) {
                    client.write(write.key(), write.value());
                    end.complete(RETURNED);
                } else {
                    end.complete(client.visit(this::takeTurns) ? RETURNED : new Outcome.Conflict());
                }
            } catch (Throwable thrown) {
                end.complete(new Outcome.Threw(thrown));
            }
        }

        private boolean takeTurns(View view) throws Exception {
            if (first.step() instanceof StoreStep.Write) {
                make(first.step(), view);
                return true;
            }
            Turn turn = first;
            while (!(turn.step() instanceof StoreStep.Commit || turn.step() instanceof StoreStep.Close)) {
                Outcome outcome = make(turn.step(), view);
                isInTheStore = false;
                turn.outcome().complete(outcome);
                turn = turns.take();
                isInTheStore = true;
            }
            return turn.step() instanceof StoreStep.Commit;
        }

        private Outcome make(StoreStep step, View view) throws Exception {
            if (step instanceof StoreStep.Get get) {
                return new Outcome.Value(client.get(view, get.key()));
            } else if (step instanceof StoreStep.Scan scan) {
                return StorePlayer.rows(client.scan(view, scan.range(), scan.limit()));
            } else if (step instanceof StoreStep.Write write) {
                client.write((StoreTransaction) view, write.key(), write.value());
            }
            return RETURNED;
        }
    }
}
