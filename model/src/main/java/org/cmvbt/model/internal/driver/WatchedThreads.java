package org.cmvbt.model.internal.driver;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.cmvbt.shared.internal.process.Watchdog;
import org.cmvbt.shared.internal.report.Words;

/** Threads that start together, and are waited for, though never for ever. */
public final class WatchedThreads {

    private static final int FRAMES_SHOWN = 6;
    private static final int PLACES_SHOWN = 5;

    /** What the watchdog asks of a thread. The frames above those of this object's class are the map's own. */
    public interface Caller {
        /** Returns a number that grows with each call on the map. */
        long calls();

        String lastCall();
    }

    /** What a thread does. */
    public interface Work {
        void run() throws Exception;
    }

    private record Member(Thread thread, Caller client) {}

    private record Crash(Thread thread, Caller client, Throwable thrown) {}

    private final Runnable cancel;
    private final Duration patience;
    private final List<Member> members = new ArrayList<>();
    private final CountDownLatch start = new CountDownLatch(1);
    private final AtomicReference<Crash> firstCrash = new AtomicReference<>();

    /** After a failure, {@code cancel} is run to tell the other threads to leave. */
    public WatchedThreads(Runnable cancel, Duration patience) {
        this.cancel = cancel;
        this.patience = patience;
    }

    public void add(String name, Caller client, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        start.await();
                        work.run();
                    } catch (Throwable thrown) {
                        firstCrash.compareAndSet(null, new Crash(Thread.currentThread(), client, thrown));
                    }
                },
                name);
        // A thread that spins in a broken map cannot be stopped, and must not keep the JVM alive.
        thread.setDaemon(true);
        members.add(new Member(thread, client));
    }

    /** Runs all threads to their end, and calls {@code onTick} from this thread meanwhile. */
    public void run(Runnable onTick) throws MapFailure, InterruptedException {
        boolean finished = false;
        try {
            members.forEach(member -> member.thread().start());
            start.countDown();
            watch(onTick);
            finished = true;
        } finally {
            if (!finished) {
                cancel.run();
                members.forEach(member -> member.thread().interrupt());
            }
        }
    }

    private void watch(Runnable onTick) throws MapFailure, InterruptedException {
        for (Member member : members) {
            Watchdog.Work endOrCrash = millis -> {
                onTick.run();
                return Watchdog.endOf(member.thread()).isOverWithin(millis) || firstCrash.get() != null;
            };
            if (Watchdog.hangs(
                    endOrCrash,
                    () -> members.stream().mapToLong(m -> m.client().calls()).sum(),
                    () -> patience)) {
                throw new MapFailure(
                        "The map hangs: no call has returned for " + patience.toMillis() / 1000.0 + " s."
                                + threadsInTheMap(),
                        null);
            }
            reportCrash();
        }
    }

    private void reportCrash() throws MapFailure {
        Crash crash = firstCrash.get();
        if (crash == null) {
            return;
        }
        if (crash.thrown() instanceof OutOfMemoryError noVerdict) {
            throw noVerdict;
        }
        members.removeIf(member -> member.thread().equals(crash.thread()));
        throw new MapFailure(
                crash.thread().getName() + " failed in " + crash.client().lastCall() + ": "
                        + Words.printable(crash.thrown().toString())
                        + frames(crash.thrown().getStackTrace(), crash.client()) + threadsInTheMap(),
                crash.thrown());
    }

    /** Describes the threads that are inside a call. Those that stand at the same place are told as one. */
    private String threadsInTheMap() {
        Map<String, List<Member>> places = new LinkedHashMap<>();
        for (Member member : members) {
            StackTraceElement[] stack = member.thread().getStackTrace();
            if (Arrays.stream(stack).anyMatch(frame -> isOf(member.client(), frame))) {
                places.computeIfAbsent(frames(stack, member.client()), place -> new ArrayList<>())
                        .add(member);
            }
        }
        StringBuilder text = new StringBuilder();
        places.entrySet().stream().limit(PLACES_SHOWN).forEach(place -> {
            Member first = place.getValue().get(0);
            int others = place.getValue().size() - 1;
            text.append("\n%s is in %s%s%s"
                    .formatted(
                            first.thread().getName(),
                            first.client().lastCall(),
                            others == 0 ? "" : ", with " + others + " more at the same place",
                            place.getKey()));
        });
        if (places.size() > PLACES_SHOWN) {
            text.append("\nOther threads are at ")
                    .append(places.size() - PLACES_SHOWN)
                    .append(" more places.");
        }
        return text.toString();
    }

    private static String frames(StackTraceElement[] stack, Caller client) {
        return Arrays.stream(stack)
                .takeWhile(frame -> !isOf(client, frame))
                .dropWhile(frame -> frame.getClassName().matches("(java|jdk)\\..*"))
                .limit(FRAMES_SHOWN)
                .map(frame -> "\n    at " + frame)
                .collect(joining());
    }

    private static boolean isOf(Caller client, StackTraceElement frame) {
        return frame.getClassName().equals(client.getClass().getName());
    }
}
