package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import org.cmvbt.WriteResult;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Outcome.Row;
import org.cmvbt.shared.internal.report.Words;

/** Puts a failure into words. */
public final class FailureText {
    private static final int ROWS_SHOWN = 8;
    private static final int FRAMES_SHOWN = 8;

    private FailureText() {}

    static <S> Counterexample of(
            Target<S> target, Failure<S> failure, Repeats repeats, Duration timeout, boolean shrunkFully) {
        PlayedStep<S> last = failure.last();
        int focus = firstDifference(last);
        return new Counterexample(
                failure.finding(),
                target.source(),
                target.lines(failure),
                describe(last.expected(), focus),
                describe(last.outcome(), focus),
                stack(last.outcome()),
                repeats,
                repeats.failed() == 0
                        ? "// There is no test, since these steps did not fail again.\n"
                        : target.test(failure, timeout),
                target.save(failure),
                shrunkFully);
    }

    /** Returns a call in Java with what came of it. */
    public static Line line(String source, Outcome outcome) {
        if (outcome instanceof Outcome.Written written) {
            WriteResult<Long> result = written.result();
            return new Line(source, result.applied() ? "version " + result.version() : "rejected");
        } else if (outcome instanceof Outcome.Threw threw) {
            return new Line(source, threw.thrown().getClass().getSimpleName());
        }
        return new Line(source, outcome instanceof Outcome.Returned ? "" : describe(outcome, 0));
    }

    private static String describe(Expectation expectation, int focus) {
        Outcome usual = expectation.usual();
        if (usual != null) {
            return describe(usual, focus);
        } else if (expectation instanceof Expectation.Described described) {
            return described.words();
        } else if (expectation instanceof Expectation.Refusal refusal) {
            return refusal.type().getName();
        } else if (expectation instanceof Expectation.AppliedWrite write) {
            return "applied, version above " + write.above().version() + ", previous " + write.previous();
        } else if (expectation instanceof Expectation.NewestSnapshot snapshot) {
            return "a snapshot at version " + snapshot.atLeast().version() + " or later";
        }
        Expectation.PastSnapshot past = (Expectation.PastSnapshot) expectation;
        return "a snapshot at version " + past.version() + (past.mayBeGone() ? ", or VersionReclaimedException" : "");
    }

    private static String describe(Outcome outcome, int focus) {
        if (outcome instanceof Outcome.Value value) {
            return String.valueOf(value.value());
        } else if (outcome instanceof Outcome.Rows rows) {
            return describe(rows.rows(), focus);
        } else if (outcome instanceof Outcome.Written written) {
            WriteResult<Long> result = written.result();
            return (result.applied() ? "applied" : "rejected") + ", version " + result.version() + ", previous "
                    + result.previous();
        } else if (outcome instanceof Outcome.Opened opened) {
            return "a snapshot at version " + opened.version();
        } else if (outcome instanceof Outcome.Threw threw) {
            return Words.printable(threw.thrown().toString());
        } else if (outcome instanceof Outcome.Conflict) {
            return "a conflict";
        } else if (outcome instanceof Outcome.Unanswered) {
            return "no answer";
        } else if (outcome instanceof Outcome.Waited waited) {
            Outcome later = waited.later().getNow(waited);
            return later instanceof Outcome.Waited || later instanceof Outcome.Returned
                    ? "waits"
                    : "waits, then " + describe(later, focus);
        } else if (outcome instanceof Outcome.Broke broke) {
            return broke.rule() + ". " + broke.explanation();
        }
        return outcome instanceof Outcome.Hung ? "the call did not return" : "a normal return";
    }

    /** Shows a long list only around the row that matters. */
    private static String describe(List<Row> rows, int focus) {
        if (rows.size() <= ROWS_SHOWN) {
            return rows.toString();
        }
        int from = Math.max(0, focus - 2);
        int to = Math.min(rows.size(), from + ROWS_SHOWN);
        String shown = String.join(
                ", ", rows.subList(from, to).stream().map(Row::toString).toList());
        return "[" + (from > 0 ? "..., " : "") + shown + (to < rows.size() ? ", ..." : "") + "] (" + rows.size()
                + " rows)";
    }

    /** Returns the index of the first row that is wrong, or 0 if the call has no rows. */
    public static int firstDifference(PlayedStep<?> call) {
        int index = 0;
        if (call.expected().usual() instanceof Outcome.Rows expected && call.outcome() instanceof Outcome.Rows actual) {
            while (index < Math.min(expected.rows().size(), actual.rows().size())
                    && expected.rows().get(index).equals(actual.rows().get(index))) {
                index++;
            }
        }
        return index;
    }

    private static List<String> stack(Outcome outcome) {
        List<StackTraceElement> frames = List.of();
        if (outcome instanceof Outcome.Threw threw && threw.thrown() instanceof StoreEndedException ended) {
            return ended.lastWords();
        } else if (outcome instanceof Outcome.Threw threw) {
            frames = List.of(threw.thrown().getStackTrace());
        } else if (outcome instanceof Outcome.Hung hung) {
            // Where the fuzzer waits for another process or thread, its stack says nothing of the store.
            boolean elsewhere = hung.stack().stream()
                    .anyMatch(frame ->
                            frame.getClassName().matches("org\\.cmvbt\\.kit\\.internal\\.(line|interleaved)\\..*"));
            frames = elsewhere ? List.of() : hung.stack();
        } else if (outcome instanceof Outcome.Broke broke) {
            return broke.lines();
        }
        return frames.stream()
                .takeWhile(frame -> !frame.getClassName().matches("org\\.cmvbt\\..*\\.internal\\..*(Player|Client)"))
                .limit(FRAMES_SHOWN)
                .map(frame -> "at " + Words.printable(frame.toString()))
                .toList();
    }
}
