package org.cmvbt.scenarios.internal.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.model.internal.history.Operation.Scan.Source;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.KeySpan;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.cmvbt.scenarios.internal.Overflows;
import org.cmvbt.scenarios.internal.SnapshotCall;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.cmvbt.scenarios.internal.Walk;
import org.jspecify.annotations.Nullable;

/** Random calls of the whole API. The writes of a race all go through one of its three faces, since each has its own judge. */
final class RandomCalls {
    /** A way to write to a tree. */
    enum Face {
        VERSIONED,
        LIVE,
        TRANSACTIONAL
    }

    /** A compaction visits every leaf, and the scheduler takes a very long call for an endless one. */
    private static final int MOST_ROWS_TO_COMPACT = 60;

    private static final int NO_SLOT = -1;

    private static final List<Step> FAILING_STEPS = List.of(
            Step.PIN,
            Step.READ_STATUS,
            Step.READ_STATUS,
            Step.LATCH,
            Step.LATCH,
            Step.NEW_VERSION,
            Step.NEW_VERSION,
            Step.APPEND,
            Step.APPEND,
            Step.ALLOCATE,
            Step.REUSE,
            Step.COMMIT,
            Step.COMMIT_ROOT,
            Step.COMMIT_FAILED,
            Step.RETIRE,
            Step.BURY,
            Step.CLEAR,
            Step.READ_PIN);

    private final Dice dice;
    private final Hotspots spots;
    private final Face face;
    private final RandomLiveCalls live;
    private final RandomTransactions transactions;

    /** A race that has every kind of call has too little of each, so some go without these. */
    private final boolean fails;

    private final boolean compacts;

    /** The slots that the preparation has filled, and those of the thread that is being written. */
    private final List<Integer> snapshots = new ArrayList<>();

    private final List<Integer> unfinished = new ArrayList<>();
    private int slots;
    private boolean isHandedOver;

    RandomCalls(Dice dice, Hotspots spots, Face face, NumberedKeys keys) {
        this.dice = dice;
        this.spots = spots;
        this.face = face;
        live = new RandomLiveCalls(dice, spots, keys);
        transactions = new RandomTransactions(dice, spots);
        fails = dice.oneIn(face == Face.TRANSACTIONAL ? 2 : 4);
        compacts = dice.oneIn(3);
    }

    // For the preparation

    /** What comes once the tree has its rough shape. */
    List<Call> opening() {
        isHandedOver = face == Face.TRANSACTIONAL;
        return isHandedOver ? List.of(dice.oneIn(4) ? close() : open(), new TransactionCall.TakeOver()) : List.of();
    }

    /** A write that is sure to take effect. */
    Call settled(int key, boolean deleting) {
        Integer value = deleting ? null : spots.newValue();
        spots.set(key, value);
        if (isHandedOver) {
            return transactions.blind(key, value);
        }
        return value == null ? Call.delete(key) : Call.put(key, value);
    }

    /** Something to do between two writes. */
    Call interlude() {
        int kind = dice.between(0, 7);
        if (kind == 0 && compacts) {
            return compaction();
        } else if (isHandedOver && fails && dice.oneIn(3)) {
            return failingCommit();
        } else if (kind == 1 && fails) {
            return failing(settled(spots.key(), false));
        } else if (kind <= 3 && (snapshots.size() > 1 || dice.oneIn(3))) {
            return close();
        } else if (!isHandedOver) {
            return kind <= 1 ? read() : open();
        } else if (!unfinished.isEmpty() && dice.oneIn(4)) {
            return new TransactionCall.Finish(unfinished.remove(0));
        }
        unfinished.add(++slots);
        return new TransactionCall.Begin(slots, transactions.any());
    }

    /** Something to do many times over. */
    Supplier<Call> habit() {
        int key = spots.key();
        return switch (dice.between(isHandedOver ? 2 : 0, 3)) {
            case 0 -> Call.SnapshotVersion::new;
            case 1 -> () -> dice.oneIn(8) ? open() : settled(key, false);
            case 2 -> () -> settled(key, false);
            default -> () -> settled(dice.oneIn(2) ? spots.key() : spots.anywhere(), dice.oneIn(5));
        };
    }

    // For the race

    /** A few calls of any kind, for one thread. */
    List<Call> several(int count) {
        int shared = snapshots.size();
        List<Call> calls = new ArrayList<>();
        while (calls.size() < count) {
            calls.add(perhapsFailing(any()));
        }
        snapshots.subList(shared, snapshots.size()).clear();
        return calls;
    }

    /** Closes the snapshots of the preparation, or most of them, so that their nodes can be reused. */
    List<Call> closings() {
        return snapshots.stream()
                .filter(slot -> !dice.oneIn(4))
                .<Call>map(SnapshotCall.Close::new)
                .toList();
    }

    Call perhapsFailing(Call call) {
        return fails && !(call instanceof Call.Failing) && dice.oneIn(call.writes() ? 3 : 6) ? failing(call) : call;
    }

    /** The same for a call whose steps are known, so that one in the middle of a merge is as likely to fail as any. */
    Call perhapsFailing(Call call, List<Step> steps) {
        if (!fails || steps.isEmpty() || dice.oneIn(3)) {
            return call;
        }
        // There is little to back out of before a latch is taken.
        int from = dice.oneIn(4) ? 0 : Math.max(0, steps.indexOf(Step.LATCH));
        Step step = dice.of(steps.stream()
                .skip(from)
                .filter(next -> from == 0 || !next.name().startsWith("READ"))
                .distinct()
                .toList());
        int spared = dice.oneIn(2) ? 0 : dice.between(0, Collections.frequency(steps, step) - 1);
        return new Call.Failing(call, new Overflows.Plan(step, spared, dice.oneIn(3)));
    }

    /** A put, or without a value a delete. */
    Call write(int key, @Nullable Integer value) {
        return switch (face) {
            case VERSIONED -> value == null ? Call.delete(key) : Call.put(key, value);
            case LIVE -> live.blind(key, value);
            case TRANSACTIONAL -> transactions.blind(key, value);
        };
    }

    /** A read that goes from one key to its neighbour, or back. */
    Call across(int below, int above) {
        KeySpan span = new KeySpan(below, above + 1);
        return switch (face) {
            case VERSIONED -> new Call.Scan(Source.LATEST, dice.of(Walk.values()), span);
            case LIVE -> live.across(below, above);
            case TRANSACTIONAL -> new TransactionCall.Glance(span);
        };
    }

    private Call any() {
        if (compacts && dice.oneIn(4)) {
            return compaction();
        }
        return switch (face) {
            case VERSIONED -> dice.oneIn(3) ? versionedWrite() : read();
            case LIVE -> dice.oneIn(2) ? live.write() : live.read();
            case TRANSACTIONAL -> transaction();
        };
    }

    private Call versionedWrite() {
        int key = spots.key();
        return switch (dice.between(0, 5)) {
            case 0, 1 -> Call.put(key, spots.newValue());
            case 2 -> Call.insert(key, spots.newValue());
            case 3 -> Call.update(key, spots.newValue());
            case 4 -> Call.replace(key, spots.valueOf(key), spots.newValue());
            default -> Call.delete(key);
        };
    }

    private Call read() {
        if (!snapshots.isEmpty() && dice.oneIn(2)) {
            int slot = dice.of(snapshots);
            return switch (dice.between(0, 7)) {
                case 6, 7 -> since(slot, dice.oneIn(3) ? dice.of(snapshots) : NO_SLOT);
                case 0, 1 -> new SnapshotCall.Read(slot, dice.of(Walk.values()), spots.span());
                case 2 -> new SnapshotCall.Lookup(slot, spots.key());
                case 3 -> new SnapshotCall.Rejoin(slot, spots.span());
                default -> new SnapshotCall.Close(slot);
            };
        }
        return switch (dice.between(0, 12)) {
            case 0, 1, 2 -> new Call.Get(spots.key());
            case 3, 4 -> new Call.SnapshotGet(spots.key());
            case 5, 6 -> new Call.Scan(dice.of(Source.LATEST, Source.FRESH), dice.of(Walk.values()), spots.span());
            case 7, 8 -> new Call.ScanAt(dice.of(0, 0, 1, 2, -dice.between(1, 30)), spots.span());
            case 9 -> new Call.SnapshotVersion();
            case 10 -> dice.of(new Call.Stats(), new Call.Size());
            default -> open();
        };
    }

    private Call transaction() {
        if (!unfinished.isEmpty() && dice.oneIn(2)) {
            return new TransactionCall.Finish(dice.of(unfinished));
        } else if (!snapshots.isEmpty() && dice.oneIn(3)) {
            return since(dice.of(snapshots), NO_SLOT);
        }
        return switch (dice.between(0, 7)) {
            case 0 -> new TransactionCall.Glance(spots.span());
            case 1 -> new TransactionCall.Retried(transactions.any());
            case 2 -> fails ? failingCommit() : transactions.any();
            default -> transactions.any();
        };
    }

    private Call since(int slot, int otherSlot) {
        return new SnapshotCall.Since(slot, otherSlot, spots.span(), dice.oneIn(2));
    }

    private Call open() {
        snapshots.add(++slots);
        return new SnapshotCall.Open(slots);
    }

    private Call close() {
        return snapshots.isEmpty() ? new Call.Stats() : new SnapshotCall.Close(dice.of(snapshots));
    }

    private Call compaction() {
        return spots.size() <= MOST_ROWS_TO_COMPACT ? new Call.Compact() : new Call.Stats();
    }

    /** One that has made some of its writes. */
    private Call failingCommit() {
        Step step = dice.of(Step.PIN, Step.APPEND, Step.READ_STATUS);
        return new Call.Failing(transactions.writing(4), new Overflows.Plan(step, dice.between(1, 3), dice.oneIn(3)));
    }

    private Call failing(Call call) {
        Step step = call.writes() ? dice.of(FAILING_STEPS) : dice.of(Step.PIN, Step.READ_STATUS, Step.REGISTER);
        return new Call.Failing(
                call,
                new Overflows.Plan(
                        step,
                        step == Step.READ_STATUS ? dice.between(0, 6) : dice.of(0, 0, 0, 1, 1, 2),
                        dice.oneIn(3)));
    }
}
