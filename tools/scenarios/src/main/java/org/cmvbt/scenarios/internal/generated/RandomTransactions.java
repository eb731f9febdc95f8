package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cmvbt.Isolation;
import org.cmvbt.Transaction;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.jspecify.annotations.Nullable;

/** Random transactions. */
record RandomTransactions(Dice dice, Hotspots spots) {
    /** One read or write in a transaction. */
    private record Action(String name, boolean writes, Function<Transaction<Integer, Integer>, Object> body) {}

    TransactionCall blind(int key, @Nullable Integer value) {
        return of(Isolation.READ_COMMITTED, false, List.of(write(key, value)));
    }

    TransactionCall writing(int keys) {
        return of(
                Isolation.READ_COMMITTED,
                false,
                Stream.generate(this::write).limit(keys).toList());
    }

    private Action write() {
        return write(dice.oneIn(4) ? spots.anywhere() : spots.key(), dice.oneIn(3) ? null : (Integer) spots.newValue());
    }

    TransactionCall any() {
        Isolation isolation =
                dice.of(Isolation.READ_COMMITTED, Isolation.SNAPSHOT, Isolation.SERIALIZABLE, Isolation.SERIALIZABLE);
        List<Action> actions = new ArrayList<>();
        for (int left = dice.of(0, 1, 1, 2, 4); left > 0; left--) {
            actions.add(write());
        }
        // Under READ_COMMITTED each read has a moment of its own, and the judge knows of just one.
        for (int left = isolation == Isolation.READ_COMMITTED ? 1 : dice.of(1, 1, 2); left > 0; left--) {
            actions.add(dice.between(0, actions.size()), read());
        }
        return of(isolation, dice.oneIn(3), actions);
    }

    private static TransactionCall of(Isolation isolation, boolean throughView, List<Action> actions) {
        return new TransactionCall(
                isolation,
                (throughView ? "asMap() " : "")
                        + actions.stream().map(Action::name).toList(),
                actions.stream().anyMatch(Action::writes),
                throughView,
                transaction -> actions.stream()
                        .map(action -> action.body().apply(transaction))
                        .toList());
    }

    private static Action write(int key, @Nullable Integer value) {
        return new Action(
                value == null ? "delete(" + key + ")" : "put(" + key + ", " + value + ")", true, transaction -> {
                    if (value == null) {
                        transaction.delete(key);
                    } else {
                        transaction.put(key, value);
                    }
                    return "";
                });
    }

    private Action read() {
        int key = spots.key();
        KeySpan span = spots.span();
        int value = spots.newValue();
        boolean isRead = !dice.oneIn(3);
        Action get = new Action(
                "get(" + key + ")", false, transaction -> Objects.requireNonNullElse(transaction.get(key), 0));
        return dice.of(
                get,
                get,
                new Action("scan" + span, false, transaction -> TransactionCall.rows(transaction, span, false)),
                new Action("backwards" + span, false, transaction -> TransactionCall.rows(transaction, span, true)),
                new Action("first" + span, false, transaction -> TransactionCall.first(transaction, span)),
                // The scan must not see the write, and has read nothing unless it is asked for a row.
                new Action(
                        "scan%s around put(%d, %d)%s".formatted(span, key, value, isRead ? "" : ", unread"),
                        true,
                        transaction -> {
                            Iterator<Map.Entry<Integer, Integer>> scan = transaction.scan(span.from(), span.to());
                            transaction.put(key, value);
                            List<Object> rows = new ArrayList<>();
                            while (isRead && scan.hasNext()) {
                                rows.add(scan.next());
                            }
                            return rows;
                        }));
    }
}
