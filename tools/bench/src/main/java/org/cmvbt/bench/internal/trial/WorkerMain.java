package org.cmvbt.bench.internal.trial;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The main class of a worker. Trials arrive serialized on standard input, and each is answered by one line. */
@SuppressWarnings("SystemOut") // Standard output is the pipe to the experiment.
public final class WorkerMain {
    /** Starts an answer, and sets it apart from whatever the JVM or a library prints. */
    public static final String ANSWER = "#readings";

    private WorkerMain() {}

    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            try {
                failure.printStackTrace();
            } finally {
                Runtime.getRuntime().halt(1);
            }
        });
        Session session = new Session();
        ExecutorService trials = Executors.newSingleThreadExecutor();
        // This thread only ever waits for input, so it notices at once if the experiment ends, however that happens.
        try (ObjectInputStream in = new ObjectInputStream(System.in)) {
            while (true) {
                Trial trial = (Trial) in.readObject();
                trials.execute(() -> answer(trial, session));
            }
        } catch (IOException endOfInput) {
            System.exit(0);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void answer(Trial trial, Session session) {
        StringBuilder line = new StringBuilder(ANSWER);
        try {
            trial.run(session)
                    .forEach(reading ->
                            line.append(' ').append(reading.value()).append(' ').append(reading.count()));
        } catch (Exception e) {
            throw new IllegalStateException(trial + " failed", e);
        }
        System.out.println(line);
    }
}
