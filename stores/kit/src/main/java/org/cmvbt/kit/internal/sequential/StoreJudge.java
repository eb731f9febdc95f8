package org.cmvbt.kit.internal.sequential;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.cmvbt.kit.internal.sequential.StorePlayer.CONFLICT;
import static org.cmvbt.kit.internal.sequential.StorePlayer.RETURNED;
import static org.cmvbt.kit.internal.sequential.StorePlayer.UNANSWERED;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.cmvbt.kit.AnyStore;
import org.cmvbt.kit.internal.bytes.Abilities;
import org.cmvbt.kit.internal.bytes.Bytes;
import org.cmvbt.kit.internal.bytes.ScanRange;
import org.cmvbt.kit.internal.sequential.StoreStep.Advance;
import org.cmvbt.kit.internal.sequential.StoreStep.Chore;
import org.cmvbt.kit.internal.sequential.StoreStep.Close;
import org.cmvbt.kit.internal.sequential.StoreStep.Commit;
import org.cmvbt.kit.internal.sequential.StoreStep.Get;
import org.cmvbt.kit.internal.sequential.StoreStep.Iterate;
import org.cmvbt.kit.internal.sequential.StoreStep.Kill;
import org.cmvbt.kit.internal.sequential.StoreStep.Open;
import org.cmvbt.kit.internal.sequential.StoreStep.Scan;
import org.cmvbt.kit.internal.sequential.StoreStep.Write;
import org.cmvbt.kit.internal.subject.BuiltIn;
import org.cmvbt.kit.internal.subject.Doubt;
import org.cmvbt.kit.internal.subject.Killable;
import org.cmvbt.model.internal.fuzz.EventCounts;
import org.cmvbt.model.internal.fuzz.EventCounts.Event;
import org.cmvbt.model.internal.fuzz.Expectation;
import org.cmvbt.model.internal.fuzz.Outcome;
import org.cmvbt.model.internal.fuzz.Target;
import org.jspecify.annotations.Nullable;

/** Lets through only steps that every store of the kind defines and that cannot wait, and says what each must do. */
final class StoreJudge implements Target.Session<StoreStep> {
    /** A store's background work may cost a lone transaction its commit, but not so many in a row. */
    private static final int MOST_LONE_CONFLICTS = 5;

    /** An open iterator, the rows taken from it, and whether it has said that there are no more. */
    private record Position(Iterate scan, int taken, boolean ended) {}

    private final AnyStore store;
    private final StorePlayer player;
    private final Abilities abilities;
    private final States states = new States();
    private final Map<Integer, Viewpoint> views = new HashMap<>();
    private final Map<Integer, Position> iterators = new HashMap<>();
    private final EventCounts events = new EventCounts();
    private int loneConflicts;

    /** Null while the store runs. After a kill, the writes that got no answer, which it may have kept or lost together. */
    private @Nullable Map<Bytes, @Nullable Bytes> inDoubt;

    StoreJudge(AnyStore store) {
        this.store = store;
        abilities = Abilities.of(store);
        player = new StorePlayer(store);
    }

    @Override
    public @Nullable StoreStep admit(StoreStep step) {
        int id = step.id();
        if (step instanceof Kill kill) {
            return store instanceof Killable ? admit(kill) : null;
        } else if (inDoubt != null) {
            return step == Chore.RECOVER ? step : null;
        } else if (step instanceof Chore chore) {
            boolean possible = switch (chore) {
                case MAINTAIN -> abilities.maintains();
                case REOPEN -> views.isEmpty() && abilities.reopens();
                case CLOSE -> views.isEmpty();
                case RECOVER, SETTLE, NOTHING -> false;
            };
            return possible ? step : null;
        } else if (step instanceof Open) {
            return mayBegin() ? new Open(id, abilities.transactional()) : null;
        } else if (step instanceof Write write) {
            return admit(write);
        } else if (step instanceof Iterate it) {
            return !abilities.transactional() && views.containsKey(it.view())
                    ? admit(step, it.view(), it.range())
                    : null;
        } else if (step instanceof Advance) {
            return iterators.containsKey(id) && !iterators.get(id).ended() ? step : null;
        } else if (!views.containsKey(id)) {
            return step instanceof Close && iterators.containsKey(id) ? step : null;
        } else if (step instanceof Get get) {
            return abilities.allows(get.key()) ? step : null;
        } else if (step instanceof Scan scan) {
            return admit(step, id, scan.range());
        } else if (iterators.values().stream().anyMatch(open -> open.scan().view() == id)) {
            return null;
        }
        return abilities.transactional() ? step : new Close(id);
    }

    /** The script counts on a kill to end its views, so one whose call cannot be made still strikes. */
    private @Nullable StoreStep admit(Kill kill) {
        StoreStep during = admit(kill.during());
        if (during != null) {
            return new Kill(during, kill.percent());
        }
        return inDoubt == null && !kill.isOnlyIfSlow() ? new Kill(Chore.NOTHING, Kill.AFTERWARDS) : null;
    }

    private @Nullable StoreStep admit(StoreStep scan, int view, ScanRange range) {
        return abilities.allows(range.from()) && abilities.allows(range.to())
                ? scan.withRange(asked -> asked.suitedTo(player.view(view)))
                : null;
    }

    private @Nullable StoreStep admit(Write write) {
        Bytes key = write.key();
        if (!abilities.allows(key) || (write.value() != null && write.value().length() > abilities.maxValueLength())) {
            return null;
        } else if (!abilities.transactional()) {
            return new Write(StoreStep.DIRECT, key, write.value());
        }
        Viewpoint own = views.get(write.id());
        // A store with row locks would wait for the other writer, which is this same thread.
        if (views.values().stream().anyMatch(other -> other != own && other.writes.containsKey(key))) {
            return null;
        } else if (own == null) {
            return mayBegin() ? new Write(StoreStep.ALONE, key, write.value()) : null;
        }
        // Stores differ on whether a delete removes a row that its transaction cannot see.
        return write.value() == null && own.changedSinceBegin(key) ? null : write;
    }

    private boolean mayBegin() {
        return abilities.interleaves() || views.isEmpty();
    }

    @Override
    public Expectation expect(StoreStep step) {
        if (step instanceof Kill kill) {
            Expectation answered = expect(kill.during());
            return new Expectation.Usually(
                    requireNonNull(answered.usual()),
                    outcome -> outcome.equals(UNANSWERED) || answered.allows(outcome));
        } else if (step == Chore.RECOVER) {
            return new Expectation.Usually(allRows(Map.of()), allRows(requireNonNull(inDoubt))::equals);
        }
        Viewpoint view = viewOf(step);
        if (step instanceof Commit && requireNonNull(view).mustNotCommit()) {
            return new Expectation.Exactly(CONFLICT);
        }
        boolean mayConflict = abilities.transactional() && (!isAlone(view) || loneConflicts < MOST_LONE_CONFLICTS);
        IntFunction<Outcome> read = read(step);
        if (view == null || read == null) {
            return new Expectation.Usually(RETURNED, outcome -> mayConflict && outcome.equals(CONFLICT));
        }
        return new Expectation.Usually(
                read.apply(view.newest()),
                outcome -> outcome.equals(CONFLICT) ? mayConflict : view.allows(read, outcome));
    }

    private Outcome allRows(Map<Bytes, @Nullable Bytes> writes) {
        return rows(ScanRange.ALL, writes, 0, Scan.ALL_ROWS).apply(states.newest());
    }

    private boolean isAlone(@Nullable Viewpoint view) {
        return abilities.fresh() && (view == null ? views.isEmpty() : !view.hadCompany);
    }

    private @Nullable Viewpoint viewOf(StoreStep step) {
        Position position = iterators.get(step.id());
        return views.get(position == null ? step.id() : position.scan().view());
    }

    /** Returns a read's right outcome in each state, or null if the step is no read. */
    private @Nullable IntFunction<Outcome> read(StoreStep step) {
        if (step instanceof Get get) {
            Map<Bytes, @Nullable Bytes> writes = requireNonNull(viewOf(step)).writes;
            Outcome own = writes.containsKey(get.key()) ? new Outcome.Value(writes.get(get.key())) : null;
            return state -> own != null ? own : new Outcome.Value(states.get(state, get.key()));
        } else if (step instanceof Scan scan) {
            return rows(scan.range(), new TreeMap<>(requireNonNull(viewOf(step)).writes), 0, scan.limit());
        } else if (step instanceof Advance advance) {
            Position position = requireNonNull(iterators.get(step.id()));
            return rows(position.scan().range(), Map.of(), position.taken(), advance.rows());
        }
        return null;
    }

    private IntFunction<Outcome> rows(ScanRange range, Map<Bytes, @Nullable Bytes> writes, int skipped, int limit) {
        return state -> StorePlayer.rows(states.scan(state, range, writes).stream()
                .skip(skipped)
                .limit(limit)
                .toList());
    }

    @Override
    public Outcome play(StoreStep step) {
        Outcome outcome = player.play(step);
        StoreStep call = step.call();
        Viewpoint view = viewOf(call);
        boolean company = view == null ? !views.isEmpty() : view.hadCompany;
        if (outcome instanceof Outcome.Threw threw
                && abilities.transactional()
                && company
                && !(call instanceof Chore || call instanceof Close)) {
            Doubt.raise(store, threw.thrown());
        }
        return outcome;
    }

    @Override
    public void observe(StoreStep step, Outcome outcome) {
        int id = step.id();
        Viewpoint view = viewOf(step);
        if (step instanceof Kill kill && ((Killable) store).isKilled()) {
            observeKill(kill.during(), outcome);
        } else if (step instanceof Kill kill) {
            observe(kill.during(), outcome);
        } else if (step == Chore.RECOVER) {
            if (!outcome.equals(allRows(Map.of()))) {
                states.add(requireNonNull(inDoubt), Map.of());
            }
            inDoubt = null;
            events.add(Event.CRASH);
        } else if (step == Chore.MAINTAIN || step == Chore.REOPEN) {
            events.add(step == Chore.MAINTAIN ? Event.MAINTENANCE : Event.REOPENING);
        } else if (outcome.equals(CONFLICT)) {
            events.add(Event.CONFLICT);
            loneConflicts += isAlone(view) ? 1 : 0;
            views.remove(id);
        } else if (step instanceof Open) {
            views.put(id, new Viewpoint(states, abilities));
            views.values().forEach(open -> open.hadCompany |= views.size() > 1);
        } else if (step instanceof Iterate iterate) {
            iterators.put(id, new Position(iterate, 0, false));
        } else if (step instanceof Close) {
            views.remove(id);
            iterators.remove(id);
        } else if (view != null) {
            observe(step, outcome, view);
        } else if (step instanceof Write write) {
            commit(Collections.singletonMap(write.key(), write.value()), Map.of());
        }
    }

    private void observeKill(StoreStep call, Outcome outcome) {
        Viewpoint view = viewOf(call);
        if (!outcome.equals(UNANSWERED)) {
            observe(call, outcome);
        } else if (call instanceof Write write && view == null) {
            inDoubt = Collections.singletonMap(write.key(), write.value());
        } else if (call instanceof Commit && !requireNonNull(view).mustNotCommit()) {
            inDoubt = view.writes;
        }
        inDoubt = requireNonNullElse(inDoubt, Map.of());
        views.clear();
        iterators.clear();
    }

    private void observe(StoreStep step, Outcome outcome, Viewpoint view) {
        if (step instanceof Write write) {
            view.writes.put(write.key(), write.value());
        } else if (step instanceof Commit) {
            views.remove(step.id());
            commit(view.writes, view.reads);
        } else if (!(step instanceof Get own && view.writes.containsKey(own.key()))) {
            view.saw(requireNonNull(read(step)), outcome);
            if (step instanceof Get get && outcome instanceof Outcome.Value found) {
                view.reads.put(get.key(), (Bytes) found.value());
            } else if (step instanceof Advance advance && outcome instanceof Outcome.Rows rows) {
                int count = rows.rows().size();
                iterators.computeIfPresent(
                        step.id(), (id, was) -> new Position(was.scan(), was.taken() + count, count < advance.rows()));
            }
        }
    }

    private void commit(Map<Bytes, @Nullable Bytes> writes, Map<Bytes, @Nullable Bytes> reads) {
        states.add(writes, reads);
        views.values().forEach(open -> open.hadCompany = true);
        if (!writes.isEmpty()) {
            loneConflicts = 0;
            events.add(Event.COMMIT);
        }
    }

    @Override
    public void close() throws Exception {
        player.closeAll();
    }

    @Override
    public void abandon() {
        BuiltIn.abandon(store);
    }

    @Override
    public EventCounts events() {
        return events;
    }
}
