package org.cmvbt.bench.internal.experiment;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.Trial;
import org.cmvbt.bench.internal.trial.WorkerMain;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/** A worker's JVM, as the experiment sees it. It ends when its input does, so it cannot outlive this process. */
final class Worker implements AutoCloseable {
    private final String name;
    private final Consumer<String> remarks;
    private final ChildJvm jvm = new ChildJvm();
    private final Process process;
    private final ObjectOutputStream requests;
    private final BufferedReader answers;

    /** The last stray line that was not indented, which in a stack trace is the first cause. */
    private String lastWords = "";

    /** Starts a JVM with a heap of fixed size whose pages are touched beforehand. Its stray output goes to remarks. */
    Worker(String name, int heapMegabytes, List<String> jvmOptions, Consumer<String> remarks) {
        this.name = name;
        this.remarks = remarks;
        try {
            process = jvm.options(
                            List.of("-Xms" + heapMegabytes + "m", "-Xmx" + heapMegabytes + "m", "-XX:+AlwaysPreTouch"))
                    // A full collection then leaves no garbage behind, which would count as a contender's memory.
                    .options(List.of("-XX:MarkSweepDeadRatio=0"))
                    .options(jvmOptions)
                    .start(ChildJvm.ownClassPath(), WorkerMain.class.getName(), List.of());
            requests = new ObjectOutputStream(process.getOutputStream());
        } catch (IOException e) {
            jvm.close();
            throw new NoVerdictException("cannot start a JVM for " + name + ": " + e.getMessage());
        }
        answers = process.inputReader();
    }

    List<Reading> run(Trial trial) {
        send(trial);
        return receive();
    }

    void send(Trial trial) {
        try {
            requests.writeObject(trial);
            requests.flush();
        } catch (IOException e) {
            remainingOutput().forEach(this::remark);
            throw stopped();
        }
    }

    List<Reading> receive() {
        for (String line = readLine(); line != null; line = readLine()) {
            if (line.startsWith(WorkerMain.ANSWER)) {
                String[] words = line.split(" ", -1);
                return IntStream.range(0, words.length / 2)
                        .mapToObj(i ->
                                new Reading(Double.parseDouble(words[2 * i + 1]), Long.parseLong(words[2 * i + 2])))
                        .toList();
            }
            remark(line);
        }
        throw stopped();
    }

    /** Waits for the JVM to end by itself, and returns what it printed. */
    List<String> remainingOutput() {
        return Stream.iterate(readLine(), Objects::nonNull, line -> readLine()).toList();
    }

    private @Nullable String readLine() {
        try {
            return answers.readLine();
        } catch (IOException e) {
            return null;
        }
    }

    private void remark(String line) {
        remarks.accept(name + " says: " + line);
        if (!line.isEmpty() && !Character.isWhitespace(line.charAt(0))) {
            lastWords = line;
        }
    }

    private NoVerdictException stopped() {
        return new NoVerdictException("the JVM for " + name + " stopped with status "
                + process.onExit().join().exitValue()
                + (lastWords.isEmpty() ? "" : ". It last said: " + lastWords));
    }

    @Override
    public void close() {
        try (jvm) {
            requests.close();
            remainingOutput().forEach(this::remark);
        } catch (IOException alreadyGone) {
            // Closing the JVM is all that is left to do.
        }
    }
}
