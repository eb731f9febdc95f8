package org.cmvbt.jepsen.internal.format;

import static java.util.Comparator.comparingInt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.cmvbt.formats.internal.text.MalformedTextException;
import org.cmvbt.formats.internal.text.TextLines;
import org.cmvbt.jepsen.internal.call.Budget;
import org.cmvbt.jepsen.internal.call.ClientCall;
import org.cmvbt.jepsen.internal.call.Judgement;
import org.cmvbt.jepsen.internal.format.Pairing.Span;
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.register.RegisterJudge;
import org.cmvbt.jepsen.internal.transaction.AmbiguousWriteException;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.TransactionJudge;
import org.jspecify.annotations.Nullable;

/** A history that was read from Jepsen's format, and remembers the lines of each call. Calls are numbered from 1. */
public final class JepsenFile {
    /** Whether its value has a key in it shows only once the whole file is read. */
    private record RegisterCall(
            Span span, JepsenEvent invocation, @Nullable JepsenEvent completion) {}

    private record TransactionCall(Span span, RecordedTransaction transaction) {}

    private final List<Span> spans;
    private final List<ClientCall<RegisterAccess>> accesses = new ArrayList<>();
    private final List<ClientCall<RecordedTransaction>> transactions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private JepsenFile(List<Span> spans) {
        this.spans = spans;
    }

    /**
     * Reads a whole history, of registers or of transactions.
     *
     * @throws MalformedTextException if an event is malformed or out of turn, or if there is none
     */
    public static JepsenFile read(TextLines text, JepsenSyntax syntax) throws IOException {
        return new Reading().of(text, syntax);
    }

    /** Returns the calls, in the order of their invocations. */
    public List<? extends ClientCall<?>> calls() {
        return hasTransactions() ? transactions : accesses;
    }

    public boolean hasTransactions() {
        return !transactions.isEmpty();
    }

    /** Returns what a user should know of how the file was understood. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Hands the calls to the judge for their kind. The level is that of transactions.
     *
     * @throws MalformedTextException if transactions do not write unique values
     */
    public Judgement judge(Level level, Budget budget) throws MalformedTextException {
        try {
            return hasTransactions()
                    ? TransactionJudge.judge(transactions, level, Actions::compareKeys, budget)
                    : RegisterJudge.judge(accesses, budget);
        } catch (AmbiguousWriteException e) {
            throw new MalformedTextException(
                    spans.get(e.second - 1).firstLine,
                    e.getMessage() + "; the other write is on line " + spans.get(e.first - 1).firstLine);
        }
    }

    /** Returns the lines on which a call's invocation and its completion begin. */
    public LongStream lines(ClientCall<?> call) {
        Span span = spans.get(call.number() - 1);
        return LongStream.of(span.firstLine, span.lastLine).distinct();
    }

    /** Returns those lines in words. */
    public String place(ClientCall<?> call) {
        long[] lines = lines(call).toArray();
        return lines.length == 1 ? "line " + lines[0] : "lines " + lines[0] + " and " + lines[1];
    }

    /** What is kept only while a file is read. */
    private static final class Reading {
        private final Actions actions = new Actions();
        private final Pairing pairing = new Pairing(this::add);
        private final List<RegisterCall> onRegisters = new ArrayList<>();
        private final List<TransactionCall> transactions = new ArrayList<>();

        JepsenFile of(TextLines text, JepsenSyntax syntax) throws IOException {
            JepsenFile file = new JepsenFile(pairing.spans);
            switch (syntax) {
                case EDN -> EdnEvents.read(text, pairing);
                case JSON -> JsonEvents.read(text, pairing);
                case LOG -> {
                    long others = LogEvents.read(text, pairing);
                    if (others > 0) {
                        file.warnings.add(String.format(
                                Locale.ROOT, "Lines of the log that were not read as events: %,d.", others));
                    }
                }
            }
            pairing.finish();
            if (pairing.goesByTime()) {
                file.warnings.add(
                        "The file lists one process after another, so its events were ordered by their times.");
            }
            boolean keyed = isKeyed();
            for (RegisterCall call : onRegisters) {
                file.accesses.add(
                        pairing.call(call.span(), actions.access(call.invocation(), call.completion(), keyed)));
            }
            transactions.forEach(call -> file.transactions.add(pairing.call(call.span(), call.transaction())));
            file.accesses.sort(comparingInt(ClientCall::number));
            file.transactions.sort(comparingInt(ClientCall::number));
            return file;
        }

        private void add(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion)
                throws MalformedTextException {
            if (Actions.isTransaction(invocation)) {
                RecordedTransaction steps =
                        actions.transaction(completion == null ? invocation : completion, completion != null);
                transactions.add(new TransactionCall(span, steps));
            } else if (Actions.isOnRegister(invocation)) {
                onRegisters.add(new RegisterCall(span, invocation, completion));
            } else {
                throw Actions.unknownFunction(invocation);
            }
            if (!transactions.isEmpty() && !onRegisters.isEmpty()) {
                throw invocation.malformed(
                        "the file has both transactions, as on line %s, and calls on registers, as on line %s; write those as transactions of one step"
                                .formatted(
                                        transactions.get(0).span().firstLine,
                                        onRegisters.get(0).span().firstLine));
            }
        }

        /** Where pairs may be values as well as keys with values, it takes them for the latter, which asks less. */
        private boolean isKeyed() {
            return onRegisters.stream().anyMatch(call -> Actions.isKeyed(call.invocation()))
                    || onRegisters.stream().allMatch(call -> switch (JepsenEvent.word(
                            call.invocation().get("f"))) {
                        case "read" -> call.completion() == null || Actions.hasPair(call.completion());
                        case "write" -> Actions.hasPair(call.invocation());
                        default -> false;
                    });
        }
    }
}
