package org.cmvbt.kit.internal.interleaved;

import static org.cmvbt.Isolation.READ_COMMITTED;
import static org.cmvbt.Isolation.SERIALIZABLE;
import static org.cmvbt.Isolation.SNAPSHOT;

import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.Isolation;

/**
 * A script that shows an anomaly if every read finds what it says and no transaction meets a conflict. The keys {@code a}
 * and {@code b} start at 0 if it names them, and the others absent.
 *
 * <p>A step is a transaction's number and a call, with what a read must find. Transaction 0 is one for a single write, and
 * {@code wait} waits for all to end.
 *
 * @param name as reports have it
 * @param forbiddenFrom the weakest level that forbids it
 */
record AnomalyScript(String name, Isolation forbiddenFrom, String text) {
    /** Several for one anomaly are in order of length. */
    static final List<AnomalyScript> ALL = List.of(
            new AnomalyScript(
                    "dirty-write",
                    READ_COMMITTED,
                    "1 put a 1; 2 put a 2; 2 put b 2; 2 commit; 1 put b 1; 1 commit; wait; 3 get a 2; 3 get b 1; 3 commit"),
            new AnomalyScript("aborted-read", READ_COMMITTED, "1 put a 1; 2 get a 1; 1 rollback; 2 commit"),
            new AnomalyScript(
                    "intermediate-read", READ_COMMITTED, "1 put a 1; 2 get a 1; 1 put a 2; 1 commit; 2 commit"),
            new AnomalyScript(
                    "circular-information-flow",
                    READ_COMMITTED,
                    "1 put a 1; 2 put b 2; 1 get b 2; 2 get a 1; 1 commit; 2 commit"),
            new AnomalyScript(
                    "vanishing-transaction",
                    SNAPSHOT,
                    "1 put a 1; 2 get a 1; 2 get b 0; 1 put b 1; 1 commit; 2 commit"),
            new AnomalyScript("non-repeatable-read", SNAPSHOT, "1 get a 0; 0 put a 2; 1 get a 2; 1 commit"),
            new AnomalyScript("phantom", SNAPSHOT, "1 scan -; 0 put c 2; 1 scan c; 1 commit"),
            new AnomalyScript(
                    "lost-update", SNAPSHOT, "1 get a 0; 2 get a 0; 2 put a 2; 2 commit; 1 put a 1; 1 commit"),
            new AnomalyScript(
                    "lost-update", SNAPSHOT, "1 get a 0; 2 get a 0; 1 put a 1; 2 put a 2; 1 commit; 2 commit"),
            new AnomalyScript(
                    "lost-update", SNAPSHOT, "1 get a 0; 2 get a 0; 2 delete a; 2 commit; 1 put a 1; 1 commit"),
            new AnomalyScript(
                    "lost-insert", SNAPSHOT, "1 get c -; 2 get c -; 2 put c 2; 2 commit; 1 put c 1; 1 commit"),
            new AnomalyScript("read-skew", SNAPSHOT, "1 get a 0; 2 put a 2; 2 put b 2; 2 commit; 1 get b 2; 1 commit"),
            new AnomalyScript(
                    "write-skew", SERIALIZABLE, "1 get a 0; 2 get b 0; 1 put b 1; 2 put a 2; 1 commit; 2 commit"),
            new AnomalyScript(
                    "write-skew", SERIALIZABLE, "1 get a 0; 2 get b 0; 2 put a 2; 2 commit; 1 put b 1; 1 commit"),
            new AnomalyScript(
                    "predicate-write-skew",
                    SERIALIZABLE,
                    "1 scan -; 2 scan -; 1 put c 1; 2 put d 2; 1 commit; 2 commit"),
            new AnomalyScript(
                    "predicate-write-skew",
                    SERIALIZABLE,
                    "1 get c -; 2 get d -; 1 put d 1; 2 put c 2; 1 commit; 2 commit"),
            new AnomalyScript(
                    "read-only-anomaly",
                    SERIALIZABLE,
                    "1 get b 0; 0 put b 2; 2 get b 2; 2 get a 0; 2 commit; 1 put a 1; 1 commit"));

    /** Returns whether a store without transactions can run it. */
    boolean needsOnlySnapshots() {
        return !text.matches(".*[1-9] (put|delete).*");
    }

    /** Returns the steps for people to read, with the puts that come before them. */
    List<String> lines() {
        return steps().stream().map(AnomalyScript::line).toList();
    }

    private static String line(List<String> words) {
        if (words.size() == 1) {
            return "(all have ended)";
        }
        String who = words.get(0).equals("0") ? "alone: " : "T" + words.get(0) + ": ";
        String last = words.get(words.size() - 1);
        return who
                + switch (words.get(1)) {
                    case "put" -> "put " + words.get(2) + " = " + last;
                    case "get" -> "get " + words.get(2) + " -> " + (last.equals("-") ? "nothing" : last);
                    case "scan" -> "scan -> " + (last.equals("-") ? "no rows" : "row " + last);
                    default -> String.join(" ", words.subList(1, words.size()));
                };
    }

    /** Returns the steps as words, after a put for each key that must be there. */
    List<List<String>> steps() {
        Stream<String> setUp = Stream.of("a", "b")
                .filter(key -> (text + " ").matches(".* " + key + "[ ;].*"))
                .map(key -> "0 put " + key + " 0");
        return Stream.concat(setUp, Stream.of(text.split("; ")))
                .map(step -> List.of(step.split(" ")))
                .toList();
    }
}
