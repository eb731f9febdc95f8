package org.cmvbt.jepsen.internal.format;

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
import org.cmvbt.jepsen.internal.register.RegisterAccess;
import org.cmvbt.jepsen.internal.register.RegisterJudge;
import org.cmvbt.jepsen.internal.transaction.AmbiguousWriteException;
import org.cmvbt.jepsen.internal.transaction.Level;
import org.cmvbt.jepsen.internal.transaction.RecordedTransaction;
import org.cmvbt.jepsen.internal.transaction.TransactionJudge;
import org.jspecify.annotations.Nullable;

/** A history that was read from Jepsen's format, and remembers the lines of each call. Calls are numbered from 1. */
public final class JepsenFile {
    private final List<Span> spans;
    private final List<ClientCall<RegisterAccess>> accesses;
    private final List<ClientCall<RecordedTransaction>> transactions;
    private final List<String> warnings = new ArrayList<>();

    /**
     * Reads a whole history, of registers or of transactions.
     *
     * @throws MalformedTextException if an event is malformed or out of turn, if there is none, or if the file is ambiguous
     */
    public JepsenFile(TextLines text, JepsenSyntax syntax, Interpretation interpretation) throws IOException {
        Sorter sorter = new Sorter();
        Pairing pairing = new Pairing(sorter);
        switch (syntax) {
            case EDN -> EdnEvents.read(text, pairing);
            case JSON -> JsonEvents.read(text, pairing);
            case LOG -> {
                long others = LogEvents.read(text, pairing);
                if (others > 0) {
                    warnings.add(
                            String.format(Locale.ROOT, "Lines of the log that were not read as events: %,d.", others));
                }
            }
        }
        pairing.finish(interpretation.order(), warnings);
        spans = pairing.spans;
        accesses = sorter.onRegisters.finish(pairing.order, interpretation.independentKeys(), warnings);
        transactions = sorter.transactions.finish(pairing.order);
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
     * @throws MalformedTextException if transactions do not write unique values, or lack the processes that the level needs
     */
    public Judgement judge(Level level, Budget budget) throws MalformedTextException {
        if (!hasTransactions()) {
            return RegisterJudge.judge(accesses, budget);
        }
        if (level.keepsSessions() && spans.get(0).session == 0) {
            throw new MalformedTextException(
                    spans.get(0).firstLine, level.id() + " needs to know the process of each event");
        }
        try {
            return TransactionJudge.judge(transactions, level, TransactionCalls::compareKeys, budget);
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

    /** Hands each call to the collector of its kind, of which a file has one. */
    private static final class Sorter implements Pairing.Sink {
        final RegisterCalls onRegisters = new RegisterCalls();
        final TransactionCalls transactions = new TransactionCalls();
        private long lineOnRegister;
        private long lineOfTransaction;

        @Override
        public void accept(Span span, JepsenEvent invocation, @Nullable JepsenEvent completion)
                throws MalformedTextException {
            Object value = invocation.get("value") == null && completion != null
                    ? completion.get("value")
                    : invocation.get("value");
            if (TransactionCalls.isOne(invocation.function, value)) {
                transactions.add(span, invocation, completion);
                lineOfTransaction = span.firstLine;
            } else if (RegisterCalls.isOne(invocation)) {
                onRegisters.add(span, invocation, completion);
                lineOnRegister = span.firstLine;
            } else {
                throw invocation.unknownFunction();
            }
            if (lineOfTransaction != 0 && lineOnRegister != 0) {
                throw invocation.malformed(
                        "the file has both transactions, as on line %s, and calls on registers, as on line %s; write those as transactions of one step"
                                .formatted(lineOfTransaction, lineOnRegister));
            }
        }
    }
}
